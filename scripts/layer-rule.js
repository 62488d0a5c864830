import { isBuiltin } from 'node:module';
import path from 'node:path';

/** A package may import only from rows above its own. */
const LAYERS = [
  ['core'],
  ['spectral', 'io-formats', 'devices', 'figures', 'casework'],
  ['imaging', 'kinematics'],
  [
    'graphometry',
    'image-forensics',
    'ballistic-match',
    'experiments',
    'ink-forms',
    'graphology-rules',
  ],
  ['widgets', 'analyses'],
];

const layerOf = (name) => LAYERS.findIndex((row) => row.includes(name));

function problemWith(specifier, filename) {
  const file = filename.split(path.sep).join('/');
  const [, root, owner, inside] = /^(.*\/packages\/([^/]+))\/src\/(.*)$/.exec(file) ?? [];
  if (!owner || /\.(test|fixture)\.[jt]s$/.test(file)) return undefined;

  if (specifier.startsWith('.')) {
    const target = path.posix.join(path.posix.dirname(file), specifier);
    if (!target.startsWith(`${root}/`)) return 'Import another package by its name, not by a path.';
  }
  const [, imported] = /^@ductus\/([^/]+)/.exec(specifier) ?? [];
  if (imported && !(layerOf(imported) >= 0 && layerOf(imported) < layerOf(owner))) {
    return `${owner} may import only from lower layers, and ${imported} is not in one.`;
  }
  if (specifier.includes('opencv') && owner !== 'imaging') return 'Only imaging touches OpenCV.';
  const needsNode = isBuiltin(specifier) || /(^|\/)node(\/|$)/.test(specifier);
  if (needsNode && !/(^|\/)node\//.test(inside)) return 'Node-only code belongs in a node/ folder.';
  return undefined;
}

/** ESLint rule: keeps the package layers, OpenCV and Node-only code where they belong. */
export const layerRule = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = ({ source }) => {
      if (typeof source?.value !== 'string') return;
      const message = problemWith(source.value, context.filename);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
