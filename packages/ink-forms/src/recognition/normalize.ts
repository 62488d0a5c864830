import type { Point } from '@ductus/core';
import { boxOf, centreOf, type InkStroke, lengthOf, norm, resample } from '../strokes.js';

/** The spacing of points, as a share of the character's size: fine enough for loops, too coarse for tremor. */
const STEP = 0.05;
/** Bounds the work on a scribble. */
const MOST_POINTS = 400;
/** The unit square spans this many standard deviations of the ink. */
const DEVIATIONS = 4;

/**
 * Resamples a character and lays it in the unit square by the centre and spread of its ink, which a
 * long tail disturbs less than it does the bounding box. A narrow shape stays partly narrow.
 */
export function normalized(strokes: readonly InkStroke[]): Point[][] {
  const box = boxOf(strokes);
  const step = STEP * Math.max(box.width, box.height) || 1;
  const even = strokes.map((stroke) =>
    resample(stroke, Math.min(MOST_POINTS, Math.max(2, Math.round(lengthOf(stroke) / step) + 1))),
  );
  const origin = centreOf(box);
  let [mass, sumX, sumY, sumXX, sumYY] = [0, 0, 0, 0, 0];
  for (const stroke of even) {
    for (let i = 1; i < stroke.length; i++) {
      const a = stroke[i - 1];
      const b = stroke[i];
      const weight = Math.max(norm(b.x - a.x, b.y - a.y), step / 2);
      const x = (a.x + b.x) / 2 - origin.x;
      const y = (a.y + b.y) / 2 - origin.y;
      mass += weight;
      sumX += weight * x;
      sumY += weight * y;
      sumXX += weight * x * x;
      sumYY += weight * y * y;
    }
  }
  const [meanX, meanY] = [sumX / mass, sumY / mass];
  const spread = (squares: number, mean: number): number =>
    DEVIATIONS * Math.sqrt(Math.max(0, squares / mass - mean * mean)) + step / 10;
  const [width, height] = [spread(sumXX, meanX), spread(sumYY, meanY)];
  const ratio = Math.min(width, height) / Math.max(width, height);
  const narrow = Math.min(Math.sqrt(Math.sin((Math.PI / 2) * ratio)), 2.2 * ratio);
  const scaleX = (width < height ? narrow : 1) / width;
  const scaleY = (width < height ? 1 : narrow) / height;
  return even.map((stroke) =>
    stroke.map(({ x, y }) => ({
      x: 0.5 + (x - origin.x - meanX) * scaleX,
      y: 0.5 + (y - origin.y - meanY) * scaleY,
    })),
  );
}
