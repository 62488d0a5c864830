import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

const importsByFile = new Map();

/** The source file that a relative specifier names, if there is one. */
function resolved(specifier, from) {
  if (!specifier.startsWith('.')) return undefined;
  const target = path.resolve(path.dirname(from), specifier);
  return [target.replace(/\.js$/, '.ts'), target].find((file) => existsSync(file));
}

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'), true, true);
    importsByFile.set(
      file,
      importedFiles.flatMap(({ fileName }) => resolved(fileName, file) ?? []),
    );
  }
  return importsByFile.get(file);
}

/** The files through which one leads to another, or undefined if it does not. */
function routeBetween(from, to, seen = new Set()) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const route = routeBetween(next, to, seen);
    if (route) return [from, ...route];
  }
  return undefined;
}

/** ESLint rule: no file imports itself by way of others, not even for types. */
export const cycleRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = ({ source }) => {
      const target = typeof source?.value === 'string' && resolved(source.value, context.filename);
      const route = target && routeBetween(target, context.filename);
      if (route)
        context.report({
          node: source,
          message: `This closes a cycle: ${route.map((file) => path.basename(file)).join(' → ')}.`,
        });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
