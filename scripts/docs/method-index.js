// Builds docs/methods.md from the doc comments of every export that has a `@source` tag.
import { format } from 'prettier';
import ts from 'typescript';
import { exportsOf, resolved } from '../release/api-report.js';
import { PACKAGES } from '../release/packages.js';

const oneLine = (parts) => ts.displayPartsToString(parts).replace(/\s+/g, ' ').trim();

function methodOf(symbol, specifier) {
  const tags = new Map(symbol.getJsDocTags().map(({ name, text }) => [name, oneLine(text)]));
  if (!tags.has('source')) return [];
  const [, section, figure] = /^(.*?): (.*)$/.exec(tags.get('measured') ?? '') ?? [];
  const [summary] = oneLine(symbol.getDocumentationComment())
    .replace(/\{@link (\w+) ?\}/g, '`$1`')
    .split(/(?<![A-Z]|et al)\.(?: |$)/);
  return { name: symbol.name, specifier, summary, tags, section, figure };
}

/** Each package with its methods, under the most specific entry point that exports them. */
export const METHODS = PACKAGES.map(({ name, entries }) => {
  const found = new Map();
  for (const entry of entries.toSorted((a, b) => a.specifier.length - b.specifier.length))
    for (const symbol of exportsOf(entry).map(resolved))
      found.set(symbol, methodOf(symbol, entry.specifier));
  return {
    name,
    methods: [...found.values()]
      .flat()
      .sort((a, b) => (a.specifier + a.name < b.specifier + b.name ? -1 : 1)),
  };
}).filter(({ methods }) => methods.length > 0);

const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\w -]/g, '')
    .replaceAll(' ', '-');

function entryOf({ name, specifier, summary, tags, section, figure }) {
  const error = section
    ? `[${figure}](validation.md#${anchorOf(section)})`
    : 'not measured on real data';
  const command = tags.has('command') ? `; command \`ductus ${tags.get('command')}\`` : '';
  return `- **\`${name}\`** from \`${specifier}\`${command}. ${summary}. _Source:_ ${tags.get('source')}. _Error:_ ${error}.`;
}

export function methodIndex() {
  const sections = METHODS.map(
    ({ name, methods }) => `## ${name}\n\n${methods.map(entryOf).join('\n')}`,
  );
  const intro = `Each method, its import and command, where it comes from, and its measured error. "Ours" means that no publication describes it; a program's name means its manual. The figures hold only with the conditions that their links give. \`npm run api\` writes this page from the doc comments.`;
  return format(['# Methods', intro, ...sections].join('\n\n'), { parser: 'markdown' });
}

/** The same facts as source code, for the reports of @ductus/analyses. */
export function measuredSource() {
  const byCommand = {};
  for (const { name, tags, figure } of METHODS.flatMap(({ methods }) => methods))
    if (tags.has('command'))
      (byCommand[tags.get('command')] ??= []).push({
        name,
        source: tags.get('source'),
        error: figure,
      });
  const source = `// Written by \`npm run api\` from the methods' doc comments.
import type { MethodNote } from '../definition/analysis.js';

export const MEASURED: Partial<Record<string, MethodNote['parts']>> = ${JSON.stringify(byCommand)};`;
  return format(source, { parser: 'typescript', singleQuote: true, printWidth: 100 });
}
