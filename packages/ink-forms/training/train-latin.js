// Fits the digit and letter model, and writes src/recognition/latin-weights.ts. Needs a build, and Python with NumPy.
//   node training/train-latin.js UNIPEN_FOLDER
import { execFileSync } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { latinFeatures } from '../dist/recognition/latin-features.js';
import { styles } from './styles.js';
import { heldOutWriters, unipenCharacters } from './unipen.js';
import { centred, noCharacter, pick, SIGNS, varied } from './variations.js';

const CLASSES = `0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz${Object.keys(SIGNS).join('')}`;
/** Times the root of a writer's count of one character, so that the busiest writers do not drown the rest. */
const DRAWS = 60;
const [DRAWS_PER_SIGN, DRAWS_PER_STYLE, DRAWS_OF_NO_CHARACTER] = [1200, 300, 20_000];
/** Features are stored as bytes, in steps of one over this. */
const FEATURE_SCALE = 48;
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const all = await unipenCharacters(process.argv[2]);
const heldOut = heldOutWriters(all);
const training = all
  .filter(({ writer, label }) => !heldOut.includes(writer) && /^[0-9A-Za-z]$/.test(label))
  .map((character) => ({ ...character, strokes: centred(character.strokes) }));
const groups = new Map();
for (const character of training) {
  const key = `${character.writer} ${character.label}`;
  groups.set(key, [...(groups.get(key) ?? []), character]);
}

const folder = mkdtempSync(join(tmpdir(), 'latin-'));
const examples = join(folder, 'examples');
const file = openSync(examples, 'w');
const inputs = latinFeatures(training[0].strokes).length;
const row = new Int8Array(inputs + 1);
function addExample(label, strokes) {
  const features = latinFeatures(strokes);
  row[0] = label;
  for (let i = 0; i < inputs; i++)
    row[i + 1] = Math.min(127, Math.round(features[i] * FEATURE_SCALE));
  writeSync(file, row);
}
for (const group of groups.values()) {
  for (let i = 0; i < DRAWS * Math.sqrt(group.length); i++) {
    const { label, strokes } = group[i % group.length];
    addExample(CLASSES.indexOf(label), i < group.length ? strokes : varied(strokes));
  }
}
for (const [sign, strokes] of Object.entries(SIGNS))
  for (let i = 0; i < DRAWS_PER_SIGN; i++) addExample(CLASSES.indexOf(sign), varied(strokes));
for (const { label, strokes } of styles)
  for (let i = 0; i < DRAWS_PER_STYLE; i++) addExample(CLASSES.indexOf(label), varied(strokes));
const balanced = [...groups.values()].flatMap((group) => [pick(group), pick(group)]);
for (let i = 0; i < DRAWS_OF_NO_CHARACTER; i++)
  addExample(CLASSES.length, varied(noCharacter(balanced)));
closeSync(file);

const layers = execFileSync(
  process.env.PYTHON ?? 'python3',
  [here('fit.py'), examples, inputs, CLASSES.length + 1, FEATURE_SCALE].map(String),
  { encoding: 'utf8', maxBuffer: 2 ** 24, stdio: ['ignore', 'pipe', 'inherit'] },
);
rmSync(folder, { recursive: true });
writeFileSync(
  here('../src/recognition/latin-weights.ts'),
  `/*! Fitted to UNIPEN train_r01_v07, International Unipen Foundation, CC BY 4.0. See NOTICE.md. */
// Written by training/train-latin.js, without these writers: ${heldOut.join(', ')}.

/** The outputs in order. One more, the last, stands for ink that is no character. */
export const CLASSES = '${CLASSES}';

/** Each in base64: a row of signed bytes for each output, and 32-bit floats for the rows' scales and biases. */
export const LAYERS: Record<'weights' | 'scales' | 'biases', string>[] = ${layers.trim()};
`,
);
