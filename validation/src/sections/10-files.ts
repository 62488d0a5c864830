import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { DuctusError, messageOf } from '@ductus/core';
import { readFile } from '@ductus/io-formats/node';
import { DATA } from '../data.js';
import { markdownTable } from '../document.js';

/** Notes, answer keys, HID captures and descriptors (which have their own section), and files that others include. */
const NOT_DATA = /\.md$|\.truth\.csv$|^hid\/|^pen\/unipen\/include\//;

export async function measure(): Promise<string> {
  const paths = readdirSync(DATA, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
  const groups = new Map<string, { files: number; folders: Set<string>; warnings: Set<string> }>();
  const failures: string[] = [];
  const asking: string[] = [];
  for (const path of paths.filter(
    (name) => !NOT_DATA.test(name) && statSync(join(DATA, name)).isFile(),
  )) {
    try {
      const { format, kind, warnings } = await readFile(join(DATA, path), { name: path });
      const group = groups.get(`${kind}: ${format}`) ?? {
        files: 0,
        folders: new Set(),
        warnings: new Set(),
      };
      groups.set(`${kind}: ${format}`, group);
      group.files++;
      group.folders.add(
        path
          .split('/')
          .slice(0, 2)
          .join('/')
          .replace(/\/[^/]*\.\w+$/, ''),
      );
      warnings.forEach(({ code }) => group.warnings.add(code));
    } catch (thrown) {
      if (thrown instanceof DuctusError && thrown.code === 'ambiguous-input') asking.push(path);
      else failures.push(`- ${messageOf(thrown)}`);
    }
  }
  const rows = [...groups]
    .sort()
    .map(([name, { files, folders, warnings }]) => [
      name,
      files,
      [...folders].join(', '),
      [...warnings].join(', '),
    ]);
  const askingSets = new Set(asking.map((path) => path.split('/').slice(0, 2).join('/')));
  return `## Files

Every data file is read with no options; ${failures.length} fail. ${asking.length} state no columns or no unit of time, and ask for them (${[...askingSets].join(', ')}). [Formats](formats.md) names the source of each set.

${[markdownTable(['read as', 'files', 'in', 'warnings'], rows), failures.join('\n')].filter(Boolean).join('\n\n')}`;
}
