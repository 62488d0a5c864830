import { sum } from '@ductus/core';
import { fromBase64 } from '../base64.js';
import { latinFeatures } from './latin-features.js';
import { CLASSES, LAYERS } from './latin-weights.js';
import { ranked, type Recognizer, usableInk } from './recognizer.js';

interface Layer {
  weights: Int8Array;
  scales: Float32Array;
  biases: Float32Array;
}

/** People write these alike, so ink that looks like an O is no reason to doubt a 0. */
const LOOK_ALIKES = '0Oo 1Il/ 2Zz 5Ss 6b 9gq Cc Kk Mm Pp Uu Vv Ww Xx Yy'.split(' ');
/** How much any other character outside the allowed set counts against those in it: a K is no digit. */
const OUTSIDER_WEIGHT = 0.02;
/** Softens the network, which is surer of the writers that it knows than it should be of others. It saw fewer writers of letters. */
const TEMPERATURES = { digits: 1.15, letters: 1.5 };

let network: Layer[] | undefined;

const unpack = (): Layer[] =>
  LAYERS.map(({ weights, scales, biases }) => ({
    weights: new Int8Array(fromBase64(weights).buffer),
    scales: new Float32Array(fromBase64(scales).buffer),
    biases: new Float32Array(fromBase64(biases).buffer),
  }));

function applied({ weights, scales, biases }: Layer, input: Float32Array): Float32Array {
  const output = new Float32Array(biases.length);
  const count = input.length;
  for (let row = 0, at = 0; row < output.length; row++, at += count) {
    let total = 0;
    for (let i = 0; i < count; i++) total += weights[at + i] * input[i];
    output[row] = total * scales[row] + biases[row];
  }
  return output;
}

/**
 * The recogniser of digits, capitals, small letters and `- / + : @`: a small network over stroke
 * directions, fitted to UNIPEN.
 *
 * @source Ours, fitted to UNIPEN
 * @measured Character recognition: 98.6% of digits
 * @command recognize
 * @throws `invalid-argument` for wrong data or an option out of range.
 * @example
 * const [best] = latinRecognizer().recognize(inkStrokes(trace), { characters: CHARSETS.digits });
 */
export function latinRecognizer(): Recognizer {
  return {
    characters: CLASSES,
    recognize(strokes, options = {}) {
      const { characters = CLASSES } = options;
      const ink = usableInk(strokes);
      const allowed = [...CLASSES].map((character) => characters.includes(character));
      if (ink.length === 0 || !allowed.includes(true)) return [];
      const scores = (network ??= unpack()).reduce(
        (input, layer, i) =>
          applied(layer, i > 0 ? input.map((value) => Math.max(0, value)) : input),
        latinFeatures(ink),
      );
      const highest = Math.max(...scores);
      const alike = LOOK_ALIKES.filter((group) =>
        [...group].some((one) => characters.includes(one)),
      ).join('');
      const outsider = (i: number): number => (alike.includes(CLASSES[i]) ? 0 : OUTSIDER_WEIGHT);
      const temperature = TEMPERATURES[/[a-z]/i.test(characters) ? 'letters' : 'digits'];
      const odds = Array.from(
        scores,
        (score, i) =>
          Math.exp((score - highest) / temperature) * (allowed[i] === false ? outsider(i) : 1),
      );
      const total = sum(odds);
      return ranked(
        [...CLASSES]
          .map((character, i) => ({ character, confidence: odds[i] / total }))
          .filter((_, i) => allowed[i]),
        options,
      );
    },
  };
}
