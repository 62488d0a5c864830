import { openAsBlob } from 'node:fs';
import { access, constants, readFile, stat } from 'node:fs/promises';
import { basename, extname, resolve } from 'node:path';
import type { NewFile } from '@ductus/casework';
import { MAX_FILE_BYTES } from '@ductus/casework/node';
import { DuctusError, tableOf } from '@ductus/core';
import { Option } from 'commander';
import type { Context } from '../cli/command.js';
import { FIELD_FLAG, FORM_FLAG, typedFields } from '../archive/flags.js';
import { recordNamed } from '../archive/names.js';
import { recordsOutcome } from '../archive/outcomes.js';
import { archiveCommand } from '../archive/session.js';
import { about } from '../cli/files.js';

/** A file is read only as it is stored, and one that is too large not at all. */
async function contentOf(file: string): Promise<NewFile['bytes']> {
  const found = await stat(file);
  if (found.size > MAX_FILE_BYTES)
    throw new DuctusError('limit-exceeded', 'A file in an archive can be 1 GiB at most.');
  await access(file, constants.R_OK);
  return found.isFile() ? openAsBlob(file) : readFile(file);
}

async function filesAt(
  path: string,
  context: Context,
): Promise<{ name: string; files: NewFile[] }> {
  const isFolder = (await about(path, () => stat(path))).isDirectory();
  const files = [];
  for (const { name: file } of isFolder
    ? await context.files.file(path).entries()
    : [{ name: path }])
    files.push({ name: basename(file), bytes: await about(file, () => contentOf(file)) });
  if (files.length === 0)
    throw new DuctusError('empty-input', 'This folder is empty.', { file: path });
  return { name: basename(resolve(path), isFolder ? '' : extname(path)), files };
}

export const command = archiveCommand<{
  name?: string;
  attach?: boolean;
  form?: string;
  field?: Record<string, string>;
}>({
  arguments: '<record> <paths...>',
  options: [
    new Option(
      '--name <name>',
      'make one item of all the paths (default: an item for each file or folder)',
    ),
    new Option('--attach', 'add the files to the case or item itself').conflicts([
      'name',
      'form',
      'field',
    ]),
    FORM_FLAG,
    FIELD_FLAG,
  ],
  example: 'archive add 2026-114 scans/Q1 scans/Q2 --field calibre=9',
  async run(session, [name, ...paths], { form, ...flags }, context) {
    const record = await recordNamed(session, name);
    const found = [];
    for (const path of paths) found.push(await filesAt(path, context));
    const all = found.flatMap(({ files }) => files);
    if (flags.attach) {
      const files = await session.addFiles(record.id, all);
      return { json: { files }, table: tableOf(files, ['name', 'size', 'sha256']) };
    }
    if (record.kind === 'item')
      throw new DuctusError(
        'wrong-kind',
        `"${name}" is an item; pass --attach to add files to it.`,
      );
    const fields = await typedFields(session, flags.field, form);
    const items = flags.name === undefined ? found : [{ name: flags.name, files: all }];
    return recordsOutcome(
      session,
      await session.addItems(
        record.id,
        items.map((item) => ({ ...item, form, fields })),
      ),
    );
  },
});
