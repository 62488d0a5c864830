import { Option } from 'commander';
import { FIELD_FLAG, REASON_FLAG, typedFields } from '../archive/flags.js';
import { collectionNamed, recordNamed } from '../archive/names.js';
import { recordsOutcome } from '../archive/outcomes.js';
import { archiveCommand } from '../archive/session.js';
import { numberFlag } from '../cli/flags.js';

interface Flags {
  reason: string;
  name?: string;
  field?: Record<string, string>;
  collection?: string;
  from?: number;
}

export const command = archiveCommand<Flags>({
  arguments: '<record>',
  options: [
    REASON_FLAG,
    new Option('--name <name>', 'a new name'),
    FIELD_FLAG,
    new Option('--collection <name>', 'move a case there'),
    numberFlag('--from <version>', 'refuse if the record has changed since this version'),
  ],
  example: 'archive edit 2026-114/Q1 --field calibre=9.3 --reason "measured again"',
  async run(session, [named], { reason, name, field, collection, from }) {
    const record = await recordNamed(session, named);
    const edited = await session.edit(record.id, {
      ...{ reason, name, version: from ?? record.version },
      fields: await typedFields(session, field, record.form),
      collection:
        collection === undefined ? undefined : (await collectionNamed(session, collection)).id,
    });
    return recordsOutcome(session, [edited]);
  },
});
