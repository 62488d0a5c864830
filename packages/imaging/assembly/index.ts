// AssemblyScript. The version without it is src/color/lab.ts, whose bits these kernels give.
// A vector holds one channel of two pixels, so an odd count of pixels needs room for one more.

const STEPS: f64 = 65535;
const WHITE_X: f64 = 0.95047;
const WHITE_Z: f64 = 1.08883;
/** In a sum with this, a whole number is the low bits. That is quicker than a checked conversion. */
const TWO_TO_52: f64 = 4503599627370496;

function times(values: v128, factor: f64): v128 {
  return f64x2.mul(values, f64x2.splat(factor));
}

function plus(values: v128, term: f64): v128 {
  return f64x2.add(values, f64x2.splat(term));
}

function mixed(r: v128, g: v128, b: v128, red: f64, green: f64, blue: f64): v128 {
  return f64x2.add(f64x2.add(times(r, red), times(g, green)), times(b, blue));
}

/** Interpolates in a table, for values from 0 to just over 1. */
function lookUp(table: usize, values: v128): v128 {
  const places = times(values, STEPS);
  const wholes = f64x2.floor(places);
  const steps = plus(wholes, TWO_TO_52);
  const first = v128.load(table + 8 * i32x4.extract_lane(steps, 0));
  const second = v128.load(table + 8 * i32x4.extract_lane(steps, 2));
  const below = v128.shuffle<f64>(first, second, 0, 2);
  const above = v128.shuffle<f64>(first, second, 1, 3);
  return f64x2.add(below, f64x2.mul(f64x2.sub(places, wholes), f64x2.sub(above, below)));
}

function linearAt(at: usize, table: usize, stride: usize): v128 {
  const first = v128.load64_zero(table + stride * load<u16>(at));
  return v128.load64_lane(table + stride * load<u16>(at, 6), first, 1);
}

function storeFloats(at: usize, values: v128): void {
  const floats = f32x4.demote_f64x2_zero(values);
  v128.store32_lane(at, floats, 0);
  v128.store32_lane(at, floats, 1, 12);
}

/** From `count` pixels of three 16-bit levels to floats. The table `linear` has a level every `stride` bytes. */
export function toLab(
  rgb: usize,
  lab: usize,
  count: usize,
  linear: usize,
  stride: usize,
  roots: usize,
): void {
  for (const end = rgb + 6 * count; rgb < end; rgb += 12, lab += 24) {
    const r = linearAt(rgb, linear, stride);
    const g = linearAt(rgb + 2, linear, stride);
    const b = linearAt(rgb + 4, linear, stride);
    const x = lookUp(roots, times(mixed(r, g, b, 0.4124564, 0.3575761, 0.1804375), 1 / WHITE_X));
    const y = lookUp(roots, mixed(r, g, b, 0.2126729, 0.7151522, 0.072175));
    const z = lookUp(roots, times(mixed(r, g, b, 0.0193339, 0.119192, 0.9503041), 1 / WHITE_Z));
    storeFloats(lab, plus(times(y, 1.16), -0.16));
    storeFloats(lab + 4, times(f64x2.sub(x, y), 5));
    storeFloats(lab + 8, times(f64x2.sub(y, z), 2));
  }
}

function floatsAt(at: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load32_lane(at, v128.load32_zero(at), 1, 12));
}

function expand(f: v128): v128 {
  const cube = f64x2.mul(f64x2.mul(f, f), f);
  const line = times(plus(f, -4.0 / 29), 108.0 / 841);
  return v128.bitselect(cube, line, f64x2.gt(f, f64x2.splat(6.0 / 29)));
}

function storeLevels(at: usize, linear: v128, table: usize, white: f64): void {
  const clipped = f64x2.pmin(f64x2.splat(1), f64x2.pmax(f64x2.splat(0), linear));
  const levels = plus(f64x2.floor(plus(times(lookUp(table, clipped), white), 0.5)), TWO_TO_52);
  v128.store16_lane(at, levels, 0);
  v128.store16_lane(at, levels, 4, 6);
}

/** From `count` pixels of three floats to 16-bit levels, of which `white` is the highest. */
export function toRgb(lab: usize, rgb: usize, count: usize, levels: usize, white: f64): void {
  for (const end = rgb + 6 * count; rgb < end; rgb += 12, lab += 24) {
    const f = times(plus(floatsAt(lab), 0.16), 1 / 1.16);
    const x = times(expand(f64x2.add(f, times(floatsAt(lab + 4), 0.2))), WHITE_X);
    const y = expand(f);
    const z = times(expand(f64x2.sub(f, times(floatsAt(lab + 8), 0.5))), WHITE_Z);
    storeLevels(rgb, mixed(x, y, z, 3.2404542, -1.5371385, -0.4985314), levels, white);
    storeLevels(rgb + 2, mixed(x, y, z, -0.969266, 1.8760108, 0.041556), levels, white);
    storeLevels(rgb + 4, mixed(x, y, z, 0.0556434, -0.2040259, 1.0572252), levels, white);
  }
}
