import { DuctusError, type Raster, requireData, type Warning } from '@ductus/core';
import { type BinarizeOptions, findInk } from '../ink/binarize.js';
import { removeRules } from '../ink/rules.js';
import { marksOf } from '../page/marks.js';
import { euclidean, hingeOf, legsOf, skeletonOf } from './skeleton.js';

/** A hand's habits of slant and curvature, whatever the text says. */
export interface WriterStyle {
  /** Over short and long stretches of line. */
  hinges: [Float32Array, Float32Array];
  warnings: Warning[];
}

/** How alike two hands are. */
export interface WriterComparison {
  /** From 0 to 1; higher is more alike. */
  score: number;
  /** Hellinger's distance over short and long stretches of line, from 0 to 1. */
  distances: { fine: number; coarse: number };
}

/** The two stretches, in heights of a typical connected piece, so that resolution does not matter. */
const REACHES = [0.2, 0.45];
/** About two lines of writing, in the same heights. */
const LEAST_LENGTH = 100;

/**
 * Describes the hand on a page for {@link compareWriters}.
 *
 * @example
 * const style = await writerStyle(scan);
 */
export async function writerStyle(
  scan: Raster,
  options: BinarizeOptions = {},
): Promise<WriterStyle> {
  requireData(scan, 'an image or mask');
  const ink = findInk(scan, options);
  const minLengthPx = Math.max(60 * ink.strokeWidth, Math.max(scan.width, scan.height) / 5);
  const { mask, pieceHeight } = marksOf(removeRules(ink.mask, { minLengthPx }), { skewDeg: 0 });
  const skeleton = skeletonOf(mask);
  const [fine, coarse] = REACHES.map((reach) =>
    hingeOf(legsOf(skeleton, Math.max(15 * reach, reach * pieceHeight))),
  );
  if (!coarse.some((share) => share > 0))
    throw new DuctusError(
      'no-signal',
      'The strokes are too short to describe a hand; scan at a higher resolution.',
    );
  const warnings = [...ink.warnings];
  if (skeleton.points.length < LEAST_LENGTH * pieceHeight)
    warnings.push({
      code: 'little-writing',
      message: 'With so little writing, the score depends on the words as much as on the hand.',
    });
  return { hinges: [fine, coarse], warnings };
}

/**
 * Scores how alike two hands are. Calibrate the score on your own population before giving it weight.
 *
 * @source After Bulacu and Schomaker 2007
 * @measured Comparing scanned handwriting: the nearest page is by its writer for 18 of 18
 * @command writers
 * @throws Nothing of its own.
 * @example
 * const { score } = compareWriters(await writerStyle(a), await writerStyle(b));
 */
export function compareWriters(a: WriterStyle, b: WriterStyle): WriterComparison {
  const [fine, coarse] = a.hinges.map((hinge, i) => euclidean(hinge, b.hinges[i]) / Math.SQRT2);
  return { score: 1 - (fine + coarse) / 2, distances: { fine, coarse } };
}
