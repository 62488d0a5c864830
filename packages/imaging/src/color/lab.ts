// CIE L*a*b* under D65 from sRGB, divided by 100. Powers and roots come from tables, which err by under 1e-6.
import { type Raster, whiteLevel } from '@ductus/core';
import { labByKernel, rgbByKernel } from './lab-kernels.js';

type Curve = (value: number) => number;

const toLinear: Curve = (v) => (v > 0.04045 ? ((v + 0.055) / 1.055) ** 2.4 : v / 12.92);
const fromLinear: Curve = (v) => (v > 0.0031308 ? 1.055 * v ** (1 / 2.4) - 0.055 : 12.92 * v);
const compress: Curve = (t) => (t > 216 / 24389 ? Math.cbrt(t) : (841 / 108) * t + 4 / 29);
const expand: Curve = (f) => (f > 6 / 29 ? f * f * f : (f - 4 / 29) * (108 / 841));

/** The white of D65. */
const WHITE_X = 0.95047;
const WHITE_Z = 1.08883;
/** A table has this many steps from 0 to 1, so that each level of 8 or 16 bits is one of them. */
const STEPS = 65_535;

const tables = new Map<Curve, Float64Array>();

function tableOf(curve: Curve): Float64Array {
  const table = tables.get(curve) ?? new Float64Array(STEPS + 2).map((_, i) => curve(i / STEPS));
  tables.set(curve, table);
  return table;
}

/** Interpolates a curve in its table, and works it out beyond that. */
function lookUp(table: Float64Array, curve: Curve, value: number): number {
  const place = value * STEPS;
  if (!(place >= 0 && place < STEPS + 1)) return curve(value);
  const step = place | 0;
  return table[step] + (place - step) * (table[step + 1] - table[step]);
}

/** Converts one pixel in place, without the tables: edit histories hold its results to the bit. */
export function exactLab(p: Float64Array): void {
  const r = toLinear(p[0]);
  const g = toLinear(p[1]);
  const b = toLinear(p[2]);
  const y = compress(0.2126729 * r + 0.7151522 * g + 0.072175 * b);
  p[0] = 1.16 * y - 0.16;
  p[1] = 5 * (compress((0.4124564 * r + 0.3575761 * g + 0.1804375 * b) / WHITE_X) - y);
  p[2] = 2 * (y - compress((0.0193339 * r + 0.119192 * g + 0.9503041 * b) / WHITE_Z));
}

/** Fills `lab` from an RGB or grey image. */
export function fillLab(image: Raster, lab: Float32Array): void {
  const { data, channels } = image;
  const linear = tableOf(toLinear);
  const roots = tableOf(compress);
  const isFloat = whiteLevel(image) === 1;
  const stepsPerLevel = (STEPS / whiteLevel(image)) | 0;
  if (labByKernel(image, lab, { linear, stepsPerLevel, roots })) return;
  const next = channels > 2 ? 1 : 0;
  for (let to = 0, at = 0; to < lab.length; to += 3, at += channels) {
    const r = isFloat ? toLinear(data[at]) : linear[data[at] * stepsPerLevel];
    const g = isFloat ? toLinear(data[at + next]) : linear[data[at + next] * stepsPerLevel];
    const b = isFloat ? toLinear(data[at + 2 * next]) : linear[data[at + 2 * next] * stepsPerLevel];
    const x = lookUp(
      roots,
      compress,
      (0.4124564 * r + 0.3575761 * g + 0.1804375 * b) * (1 / WHITE_X),
    );
    const y = lookUp(roots, compress, 0.2126729 * r + 0.7151522 * g + 0.072175 * b);
    const z = lookUp(
      roots,
      compress,
      (0.0193339 * r + 0.119192 * g + 0.9503041 * b) * (1 / WHITE_Z),
    );
    lab[to] = 1.16 * y - 0.16;
    lab[to + 1] = 5 * (x - y);
    lab[to + 2] = 2 * (y - z);
  }
}

/** Fills an RGB image from a Lab one of the same size. */
export function fillRgb(lab: Raster, image: Raster): void {
  const source = lab.data;
  const target = image.data;
  const gain = 1 / whiteLevel(lab);
  const white = whiteLevel(image);
  const levels = tableOf(fromLinear);
  if (rgbByKernel(lab, image, levels)) return;
  const stored = (linear: number): number => {
    if (white === 1) return lookUp(levels, fromLinear, linear);
    return linear <= 0
      ? 0
      : linear >= 1
        ? white
        : (lookUp(levels, fromLinear, linear) * white + 0.5) | 0;
  };
  for (let at = 0; at < source.length; at += 3) {
    const f = (gain * source[at] + 0.16) * (1 / 1.16);
    const x = WHITE_X * expand(f + gain * source[at + 1] * 0.2);
    const y = expand(f);
    const z = WHITE_Z * expand(f - gain * source[at + 2] * 0.5);
    target[at] = stored(3.2404542 * x - 1.5371385 * y - 0.4985314 * z);
    target[at + 1] = stored(-0.969266 * x + 1.8760108 * y + 0.041556 * z);
    target[at + 2] = stored(0.0556434 * x - 0.2040259 * y + 1.0572252 * z);
  }
}
