import { tableOf } from '@ductus/core';
import { Option } from 'commander';
import { findAll, recordsNamed } from '../archive/names.js';
import { secret } from '../archive/secret.js';
import { archiveCommand } from '../archive/session.js';

export const command = archiveCommand<{ note?: string; pseudonyms?: boolean }>({
  arguments: '<file.tar.gz> [cases...]',
  options: [
    new Option('--note <text>', 'a cover note'),
    new Option('--pseudonyms', 'replace names, by a key from DUCTUS_PSEUDONYM_KEY or a prompt'),
  ],
  example: 'archive export 2026-114.tar.gz 2026-114   # with no case named, all are exported',
  async run(session, [path, ...names], { note, pseudonyms }, context) {
    await context.files.requireFree([path]);
    const cases =
      names.length > 0
        ? await recordsNamed(session, names)
        : await findAll(session, { kind: 'case' });
    const pseudonymKey = pseudonyms
      ? await secret('DUCTUS_PSEUDONYM_KEY', 'Key for the pseudonyms', { twice: true })
      : undefined;
    const summary = await session.exportCases(
      cases.map(({ id }) => id),
      path,
      { note, pseudonymKey, overwrite: context.force },
    );
    context.warn(summary.warnings);
    const { cases: count, items, files } = summary;
    return {
      json: summary,
      table: tableOf([{ cases: count, items, files }], ['cases', 'items', 'files']),
      notes: summary.pseudonyms?.map(({ name, pseudonym }) => `${name} is ${pseudonym}`),
    };
  },
});
