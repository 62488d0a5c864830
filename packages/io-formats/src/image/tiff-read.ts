import { DuctusError, type Pixels, type Raster } from '@ductus/core';
import { packedSample, viewOf } from '../binary/records.js';
import { requireGridSize } from '../limits.js';
import { flatten } from './flatten.js';
import type { Pages } from './pages.js';
import { blockDecoder, COMPRESSION } from './tiff-blocks.js';
import { oldJpegStream } from './tiff-jpeg.js';
import { dpiOf, first, readTags, TAG, type Tags, upright } from './tiff-tags.js';

const COLOR = { whiteIsZero: 0, blackIsZero: 1, rgb: 2, palette: 3, cmyk: 5, yCbCr: 6 };
const JPEGS = [COMPRESSION.oldJpeg, COMPRESSION.jpeg];

function requireReadable(tags: Tags): void {
  const [bits, compression, color] = [
    first(tags, TAG.bits, 1),
    first(tags, TAG.compression, 1),
    first(tags, TAG.photometric, 0),
  ];
  const problems = {
    [`compression ${compression}`]: !Object.values(COMPRESSION).includes(compression),
    'inks other than CMYK': color === COLOR.cmyk && first(tags, TAG.inkSet, 1) !== 1,
    [`JPEG of ${bits} bits`]: JPEGS.includes(compression) && bits !== 8,
    'old-style JPEG in tiles or planes':
      compression === COMPRESSION.oldJpeg &&
      (first(tags, TAG.tileWidth, Infinity) < first(tags, TAG.width, 0) ||
        (first(tags, TAG.planar, 1) === 2 && first(tags, TAG.samples, 1) > 1)),
    [`colour model ${color}`]:
      !Object.values(COLOR).includes(color) ||
      (color === COLOR.yCbCr && !JPEGS.includes(compression)),
    [`this kind of ${bits}-bit samples`]: !{ 1: [1, 2, 4, 8, 16], 3: [32] }[
      first(tags, TAG.sampleFormat, 1)
    ]?.includes(bits),
    'this many samples per pixel': first(tags, TAG.samples, 1) > 5,
    'this predictor': first(tags, TAG.predictor, 1) > (bits === 32 ? 1 : 2),
  };
  const problem = Object.keys(problems).find((name) => problems[name]);
  if (problem)
    throw new DuctusError(
      'unsupported',
      `TIFF with ${problem} is not read; save it as 8 or 16 bits with LZW, or as PNG.`,
    );
}

const lacksPart = (bytes: Uint8Array): DuctusError =>
  new DuctusError('truncated-file', 'The TIFF file lacks part of its picture; copy it again.', {
    byte: bytes.length,
  });

/** The stored strips or tiles. Without a byte count, each runs to the next or to the end of the file. */
function storedBlocks(bytes: Uint8Array, tags: Tags): Uint8Array[] {
  const offsets = tags.get(TAG.tileOffsets) ?? tags.get(TAG.stripOffsets) ?? [];
  const sizes = tags.get(TAG.tileBytes) ?? tags.get(TAG.stripBytes) ?? [];
  return offsets.map((offset, i) => {
    const end = sizes[i]
      ? offset + sizes[i]
      : offsets[i + 1] > offset
        ? offsets[i + 1]
        : bytes.length;
    if (offset === 0 || offset >= end || end > bytes.length) throw lacksPart(bytes);
    return bytes.subarray(offset, end);
  });
}

/** A page's samples as stored, interleaved. Strips, tiles and planes are all decoded as small pictures of their own. */
async function samplesOf(
  bytes: Uint8Array,
  tags: Tags,
  width: number,
  height: number,
): Promise<Pixels> {
  const decodeBlock = await blockDecoder(bytes, tags);
  const [bits, channels] = [first(tags, TAG.bits, 1), first(tags, TAG.samples, 1)];
  const blocks = storedBlocks(bytes, tags);
  if (first(tags, TAG.compression, 1) === COMPRESSION.oldJpeg) {
    const size = { width, rows: height, samples: channels };
    return decodeBlock(oldJpegStream(bytes, tags, blocks, size), size);
  }
  const perBlock = first(tags, TAG.planar, 1) === 2 ? 1 : channels;
  const isTiled = tags.has(TAG.tileWidth);
  const blockWidth = first(tags, TAG.tileWidth, width);
  const blockHeight = isTiled
    ? first(tags, TAG.tileHeight, 0)
    : Math.min(height, first(tags, TAG.rowsPerStrip, height));
  requireGridSize(blockWidth, blockHeight);
  const across = Math.ceil(width / blockWidth);
  const perPlane = across * Math.ceil(height / blockHeight);
  const count = (perPlane * channels) / perBlock;
  if (blocks.length < count) throw lacksPart(bytes);
  const samples = new (bits === 32 ? Float32Array : bits === 16 ? Uint16Array : Uint8Array)(
    width * height * channels,
  );
  const stride = Math.ceil((blockWidth * perBlock * bits) / 8);
  for (let block = 0; block < count; block++) {
    const [left, top] = [
      (block % across) * blockWidth,
      Math.floor((block % perPlane) / across) * blockHeight,
    ];
    const rows = isTiled ? blockHeight : Math.min(blockHeight, height - top);
    const data = decodeBlock(blocks[block], { width: blockWidth, rows, samples: perBlock });
    const view = viewOf(data);
    const sampleAt = (start: number, i: number): number => {
      if (bits === 8) return data[start + i];
      if (bits === 16) return view.getUint16(start + 2 * i, true);
      if (bits === 32) return view.getFloat32(start + 4 * i, bytes[0] === 0x49);
      return packedSample(data, start, i, bits);
    };
    for (let y = 0; y < Math.min(rows, height - top); y++) {
      const to = ((top + y) * width + left) * channels + Math.floor(block / perPlane);
      for (let i = 0; i < Math.min(blockWidth, width - left) * perBlock; i++)
        samples[to + (i * channels) / perBlock] = sampleAt(y * stride, i);
    }
  }
  return samples;
}

/** Stored samples as grey or RGB, with any alpha last and unassociated. */
function toColors(samples: Pixels, tags: Tags): { data: Pixels; channels: number } {
  const [bits, channels, color] = [
    first(tags, TAG.bits, 1),
    first(tags, TAG.samples, 1),
    first(tags, TAG.photometric, 0),
  ];
  const white = bits === 32 ? 1 : 2 ** bits - 1;
  const pixels = samples.length / channels;
  if (color === COLOR.palette) {
    const palette = tags.get(TAG.palette) ?? [];
    // Some writers give colours of 8 bits where 16 are due.
    const shift = palette.some((level) => level > 255) ? 8 : 0;
    return {
      channels: 3,
      data: new Uint8Array(3 * pixels).map(
        (_, i) => palette[(i % 3) * 2 ** bits + samples[Math.floor(i / 3) * channels]] >> shift,
      ),
    };
  }
  const colors = color <= COLOR.blackIsZero ? 1 : 3;
  if (channels < (color === COLOR.cmyk ? 4 : colors))
    throw new DuctusError('damaged-file', 'The TIFF page has too few samples for its colours.');
  const extra = first(tags, TAG.extraSamples, channels === colors + 1 ? 2 : 0);
  const hasAlpha = color !== COLOR.cmyk && channels > colors && extra === 2;
  const gain = bits < 8 ? 255 / white : 1;
  if (channels === colors && gain === 1 && color !== COLOR.whiteIsZero)
    return { data: samples, channels };
  const kept = colors + Number(hasAlpha);
  const data = samples.slice(0, pixels * kept).map((_, i) => {
    const at = Math.floor(i / kept) * channels;
    const value = samples[at + (i % kept)];
    if (i % kept === colors) return gain * value;
    if (color === COLOR.cmyk)
      return Math.round(((white - value) * (white - samples[at + 3])) / white);
    // Associated alpha has already scaled the colour, so only the paper is left to add.
    const onPaper =
      extra === 1 && channels > colors
        ? Math.min(white, value + white - samples[at + colors])
        : value;
    return gain * (color === COLOR.whiteIsZero ? white - onPaper : onPaper);
  });
  return { data, channels: kept };
}

async function decodeTiffPage(bytes: Uint8Array, tags: Tags): Promise<Raster> {
  const [width, height] = [first(tags, TAG.width, 0), first(tags, TAG.height, 0)];
  requireGridSize(width, height);
  requireReadable(tags);
  const raster = flatten({
    width,
    height,
    ...toColors(await samplesOf(bytes, tags, width, height), tags),
  });
  const dpi = dpiOf(tags);
  return upright(dpi ? { ...raster, dpi } : raster, tags);
}

/** The pages of a TIFF file, without its thumbnails. */
export function openTiff(bytes: Uint8Array): Pages {
  const pages = readTags(bytes).filter((tags, i) => i === 0 || !(first(tags, TAG.subfile, 0) & 1));
  return { count: pages.length, decode: (index) => decodeTiffPage(bytes, pages[index]) };
}
