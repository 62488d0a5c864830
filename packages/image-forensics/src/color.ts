import {
  clamp,
  DuctusError,
  parseHexColor,
  type Raster,
  requirePixels,
  whiteLevel,
} from '@ductus/core';

/** Red, green and blue, from 0 to 1. */
export type Rgb = [number, number, number];

export function parseColor(text: string, name = 'The colour'): Rgb {
  const levels = parseHexColor(text);
  if (levels.length === 0)
    throw new DuctusError('invalid-argument', `${name} must be written #rrggbb, not "${text}".`);
  return levels.map((level) => level / 255) as Rgb;
}

export function formatColor(rgb: readonly number[]): string {
  const bytes = rgb.map((level) => Math.round(255 * clamp(level, 0, 1)));
  return `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}

/** 1 for grey and 3 for colour, with or without alpha. */
export const colorChannels = ({ channels }: Raster): number => (channels < 3 ? 1 : 3);

/** Makes a function that reads red, green or blue from 0 to 1. What is transparent shows white. */
export function levelReader(image: Raster): (pixel: number, channel: number) => number {
  requirePixels(image);
  const { channels, data } = image;
  const gain = 1 / whiteLevel(image);
  const stride = channels < 3 ? 0 : 1;
  if (channels % 2) return (pixel, channel) => gain * data[pixel * channels + stride * channel];
  return (pixel, channel) =>
    1 -
    gain *
      data[(pixel + 1) * channels - 1] *
      (1 - gain * data[pixel * channels + stride * channel]);
}
