import {
  DuctusError,
  type Pixels,
  type Raster,
  requireChoice,
  requirePixels,
  whiteLevel,
} from '@ductus/core';

/** The number type of a raster's values. */
export type Depth = 'uint8' | 'uint16' | 'float32';

const ARRAYS = { uint8: Uint8Array, uint16: Uint16Array, float32: Float32Array };
/** 2 GB of floats. */
const MOST_VALUES = 2 ** 29;
const EXPONENT = 0x7f800000;
const EXPONENT_ONE = 0x00800000;

export function depthOf({ data }: Raster): Depth {
  if (data instanceof Float32Array) return 'float32';
  if (data instanceof Uint16Array) return 'uint16';
  if (data instanceof Uint8Array || (data as unknown) instanceof Uint8ClampedArray) return 'uint8';
  throw new DuctusError(
    'invalid-argument',
    'Pixels must be a Uint8Array, a Uint16Array or a Float32Array.',
  );
}

/** Throws unless the raster is whole and free of NaN. */
export function requireRaster(image: Raster): void {
  requirePixels(image);
  if (depthOf(image) !== 'float32') return;
  const at = firstNotFinite(image.data as Float32Array);
  if (at < 0) return;
  const pixel = Math.floor(at / image.channels);
  throw new DuctusError(
    'invalid-argument',
    `The pixel at x ${pixel % image.width}, y ${Math.floor(pixel / image.width)} is ${image.data[at]}; fill missing values first.`,
  );
}

/** The index of the first NaN or infinity, or -1. */
export function firstNotFinite(values: Float32Array): number {
  // The bits are quicker to test than the numbers: NaN and infinity have every exponent bit set.
  const bits = new Int32Array(values.buffer, values.byteOffset, values.length);
  let i = 0;
  // Four at a time: adding one to such an exponent carries into the sign.
  const carry = (at: number): number => ((bits[at] & EXPONENT) + EXPONENT_ONE) | 0;
  while (i + 4 <= bits.length && (carry(i) | carry(i + 1) | carry(i + 2) | carry(i + 3)) >= 0)
    i += 4;
  for (; i < bits.length; i++) if ((bits[i] & EXPONENT) === EXPONENT) return i;
  return -1;
}

export function requireRange(
  value: number,
  name: string,
  lowest = -Infinity,
  highest = Infinity,
): number {
  if (Number.isFinite(value) && value >= lowest && value <= highest) return value;
  throw new DuctusError(
    'invalid-argument',
    `${name} must be a number from ${lowest} to ${highest}, not ${value}.`,
  );
}

export function requireWhole(value: number, name: string, lowest = 1, highest = Infinity): number {
  if (Number.isInteger(requireRange(value, name, lowest, highest))) return value;
  throw new DuctusError('invalid-argument', `${name} must be a whole number, not ${value}.`);
}

/** A black raster like `image`, but for the given changes. */
export function blankLike(
  image: Raster,
  changes: Partial<Omit<Raster, 'data'>> & { depth?: Depth } = {},
): Raster {
  const { width = image.width, height = image.height, channels = image.channels } = changes;
  const depth = requireChoice(
    changes.depth ?? depthOf(image),
    ['uint8', 'uint16', 'float32'],
    'depth',
  );
  const length = requireWhole(width, 'width') * requireWhole(height, 'height') * channels;
  if (length > MOST_VALUES)
    throw new DuctusError('limit-exceeded', `An image of ${width} x ${height} is too large.`);
  const data: Pixels = new ARRAYS[depth](length);
  const dpi = 'dpi' in changes ? changes.dpi : image.dpi;
  return { width, height, channels, data, ...(dpi && { dpi: { ...dpi } }) };
}

/** What to store for a level from 0 to 1: rounded and clipped for integers, unchanged for floats. */
export function encode(level: number, white: number): number {
  if (white === 1) return level;
  return level <= 0 ? 0 : level >= 1 ? white : Math.floor(level * white + 0.5);
}

/** Passes every level, on a scale of 0 to 1, through a curve. */
export function mapLevels(image: Raster, curve: (level: number) => number, depth?: Depth): Raster {
  requireRaster(image);
  const output = blankLike(image, { depth });
  const [from, to, source, target] = [
    whiteLevel(image),
    whiteLevel(output),
    image.data,
    output.data,
  ];
  if (from === 1) {
    for (let i = 0; i < source.length; i++) target[i] = encode(curve(source[i]), to);
  } else {
    const table = new Float64Array(from + 1).map((_, value) => encode(curve(value / from), to));
    for (let i = 0; i < source.length; i++) target[i] = table[source[i]];
  }
  return output;
}

/** Changes the number type, keeping white white. */
export function toDepth(image: Raster, options: { depth: Depth }): Raster {
  return mapLevels(
    image,
    (level) => level,
    requireChoice<Depth>(options.depth, ['uint8', 'uint16', 'float32'], 'depth'),
  );
}

/** A channel's value between pixel centres, bilinear, with the edge repeated outwards. */
export function sampleAt(
  { width, height, channels, data }: Raster,
  x: number,
  y: number,
  channel = 0,
): number {
  const u = x < 0 ? 0 : x > width - 1 ? width - 1 : x;
  const v = y < 0 ? 0 : y > height - 1 ? height - 1 : y;
  const left = Math.floor(u);
  const top = Math.floor(v);
  const at = (top * width + left) * channels + channel;
  const right = u > left ? channels : 0;
  const below = v > top ? at + width * channels : at;
  const upper = data[at] + (u - left) * (data[at + right] - data[at]);
  const lower = data[below] + (u - left) * (data[below + right] - data[below]);
  return upper + (v - top) * (lower - upper);
}
