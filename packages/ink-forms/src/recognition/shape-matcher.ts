import { sum } from '@ductus/core';
import type { InkStroke } from '../strokes.js';
import { directionMap } from './direction-map.js';
import { normalized } from './normalize.js';
import { ranked, type Recognizer, unionOf, usableInk } from './recognizer.js';
import { inkDistance, type Outline, outlineOf, strokeDistance } from './shape-distance.js';

/** A character as someone wrote it. */
export interface CharacterSample {
  character: string;
  strokes: readonly InkStroke[];
}

/** How distances become confidences. */
export interface Calibration {
  /** A shape that is this much farther is e times less likely. */
  spread: number;
  /** At this distance, a shape is as likely as none at all. */
  reject: number;
}

const SIDE = 8;
const MAP_SIZE = 4 * SIDE ** 2;
/** So many shapes pass from the direction maps to the slower comparisons. */
const SHORTLIST = 40;
const [INK_WEIGHT, STROKE_WEIGHT] = [3, 1.5];
/** No character has so many; pairing them all would take long. */
const MOST_STROKES = 64;

function unitMap(shape: readonly InkStroke[]): Float32Array {
  const map = directionMap(shape, SIDE, 4);
  let squares = 0;
  for (let i = 0; i < MAP_SIZE; i++) squares += map[i] * map[i];
  const length = Math.sqrt(squares) || 1;
  for (let i = 0; i < MAP_SIZE; i++) map[i] /= length;
  return map;
}

function mapDistance(a: Float32Array, b: Float32Array): number {
  let product = 0;
  for (let i = 0; i < MAP_SIZE; i++) product += a[i] * b[i];
  return Math.sqrt(Math.max(0, 2 - 2 * product));
}

/** A recogniser that finds the nearest of some known shapes. Each is prepared when first needed. */
export function shapeMatcher(
  samples: readonly CharacterSample[],
  calibration: Calibration,
): Recognizer {
  const shapes: (CharacterSample & { map?: Float32Array; outline?: Outline })[] = samples.map(
    (sample) => ({ ...sample }),
  );
  let last = { characters: '', shapes: shapes.slice(0, 0) };
  const among = (characters: string): typeof shapes => {
    if (characters !== last.characters) {
      const allowed = new Set(characters);
      last = { characters, shapes: shapes.filter(({ character }) => allowed.has(character)) };
    }
    return last.shapes;
  };

  return {
    characters: unionOf(samples.map(({ character }) => character)),
    recognize(strokes, options = {}) {
      const ink = usableInk(strokes);
      const allowed = options.characters === undefined ? shapes : among(options.characters);
      if (ink.length === 0 || ink.length > MOST_STROKES || allowed.length === 0) return [];
      const written = normalized(ink);
      const [map, outline] = [unitMap(written), outlineOf(written)];
      const coarse = Float32Array.from(
        allowed.map((shape) =>
          mapDistance(map, (shape.map ??= unitMap(normalized(shape.strokes)))),
        ),
      );
      const cut = coarse.toSorted()[Math.max(SHORTLIST, options.limit ?? 0) - 1] ?? Infinity;

      const odds = new Map<string, number>();
      allowed.forEach((shape, i) => {
        if (coarse[i] > cut) return;
        shape.outline ??= outlineOf(normalized(shape.strokes));
        const distance =
          coarse[i] +
          INK_WEIGHT * inkDistance(outline, shape.outline) +
          STROKE_WEIGHT * strokeDistance(outline, shape.outline);
        const chance = Math.exp((calibration.reject - distance) / calibration.spread);
        odds.set(shape.character, Math.max(chance, odds.get(shape.character) ?? 0));
      });
      const total = 1 + sum([...odds.values()]);
      return ranked(
        [...odds].map(([character, chance]) => ({ character, confidence: chance / total })),
        options,
      );
    },
  };
}
