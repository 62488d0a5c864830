// What users can import, as text: every export's declaration without its comments.
import ts from 'typescript';
import { PACKAGES } from './packages.js';

const program = ts.createProgram(
  PACKAGES.flatMap(({ entries }) => entries.map(({ types }) => types)),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
export const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
export const exportsOf = ({ types }) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)));
const exported = new Set(
  PACKAGES.flatMap(({ entries }) => entries.flatMap(exportsOf)).map(resolved),
);
const statementsOf = (symbol) =>
  (symbol.declarations ?? []).map((node) =>
    ts.isVariableDeclaration(node) ? node.parent.parent : node,
  );

/** Adds the package's own declarations that a node leans on and that are not exported. */
function collect(node, folder, hidden) {
  const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
  const target = symbol && resolved(symbol);
  if (target && !exported.has(target))
    for (const statement of statementsOf(target)) {
      const file = statement.parent;
      if (
        !file ||
        !ts.isSourceFile(file) ||
        !file.fileName.startsWith(`${folder}/dist/`) ||
        hidden.has(statement)
      )
        continue;
      hidden.add(statement);
      collect(statement, folder, hidden);
    }
  ts.forEachChild(node, (child) => collect(child, folder, hidden));
}

const printed = (node) =>
  printer
    .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
    .replace(/^(export )?(declare )?/, '')
    .replace(/^ +/gm, (spaces) => ' '.repeat(spaces.length / 2));

export function apiReport({ folder, entries }) {
  const [lines, hidden, seen] = [[], new Set(), new Set()];
  // Subpaths come first, so that a root that gathers them only lists their names.
  for (const entry of entries.toSorted(
    (a, b) => b.specifier.length - a.specifier.length || (a.specifier < b.specifier ? -1 : 1),
  )) {
    lines.push(`\n// ${entry.specifier}\n`);
    for (const symbol of exportsOf(entry).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const target = resolved(symbol);
      if (symbol.name !== target.name || seen.has(target)) lines.push(`also ${symbol.name}`);
      if (seen.has(target)) continue;
      seen.add(target);
      for (const statement of statementsOf(target)) {
        lines.push(printed(statement));
        collect(statement, folder.replaceAll('\\', '/'), hidden);
      }
    }
  }
  if (hidden.size > 0)
    lines.push('\n// Not exported, but part of the above\n', ...[...hidden].map(printed).sort());
  return `${lines.join('\n').trim()}\n`;
}
