import { tableOf } from '@ductus/core';
import { Option } from 'commander';
import { collectionNamed } from '../archive/names.js';
import { archiveCommand } from '../archive/session.js';
import { about } from '../cli/files.js';

export const command = archiveCommand<{ collection?: string }>({
  arguments: '<file.tar.gz>',
  options: [
    new Option('--collection <name>', 'where new cases go (default: the one of the same name)'),
  ],
  example: 'archive import 2026-114.tar.gz',
  async run(session, [path], flags, context) {
    const collection =
      flags.collection === undefined
        ? undefined
        : (await collectionNamed(session, flags.collection)).id;
    const summary = await about(path, () => session.importCases(path, { collection }));
    context.warn(summary.warnings, path);
    return {
      json: summary,
      table: tableOf(summary.cases, ['name', 'added']),
      notes: summary.note ? [summary.note] : [],
    };
  },
});
