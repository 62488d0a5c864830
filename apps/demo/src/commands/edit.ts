import { resolve } from 'node:path';
import { DuctusError } from '@ductus/core';
import { forensicOperations } from '@ductus/image-forensics';
import { applyEdits, type Edit, fingerprint, OPERATIONS } from '@ductus/imaging';
import { InvalidArgumentError, Option } from 'commander';
import type { Command } from '../cli/command.js';
import {
  editOutcome,
  loadFurther,
  requireOtherFile,
  saveEdited,
  WITH_FLAG,
} from '../cli/edited-image.js';
import { about, load, requireFree, save } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags } from '../cli/flags.js';

/** A number, a truth value or a list where it reads as one, and otherwise a word. */
function parseValue(text: string): unknown {
  if (text.trim() !== '' && Number.isFinite(Number(text))) return Number(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Cuts at colons, commas and spaces, except within brackets and braces. */
function wordsOf(text: string): string[] {
  const words = [''];
  let depth = 0;
  for (const letter of text) {
    depth += Number('[{'.includes(letter)) - Number(']}'.includes(letter));
    if (depth === 0 && /[:,\s]/.test(letter)) words.push('');
    else words[words.length - 1] += letter;
  }
  return words.filter((word) => word !== '');
}

/** A history names a further image by its hash; the command takes its number among `--with`. */
function withHashes({ operation, options = {} }: Edit, hashes: string[]): Edit {
  const hashOf = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(hashOf);
    if (typeof value !== 'number') return value;
    if (hashes[value - 1]) return hashes[value - 1];
    throw new DuctusError('invalid-argument', `--with names no image number ${value}.`);
  };
  const entries = Object.entries(options).map(([name, value]) => [
    name,
    name === 'other' || name === 'parts' ? hashOf(value) : value,
  ]);
  return { operation, options: Object.fromEntries(entries) };
}

function addStep(text: string, steps: Edit[] = []): Edit[] {
  const [operation, ...settings] = wordsOf(text);
  const entries = settings.map((setting) => {
    const [, name, value] = /^(\w+)=(.+)$/.exec(setting) ?? [];
    if (!name)
      throw new InvalidArgumentError(`Write "${setting}" as name=value, with a decimal point.`);
    return [name, parseValue(value)];
  });
  return [...steps, { operation, options: Object.fromEntries(entries) }];
}

const operations = Object.entries({ ...OPERATIONS, ...forensicOperations() }).map(
  ([name, { options }]) => (options.length > 0 ? `${name} (${options.join(', ')})` : name),
);

export const command: Command<InputFlags & { step: Edit[]; history?: string; with?: string[] }> = {
  arguments: '<in> <out>',
  options: [
    new Option(
      '--step <name:option=value,...>',
      `one edit; repeat it for more: ${operations.join(', ')}`,
    )
      .argParser(addStep)
      .makeOptionMandatory(),
    new Option('--history <file>', 'where the history goes (default: <out>.history.json)'),
    WITH_FLAG,
    ...IMAGE_FLAGS,
  ],
  outputs: ['report'],
  example: 'edit scan.tif clear.png --step flatten --step levels:black=0.2,gamma=0.8',
  async run([input, output], options, context) {
    const historyFile = options.history ?? `${output}.history.json`;
    if (resolve(historyFile) === resolve(output))
      throw new DuctusError('invalid-argument', 'The history needs a file of its own.');
    for (const file of [input, ...(options.with ?? [])])
      requireOtherFile(file, [output, historyFile]);
    requireFree([output, historyFile], context);
    const original = await load(input, 'image', options, context);
    const further = await loadFurther(options, context);
    const hashes = await Promise.all(
      further.map(async (other) => (await fingerprint(other)).sha256),
    );
    const steps = options.step.map((step) => withHashes(step, hashes));
    const { image, history } = await about(input, () =>
      applyEdits(original, steps, { operations: forensicOperations(further) }),
    );
    await saveEdited(output, image, context);
    await save(historyFile, `${JSON.stringify(history, null, 2)}\n`, context);
    return {
      ...editOutcome(original, image, history, { output, historyFile }),
      notes: [`The history is in ${historyFile}.`],
    };
  },
};
