import { tableOf } from '@ductus/core';
import {
  charactersOf,
  type CharsetName,
  CHARSET_NAMES,
  inkStrokes,
  labelledCharacters,
} from '@ductus/ink-forms';
import { InvalidArgumentError, Option } from 'commander';
import type { Command } from '../cli/command.js';
import { load } from '../cli/files.js';
import { type InputFlags, numberFlag, PEN_FLAGS } from '../cli/flags.js';
import { loadRecognizer, SAMPLES_FLAG } from '../forms/setup.js';

const NAMES: readonly string[] = CHARSET_NAMES;

function charsets(text: string): string[] {
  if (text.split(',').every((name) => NAMES.includes(name))) return text.split(',');
  throw new InvalidArgumentError(`It must be among ${NAMES.join(', ')}.`);
}

export const command: Command<
  InputFlags & { charset?: CharsetName[]; samples?: string; limit?: number }
> = {
  arguments: '<file>',
  options: [
    new Option(
      '--charset <names>',
      `${NAMES.join(', ')}; several with commas (default: all)`,
    ).argParser(charsets),
    numberFlag('--limit <n>', 'candidates for each character (default: 10)'),
    SAMPLES_FLAG,
    ...PEN_FLAGS,
  ],
  outputs: ['report', 'out'],
  example: 'recognize digits.tdic --charset digits',
  async run([file], flags, context) {
    const trace = await load(file, 'pen', flags, context);
    const recognizer = await loadRecognizer(flags.samples, context);
    const characters = flags.charset && charactersOf(flags.charset, recognizer);
    const samples = trace.labels?.length
      ? labelledCharacters(trace)
      : [{ character: null, strokes: inkStrokes(trace) }];
    const results = samples.map(({ character: label, strokes }) => {
      const found = recognizer.recognize(strokes, { characters, limit: flags.limit });
      return {
        label,
        candidates: found.map(({ character }) => character),
        confidences: found.map(({ confidence }) => confidence),
      };
    });
    const rows = results.map(({ label, candidates: [best, ...others], confidences }) => ({
      label,
      best,
      confidence: confidences[0],
      others: others.join(' '),
    }));
    const agreeing = rows.filter(({ label, best }) => label === best).length;
    return {
      json: { results },
      table: tableOf(rows, ['label', 'best', 'confidence', 'others']),
      notes: trace.labels?.length
        ? [`The best candidate is the file's own label for ${agreeing} of ${rows.length}.`]
        : [],
    };
  },
};
