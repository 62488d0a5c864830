import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { type Cell, formatCell } from '@ductus/core';

/** A Markdown table. Numbers get four significant digits; pass text for any other style. */
export function markdownTable(columns: string[], rows: Cell[][]): string {
  const line = (cells: Cell[]): string => `| ${cells.map(formatCell).join(' | ')} |`;
  return [columns, columns.map(() => '---'), ...rows].map(line).join('\n');
}

export interface GeneratedDocument<Module> {
  path: string;
  intro: string;
  /** The folder with one module per section, in the order of their names. */
  folder: URL;
  /** Only the sections whose name holds one of these words are run; the rest keep their text. All run if it is empty. */
  only: string[];
  render(module: Module): Promise<string>;
}

/** The text of each section of a generated document, by name. */
export function sectionsOf(document: string): Map<string, string> {
  const parts = document.split(/^<!-- section: (.*) -->$/m);
  return new Map(parts.flatMap((name, i) => (i % 2 ? [[name, parts[i + 1].trim()]] : [])));
}

/** The modules of a folder whose name holds one of these words; all if there is no word. */
export function sectionNames(folder: URL, words: readonly string[] = []): string[] {
  const names = readdirSync(folder)
    .filter((name) => name.endsWith('.js'))
    .map((name) => name.slice(0, -3))
    .sort();
  const unknown = words.find((word) => !names.some((name) => name.includes(word)));
  if (unknown) throw new Error(`No section is called ${unknown}. There are: ${names.join(', ')}.`);
  return names.filter((name) => words.length === 0 || words.some((word) => name.includes(word)));
}

/** Writes a document whose sections are each measured by one module. */
export async function generate<Module>(document: GeneratedDocument<Module>): Promise<void> {
  const { path, intro, folder, only, render } = document;
  const old = sectionsOf(existsSync(path) ? readFileSync(path, 'utf8') : '');
  const chosen = sectionNames(folder, only);
  const parts = [intro];
  for (const name of sectionNames(folder)) {
    let text = old.get(name);
    if (chosen.includes(name)) {
      text = await render((await import(new URL(`${name}.js`, folder).href)) as Module);
      console.error(`\n${text}`);
    }
    if (text) parts.push(`<!-- section: ${name} -->\n\n${text}`);
  }
  writeFileSync(path, `${parts.join('\n\n')}\n`);
  console.log(path);
}
