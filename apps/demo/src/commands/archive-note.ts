import { tableOf } from '@ductus/core';
import { recordNamed } from '../archive/names.js';
import { archiveCommand } from '../archive/session.js';
import { numberFlag } from '../cli/flags.js';

export const command = archiveCommand<{ rating?: number }>({
  arguments: '<record> <text>',
  options: [numberFlag('--rating <n>', 'from 1 to 5')],
  example: 'archive note 2026-114/Q1 "Nose deformed; land 4 unusable."',
  async run(session, [name, text], { rating }) {
    const note = await session.addNote((await recordNamed(session, name)).id, { text, rating });
    return { json: note, table: tableOf([note], ['createdAt', 'createdBy', 'text']) };
  },
});
