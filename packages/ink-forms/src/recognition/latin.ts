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

/** How much a character outside the allowed set counts against those in it: a 0 may look like an O, but a K is no digit. */
const OUTSIDER_WEIGHT = 0.02;
/** Softens the network, which is surer of the writers that it knows than it should be of others. */
const TEMPERATURE = 1.15;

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
      const odds = Array.from(
        scores,
        (score, i) =>
          Math.exp((score - highest) / TEMPERATURE) * (allowed[i] === false ? OUTSIDER_WEIGHT : 1),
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
