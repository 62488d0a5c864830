import { type Raster, requireChoice } from '@ductus/core';
import { requireNumber } from '../checks.js';
import { type Region, regionWeights } from '../region.js';
import { mixed, type PairOptions } from './placement.js';

/** The ways in which {@link combineImages} joins two levels. */
export const COMBINE_MODES = [
  'average',
  'checker',
  'difference',
  'subtract',
  'reverse-subtract',
  'multiply',
  'divide',
  'reverse-divide',
  'min',
  'max',
  'and',
  'or',
  'xor',
  'nand',
  'nor',
] as const;

/** Options of {@link combineImages}. */
export interface CombineOptions extends PairOptions {
  /**
   * `subtract` and `divide` take the back from the front, and `reverse-` the front from the back.
   * `checker` alternates pixels. The logical modes work on the bits of an 8-bit level, or 16 in a 16-bit image.
   */
  mode: (typeof COMBINE_MODES)[number];
  /** The front's share of the `average`. @defaultValue 0.5 */
  opacity?: number;
  /** Multiplies the front's levels first. @defaultValue 1 */
  frontGain?: number;
  /** Multiplies the back's levels first. @defaultValue 1 */
  backGain?: number;
  /** Multiplies the result. @defaultValue 1 */
  gain?: number;
  /** Is then added; 0.5 shows both signs of a subtraction. @defaultValue 0 */
  offset?: number;
}

type Mix = (a: number, b: number, pixel: number) => number;

const onWhiteSquare = (pixel: number, width: number): boolean =>
  ((pixel % width) + Math.floor(pixel / width)) % 2 === 0;
const quotient = (a: number, b: number): number => (a === b ? 1 : a / Math.max(b, 1e-6));

function mixes(front: Raster, opacity: number): Record<CombineOptions['mode'], Mix> {
  const white = front.data instanceof Uint16Array ? 0xffff : 0xff;
  const bits = (level: number): number => Math.round(Math.min(1, level) * white);
  const bitwise =
    (join: (a: number, b: number) => number): Mix =>
    (a, b) =>
      (join(bits(a), bits(b)) & white) / white;
  return {
    average: (a, b) => opacity * a + (1 - opacity) * b,
    checker: (a, b, pixel) => (onWhiteSquare(pixel, front.width) ? a : b),
    difference: (a, b) => Math.abs(a - b),
    subtract: (a, b) => a - b,
    'reverse-subtract': (a, b) => b - a,
    multiply: (a, b) => a * b,
    divide: quotient,
    'reverse-divide': (a, b) => quotient(b, a),
    min: (a, b) => Math.min(a, b),
    max: (a, b) => Math.max(a, b),
    and: bitwise((a, b) => a & b),
    or: bitwise((a, b) => a | b),
    xor: bitwise((a, b) => a ^ b),
    nand: bitwise((a, b) => ~(a & b)),
    nor: bitwise((a, b) => ~(a | b)),
  };
}

/**
 * Overlays, subtracts or otherwise joins two images, channel by channel, with levels from 0 to 1.
 *
 * @example
 * const mark = combineImages(photo, bareGround, { mode: 'subtract', offset: 0.5 });
 */
export function combineImages(front: Raster, back: Raster, options: CombineOptions): Raster {
  const mode = requireChoice(options.mode, COMBINE_MODES, 'mode');
  const mix = mixes(front, requireNumber(options.opacity ?? 0.5, 'opacity', 0, 1))[mode];
  const [frontGain, backGain, gain] = (['frontGain', 'backGain', 'gain'] as const).map((name) =>
    requireNumber(options[name] ?? 1, name, 0),
  );
  const offset = requireNumber(options.offset ?? 0, 'offset');
  return mixed(
    front,
    back,
    options,
    (a, b, pixel) => offset + gain * mix(frontGain * a, backGain * b, pixel),
  );
}

/** Options of {@link spliceImages}. */
export interface SpliceOptions extends PairOptions {
  /** Where the front image is transparent. */
  region: Region;
}

/** Lets the back image show through a part of the front one. */
export function spliceImages(front: Raster, back: Raster, options: SpliceOptions): Raster {
  const { data } = regionWeights(front, options.region ?? { shapes: [] });
  return mixed(front, back, options, (a, b, pixel) => a + data[pixel] * (b - a));
}

/** Options of {@link splitView}. */
export interface SplitViewOptions extends PairOptions {
  /** The first column, or row, that shows the second image. @defaultValue the middle */
  at?: number;
  /** Of the dividing line. @defaultValue 'vertical' */
  direction?: 'vertical' | 'horizontal';
  /** The width of a band, centred on the line, in which both show. @defaultValue 0 */
  bandPx?: number;
  /** How they share the band. A region says where the second one shows. @defaultValue 'average' */
  band?: 'average' | 'checker' | Region;
}

/** The comparator: the first image on one side of a line and the second on the other, so that lines can be followed across. */
export function splitView(left: Raster, right: Raster, options: SplitViewOptions = {}): Raster {
  const { band = 'average' } = options;
  const vertical =
    requireChoice(options.direction ?? 'vertical', ['vertical', 'horizontal'], 'direction') ===
    'vertical';
  const side = vertical ? left.width : left.height;
  const at = requireNumber(options.at ?? side / 2, 'at', 0, side);
  const half = requireNumber(options.bandPx ?? 0, 'bandPx', 0) / 2;
  if (typeof band === 'string') requireChoice(band, ['average', 'checker'], 'band');
  const painted = typeof band === 'string' ? undefined : regionWeights(left, band).data;
  return mixed(left, right, options, (a, b, pixel) => {
    const position = vertical ? pixel % left.width : Math.floor(pixel / left.width);
    if (position < at - half) return a;
    if (position >= at + half) return b;
    if (band === 'checker') return onWhiteSquare(pixel, left.width) ? a : b;
    return a + (painted ? painted[pixel] : 0.5) * (b - a);
  });
}
