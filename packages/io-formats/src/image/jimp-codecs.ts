import { clamp, DuctusError, MM_PER_INCH, type Raster, whiteLevel } from '@ductus/core';
import { hasSignature, requireHeader, viewOf } from '../binary/records.js';
import { LIMITS, requireGridSize } from '../limits.js';
import { type Decoded, flatten } from './flatten.js';
import { dpiFromMetric, INCHES_PER_METRE } from './resolution.js';
import { dpiOf, exifTags, upright } from './tiff-tags.js';

const JPEG_QUALITY = 95;
const MARKER = { jfif: 0xe0, exif: 0xe1, scan: 0xda };
/** Start-of-frame markers: baseline, extended and progressive. */
const FRAMES = [0xc0, 0xc1, 0xc2];
const BMP = {
  pixels: 10,
  headerSize: 14,
  width: 18,
  height: 22,
  bits: 28,
  compression: 30,
  perMetre: 38,
  alphaMask: 66,
};

/** The segments before a JPEG's first scan, each without its marker and length. */
function segmentsOf(bytes: Uint8Array): { marker: number; body: Uint8Array }[] {
  const segments = [];
  for (let at = 2; at + 4 <= bytes.length && bytes[at] === 0xff && bytes[at + 1] !== MARKER.scan;) {
    const end = bytes[at + 1] === 0xff ? at + 1 : at + 2 + viewOf(bytes).getUint16(at + 2);
    segments.push({ marker: bytes[at + 1], body: bytes.subarray(at + 4, end) });
    at = end;
  }
  return segments;
}

export const jpegExif = (bytes: Uint8Array): Uint8Array | undefined =>
  segmentsOf(bytes)
    .find(({ marker, body }) => marker === MARKER.exif && hasSignature(body, 'Exif\0'))
    ?.body.subarray(6);

export async function decodeJpeg(bytes: Uint8Array): Promise<Raster> {
  const segments = segmentsOf(bytes);
  const frame = segments.find(({ marker }) => FRAMES.includes(marker))?.body;
  if (!frame)
    throw new DuctusError(
      'damaged-file',
      'This JPEG file is cut off, or of a rare kind that is not read.',
    );
  requireGridSize(viewOf(frame).getUint16(3), viewOf(frame).getUint16(1));
  // The codec is called directly: Jimp's own loader turns the picture, but leaves its resolution behind.
  const codec = (await import('@jimp/js-jpeg')).default();
  const decode = codec.decode as unknown as (
    data: Uint8Array,
    options: object,
  ) => { width: number; height: number; data: Uint8Array };
  const limits = { maxResolutionInMP: LIMITS.pixels / 1e6, maxMemoryUsageInMB: 8192 };
  const raster = flatten({
    ...decode(bytes, { ...limits, useTArray: true, formatAsRGBA: true }),
    channels: 4,
  });

  const jfif = segments.find(
    ({ marker, body }) => marker === MARKER.jfif && hasSignature(body, 'JFIF\0'),
  )?.body;
  const tags = exifTags(jpegExif(bytes));
  const perUnit = [0, 1, MM_PER_INCH / 10][jfif?.[7] ?? 0];
  const density = (at: number): number =>
    Math.round(perUnit * (jfif ? viewOf(jfif).getUint16(at) : 0));
  const dpi = density(8) > 1 && density(10) > 1 ? { x: density(8), y: density(10) } : dpiOf(tags);
  return upright(dpi ? { ...raster, dpi } : raster, tags);
}

export async function decodeRgba(bytes: Uint8Array, format: 'png' | 'bmp'): Promise<Decoded> {
  const codec = (
    await (format === 'png' ? import('@jimp/js-png') : import('@jimp/js-bmp'))
  ).default();
  const { width, height, data } = await codec.decode(Buffer.from(bytes));
  return { width, height, channels: 4, data: new Uint8Array(data) };
}

export async function decodeBmp(bytes: Uint8Array): Promise<Raster> {
  requireHeader(bytes, 54);
  const view = viewOf(bytes);
  const field = (at: number): number => view.getInt32(at, true);
  const [width, height, bits] = [
    field(BMP.width),
    Math.abs(field(BMP.height)),
    view.getUint16(BMP.bits, true),
  ];
  requireGridSize(width, height);
  const isRunLength = [1, 2].includes(field(BMP.compression));
  const stride = 4 * Math.ceil((width * bits) / 32);
  if (bytes.length < (isRunLength ? field(2) : field(BMP.pixels) + stride * height)) {
    throw new DuctusError('truncated-file', 'The BMP file is cut off; copy it again.', {
      byte: bytes.length,
    });
  }
  const { data } = await decodeRgba(bytes, 'bmp');
  // Jimp makes every pixel opaque.
  if (bits === 32 && field(BMP.headerSize) >= 56 && field(BMP.alphaMask) >>> 0 === 0xff000000) {
    for (let i = 0; i < width * height; i++) {
      const row =
        field(BMP.height) < 0 ? Math.floor(i / width) : height - 1 - Math.floor(i / width);
      data[4 * i + 3] = bytes[field(BMP.pixels) + row * stride + 4 * (i % width) + 3];
    }
  }
  const raster = flatten({ width, height, channels: 4, data });
  const dpi = dpiFromMetric(field(BMP.perMetre), field(BMP.perMetre + 4));
  return dpi ? { ...raster, dpi } : raster;
}

export async function encodeWithJimp(image: Raster, format: 'jpeg' | 'bmp'): Promise<Uint8Array> {
  const { width, height, channels, dpi } = image;
  const bitmap = { width, height, data: Buffer.alloc(4 * width * height, 0xff) };
  const gain = 255 / whiteLevel(image);
  for (let i = 0; i < width * height; i++) {
    for (let c = 0; c < 3; c++)
      bitmap.data[4 * i + c] = clamp(
        Math.round(image.data[i * channels + (c % channels)] * gain),
        0,
        255,
      );
  }
  const bytes = new Uint8Array(
    await (format === 'bmp'
      ? (await import('@jimp/js-bmp')).default().encode(bitmap)
      : (await import('@jimp/js-jpeg')).default().encode(bitmap, { quality: JPEG_QUALITY })),
  );
  // Jimp writes no resolution, but leaves the fields for it.
  [dpi?.x ?? 0, dpi?.y ?? 0].forEach((value, axis) => {
    if (format === 'bmp')
      viewOf(bytes).setInt32(BMP.perMetre + 4 * axis, Math.round(value * INCHES_PER_METRE), true);
    else if (dpi) viewOf(bytes).setUint16(14 + 2 * axis, Math.round(value));
  });
  if (format === 'jpeg' && dpi) bytes[13] = 1;
  return bytes;
}
