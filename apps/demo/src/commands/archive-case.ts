import { Option } from 'commander';
import { COLLECTION_FLAG, FIELD_FLAG, FORM_FLAG, typedFields } from '../archive/flags.js';
import { collectionNamed } from '../archive/names.js';
import { recordsOutcome } from '../archive/outcomes.js';
import { archiveCommand } from '../archive/session.js';

export const command = archiveCommand<{
  collection?: string;
  subject?: boolean;
  form?: string;
  field?: Record<string, string>;
}>({
  arguments: '<name>',
  options: [
    COLLECTION_FLAG,
    new Option('--subject', 'a person, such as a patient'),
    FORM_FLAG,
    FIELD_FLAG,
  ],
  example: 'archive case 2026-114 --field place="Mill Road"',
  async run(session, [name], { collection, subject, form, field }) {
    const { id } = await collectionNamed(session, collection);
    const fields = await typedFields(session, field, form);
    return recordsOutcome(session, [
      await session.addCase(id, { name, form, fields, kind: subject ? 'subject' : 'case' }),
    ]);
  },
});
