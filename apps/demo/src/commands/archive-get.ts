import { join } from 'node:path';
import { writeWhole } from '@ductus/analyses/node';
import { DuctusError, tableOf } from '@ductus/core';
import { recordNamed } from '../archive/names.js';
import { archiveCommand } from '../archive/session.js';
import { about } from '../cli/files.js';

/** A stored name is a label that anyone may have written, so nothing in it may act as a path. */
const safeName = (name: string): string =>
  name
    .replace(/[\p{Cc}/\\:*?"<>|]|^\.|[. ]$/gu, '_')
    .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i, '_');

export const command = archiveCommand({
  arguments: '<record> <folder>',
  example: 'archive get 2026-114/Q1 copies',
  async run(session, [name, folder], _flags, context) {
    const { files } = await session.contents((await recordNamed(session, name)).id);
    if (files.length === 0) throw new DuctusError('empty-input', `"${name}" itself holds no file.`);
    const taken = new Set<string>();
    const copies = files.map(({ id, name, sha256 }) => {
      const own = taken.has(safeName(name).toLowerCase())
        ? `${id}-${safeName(name)}`
        : safeName(name);
      taken.add(own.toLowerCase());
      return { id, path: join(folder, own), sha256 };
    });
    await context.files.requireFree(copies.map(({ path }) => path));
    for (const { id, path } of copies)
      await about(path, () => writeWhole(path, session.streamFile(id)));
    return { json: { files: copies }, table: tableOf(copies, ['path', 'sha256']) };
  },
});
