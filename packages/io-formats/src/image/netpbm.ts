import { DuctusError, type Raster } from '@ductus/core';
import { cutFile, latin1, packedSample } from '../binary/records.js';
import { requireGridSize } from '../limits.js';
import { flatten } from './flatten.js';

const CODE = { space: 32, hash: 35, zero: 48, newline: 10, return: 13 };

/** A table whose rows begin with P1, P2 and so on is no picture. */
export function isNetpbm(bytes: Uint8Array): boolean {
  const head = latin1(bytes.subarray(0, 64));
  return /^P[1-6]\s+(#|\d+\s+(#|\d+\s))/.test(head) && !/^P\d[\d \t.]+\r?\nP\d/.test(head);
}

/** Decodes PBM, PGM and PPM, as text or as bytes. The stated maximum becomes white. */
export function decodeNetpbm(bytes: Uint8Array): Raster {
  const variant = bytes[1] - CODE.zero;
  const isBilevel = variant % 3 === 1;
  const isText = variant <= 3;
  let at = 2;
  const isDigit = (): boolean => bytes[at] >= CODE.zero && bytes[at] <= CODE.zero + 9;
  const takeNumber = (mostDigits = 10): number => {
    for (let inComment = false; !isDigit() || inComment; at++) {
      if (at >= bytes.length) throw cutFile('Netpbm', bytes);
      inComment =
        (inComment || bytes[at] === CODE.hash) &&
        bytes[at] !== CODE.newline &&
        bytes[at] !== CODE.return;
      if (!inComment && bytes[at] > CODE.space)
        throw new DuctusError('damaged-file', 'A number is expected in this Netpbm file.', {
          byte: at,
        });
    }
    let value = 0;
    for (let digits = 0; digits < mostDigits && isDigit(); digits++)
      value = 10 * value + bytes[at++] - CODE.zero;
    return value;
  };
  const width = takeNumber();
  const height = takeNumber();
  const maximum = isBilevel ? 1 : takeNumber();
  requireGridSize(width, height);
  if (maximum < 1 || maximum > 65535)
    throw new DuctusError('damaged-file', `White cannot be ${maximum}.`);
  const channels = variant % 3 === 0 ? 3 : 1;
  const bits = isBilevel ? 1 : maximum > 255 ? 16 : 8;
  const perRow = width * channels;
  const stride = isText ? perRow : Math.ceil((perRow * bits) / 8);
  const start = at + 1;
  if (start + stride * height > bytes.length) throw cutFile('Netpbm', bytes);
  const data = new (bits === 16 ? Uint16Array : Uint8Array)(perRow * height);
  const gain = (bits === 16 ? 65535 : 255) / maximum;
  for (let y = 0; y < height; y++)
    for (let i = 0; i < perRow; i++) {
      const value = isText
        ? takeNumber(isBilevel ? 1 : undefined)
        : packedSample(bytes, start + y * stride, i, bits);
      data[y * perRow + i] = Math.round(gain * (isBilevel ? 1 - value : Math.min(value, maximum)));
    }
  return flatten({ width, height, channels, data });
}
