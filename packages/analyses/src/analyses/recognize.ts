import { charactersOf, CHARSET_NAMES, inkStrokes, labelledCharacters } from '@ductus/ink-forms';
import { defineAnalysis } from '../definition/analysis.js';
import { file } from '../definition/files.js';
import { positive, someOf } from '../definition/settings.js';
import { OWN_SAMPLES, readRecognizer } from '../forms/stationery.js';

/** Handwritten digits, letters, kana and kanji, recognised. */
export const recognizeAnalysis = defineAnalysis({
  name: 'recognize',
  example: 'recognize digits.tdic --charset digits',
  positional: ['file'],
  inputs: {
    file: file('pen', 'one character, or a file that labels several'),
    samples: OWN_SAMPLES,
  },
  settings: {
    charset: someOf(CHARSET_NAMES, `${CHARSET_NAMES.join(', ')}; several with commas`, {
      blank: 'all',
    }),
    limit: positive('candidates for each character', { default: 10 }),
  },
  columns: ['label', 'best', 'confidence', 'others'],
  async run({ file: input, samples, charset, limit }) {
    const trace = await input.read('pen');
    const recognizer = await readRecognizer(samples);
    const characters = charset && charactersOf(charset, recognizer);
    const isLabelled = Boolean(trace.labels?.length);
    const inks = isLabelled
      ? labelledCharacters(trace)
      : [{ character: null, strokes: inkStrokes(trace) }];
    const results = inks.map(({ character: label, strokes }) => {
      const found = recognizer.recognize(strokes, { characters, limit });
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
      value: { results },
      table: rows,
      notes: isLabelled
        ? [`The best candidate is the file's own label for ${agreeing} of ${rows.length}.`]
        : [],
    };
  },
});
