import { boxOf, type InkStroke, lengthOf, norm, resample } from '../strokes.js';
import { directionMap, splat } from './direction-map.js';
import { normalized } from './normalize.js';

const PATH_POINTS = 24;
const END_SIDE = 4;

/** Position, heading and pen state along the whole path, moves in the air included. */
function pathFeatures(strokes: readonly InkStroke[]): Float32Array {
  const path = strokes.flat();
  const points = resample(path, PATH_POINTS + 1);
  const step = lengthOf(path) / PATH_POINTS;
  const lifts: [from: number, to: number][] = [];
  let passed = 0;
  strokes.slice(1).forEach((next, i) => {
    const from = passed + lengthOf(strokes[i]);
    passed = from + lengthOf([strokes[i][strokes[i].length - 1], next[0]]);
    lifts.push([from, passed]);
  });
  const features = new Float32Array(5 * PATH_POINTS);
  for (let i = 0; i < PATH_POINTS; i++) {
    const a = points[i];
    const b = points[i + 1];
    const length = 2 * norm(b.x - a.x, b.y - a.y) || 1;
    const along = (i + 0.5) * step;
    features[5 * i] = a.x + b.x - 1;
    features[5 * i + 1] = a.y + b.y - 1;
    features[5 * i + 2] = (b.x - a.x) / length;
    features[5 * i + 3] = (b.y - a.y) / length;
    features[5 * i + 4] = lifts.some(([from, to]) => along > from && along < to) ? 0.5 : 0;
  }
  return features;
}

/** Where strokes start, where they end, and where the dots are, which leave no direction. */
function endFeatures(strokes: readonly InkStroke[]): Float32Array {
  const cells = END_SIDE ** 2;
  const map = new Float32Array(3 * cells);
  for (const stroke of strokes) {
    const [first, last] = [stroke[0], stroke[stroke.length - 1]];
    splat(map, 0, END_SIDE, first.x, first.y, 1);
    splat(map, cells, END_SIDE, last.x, last.y, 1);
    if (lengthOf(stroke) < 0.2) splat(map, 2 * cells, END_SIDE, first.x, first.y, 1);
  }
  return map;
}

/** The network's input. The weights were fitted to exactly these numbers: train again after any change. */
export function latinFeatures(strokes: readonly InkStroke[]): Float32Array {
  const shape = normalized(strokes);
  const { width, height } = boxOf(strokes);
  const parts = [
    directionMap(shape, 8, 4),
    directionMap(shape, 6, 8),
    pathFeatures(shape),
    endFeatures(shape),
    [(2 * (width - height)) / (width + height || 1), Math.min(strokes.length, 6) / 3],
  ];
  const features = new Float32Array(parts.reduce((count, part) => count + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    features.set(part, offset);
    offset += part.length;
  }
  return features;
}
