import { type Point, type Raster, requireChoice, requirePositive, sum } from '@ductus/core';
import { type ImageArea, eachPixel, rgbOf } from '../area.js';
import { LOCUS } from './locus.js';

/** Vestigium's lights, of which `white` is 5000 K, and the D65 of sRGB itself. */
export type Illuminant = 'D65' | 'white' | 'A' | 'B' | 'C';

const WHITES: Record<Illuminant, Point> = {
  D65: { x: 0.3127, y: 0.329 },
  white: { x: 0.3457, y: 0.3585 },
  A: { x: 0.44757, y: 0.40745 },
  B: { x: 0.34842, y: 0.35161 },
  C: { x: 0.31006, y: 0.31616 },
};

/** Options of {@link measureColor} and {@link separateColors}. */
export interface ColorOptions {
  /** @defaultValue the whole image */
  area?: ImageArea;
  /** What counts as colourless. @defaultValue 'D65', right for a white-balanced scan */
  illuminant?: Illuminant;
  /** A neutral object in the picture, in place of the illuminant. */
  whitePatch?: ImageArea;
}

/** Vestigium's seven colours, and `neutral` for a purity under 2%. */
export type ColorName =
  'blue' | 'light blue' | 'green' | 'yellow' | 'orange' | 'red' | 'violet' | 'neutral';

/** A colour as a mixture of white and one pure light. It is reckoned from sRGB, and is no spectrum. */
export interface Hue {
  name: ColorName;
  /** `null` for a neutral colour. */
  wavelengthNm: number | null;
  /** A purple has no wavelength of its own, so that of its opposite is given. */
  complementary: boolean;
  /** Excitation purity, from 0 to 1. */
  purity: number;
}

const NEUTRAL_PURITY = 0.02;
const SRGB_TO_XYZ = [
  [0.4124, 0.3576, 0.1805],
  [0.2126, 0.7152, 0.0722],
  [0.0193, 0.1192, 0.9505],
];
const LINEAR = Array.from({ length: 256 }, (_, level) =>
  level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4,
);
/** The last wavelength of each name. */
const NAMES: [number, ColorName][] = [
  [480, 'blue'],
  [506, 'light blue'],
  [564, 'green'],
  [581, 'yellow'],
  [600, 'orange'],
  [Infinity, 'red'],
];
const PURPLE_NAMES: [number, ColorName][] = [
  [500, 'red'],
  [566, 'violet'],
  [Infinity, 'blue'],
];

const toXyz = (linear: number[]): number[] =>
  SRGB_TO_XYZ.map((row) => sum(row.map((weight, i) => weight * linear[i])));
const chromaticity = (xyz: number[]): Point => ({ x: xyz[0] / sum(xyz), y: xyz[1] / sum(xyz) });

/** Where the ray from white through a colour leaves the diagram. Its last side is the line of purples. */
function exit(
  white: Point,
  dx: number,
  dy: number,
): { nm: number; reach: number; purple: boolean } | undefined {
  for (const [i, [nm, x, y]] of LOCUS.entries()) {
    const [nextNm, nextX, nextY] = LOCUS[(i + 1) % LOCUS.length];
    const cross = dx * (nextY - y) - dy * (nextX - x);
    const reach = ((x - white.x) * (nextY - y) - (y - white.y) * (nextX - x)) / cross;
    const along = ((x - white.x) * dy - (y - white.y) * dx) / cross;
    if (reach > 0 && along >= 0 && along <= 1)
      return { nm: nm + along * (nextNm - nm), reach, purple: nextNm < nm };
  }
  return undefined;
}

function hueOf(xyz: number[], white: Point): Hue {
  const { x, y } = chromaticity(xyz);
  const forward = exit(white, x - white.x, y - white.y);
  const purity = forward ? 1 / forward.reach : 0;
  const named = forward?.purple ? exit(white, white.x - x, white.y - y) : forward;
  if (!forward || !named || purity < NEUTRAL_PURITY)
    return { name: 'neutral', wavelengthNm: null, complementary: false, purity };
  const [[, name]] = (forward.purple ? PURPLE_NAMES : NAMES).filter(
    ([last]) => Math.round(named.nm) <= last,
  );
  return { name, wavelengthNm: named.nm, complementary: forward.purple, purity };
}

function meanColor(rgb: Raster<Uint8Array>, area?: ImageArea): { rgb: number[]; xyz: number[] } {
  const [levels, light] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  let count = 0;
  eachPixel(rgb, area, (at) => {
    count++;
    for (let channel = 0; channel < 3; channel++) {
      levels[channel] += rgb.data[3 * at + channel];
      light[channel] += LINEAR[rgb.data[3 * at + channel]];
    }
  });
  return {
    rgb: levels.map((total) => total / count),
    xyz: toXyz(light.map((total) => total / count)),
  };
}

function whiteOf(rgb: Raster<Uint8Array>, { illuminant = 'D65', whitePatch }: ColorOptions): Point {
  if (!whitePatch)
    return WHITES[
      requireChoice<Illuminant>(illuminant, Object.keys(WHITES) as Illuminant[], 'illuminant')
    ];
  const { xyz } = meanColor(rgb, whitePatch);
  requirePositive(xyz[1], "The white patch's brightness");
  return chromaticity(xyz);
}

/**
 * The mean colour of an area: dominant wavelength, purity, RGB and XYZ, whose Y is the brightness.
 *
 * @source CIE 1931, as Vestigium uses it
 * @command color
 * @throws `invalid-argument` for wrong data or an option out of range.
 * @example
 * const { wavelengthNm, purity } = measureColor(photo, { area, whitePatch });
 */
export function measureColor(
  image: Raster,
  options: ColorOptions = {},
): Hue & { rgb: number[]; xyz: number[]; white: Point } {
  const rgb = rgbOf(image);
  const [color, white] = [meanColor(rgb, options.area), whiteOf(rgb, options)];
  return { ...hueOf(color.xyz, white), ...color, white };
}

/** The pixels of one wavelength, to the nearest nm. */
export type ColorBand = Omit<Hue, 'purity'> & { count: number };

/** Sorts the pixels by dominant wavelength. `labels` holds each pixel's index into `bands`, or -1 outside the area. */
export function separateColors(
  image: Raster,
  options: ColorOptions = {},
): { bands: ColorBand[]; labels: Int16Array } {
  const rgb = rgbOf(image);
  const white = whiteOf(rgb, options);
  const [byColor, byWave] = [new Map<number, number>(), new Map<number, number>()];
  const bands: ColorBand[] = [];
  const labels = new Int16Array(image.width * image.height).fill(-1);
  eachPixel(rgb, options.area, (at) => {
    const key = (rgb.data[3 * at] << 16) | (rgb.data[3 * at + 1] << 8) | rgb.data[3 * at + 2];
    let label = byColor.get(key);
    if (label === undefined) {
      const hue = hueOf(toXyz([0, 1, 2].map((i) => LINEAR[rgb.data[3 * at + i]])), white);
      const wavelengthNm = hue.wavelengthNm && Math.round(hue.wavelengthNm);
      const wave = (hue.complementary ? -1 : 1) * (wavelengthNm ?? 0);
      label =
        byWave.get(wave) ??
        bands.push({ name: hue.name, wavelengthNm, complementary: hue.complementary, count: 0 }) -
          1;
      byWave.set(wave, label);
      byColor.set(key, label);
    }
    labels[at] = label;
    bands[label].count++;
  });
  return { bands, labels };
}
