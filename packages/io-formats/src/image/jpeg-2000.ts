import type { Raster, Warning } from '@ductus/core';
import { concatBytes, cutFile, hasSignature, signatureBytes, viewOf } from '../binary/records.js';
import { requireGridSize } from '../limits.js';
import { openPdf } from './pdf.js';
import { dpiFromMetric } from './resolution.js';

/** A codestream begins with its start marker and its size segment. */
const CODESTREAM = '\xff\x4f\xff\x51';
const SIZE_AT = { right: 8, bottom: 12, left: 16, top: 20, components: 40, depth: 42 };
const END_MARKER = 0xffd9;

export const isJpeg2000 = (bytes: Uint8Array): boolean =>
  hasSignature(bytes, '\0\0\0\x0cjP  ') || hasSignature(bytes, CODESTREAM);

function boxOf(bytes: Uint8Array | undefined, type: string): Uint8Array | undefined {
  for (let at = 0; bytes && at + 8 <= bytes.length;) {
    const stated = viewOf(bytes).getUint32(at);
    // A length of 0 runs to the end, and 1 announces a length of eight bytes.
    const size =
      stated === 1 ? Number(viewOf(bytes).getBigUint64(at + 8)) : stated || bytes.length - at;
    if (hasSignature(bytes, type, at + 4))
      return bytes.subarray(at + (stated === 1 ? 16 : 8), at + size);
    at += Math.max(8, size);
  }
  return undefined;
}

/** The resolution of capture, or else that of display. The vertical one comes first. */
function dpiOf(bytes: Uint8Array): Raster['dpi'] {
  const boxes = boxOf(boxOf(bytes, 'jp2h'), 'res ');
  const box = boxOf(boxes, 'resc') ?? boxOf(boxes, 'resd');
  if (!box) return undefined;
  const view = viewOf(box);
  const perMetre = (axis: number): number =>
    (view.getUint16(4 * axis) / view.getUint16(4 * axis + 2)) * 10 ** view.getInt8(8 + axis);
  return dpiFromMetric(perMetre(1), perMetre(0));
}

/** PDFium holds OpenJPEG, with palettes and colour spaces, so the picture is handed to it as a page. */
function asPdf(bytes: Uint8Array, width: number, height: number, components: number): Uint8Array {
  const content = `${width} 0 0 ${height} 0 0 cm /I Do`;
  const colors = components > 2 || boxOf(boxOf(bytes, 'jp2h'), 'pclr') ? 'RGB' : 'Gray';
  const head = [
    '%PDF-1.5',
    '1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj',
    '2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj',
    `3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 ${width} ${height}]/Contents 4 0 R/Resources<</XObject<</I 5 0 R>>>>>> endobj`,
    `4 0 obj <</Length ${content.length}>> stream\n${content}\nendstream endobj`,
    `5 0 obj <</Subtype/Image/Width ${width}/Height ${height}/ColorSpace/Device${colors}/BitsPerComponent 8/SMaskInData 1/Filter/JPXDecode/Length ${bytes.length}>> stream\n`,
  ].join('\n');
  return concatBytes([
    signatureBytes(head),
    bytes,
    signatureBytes('\nendstream endobj\ntrailer <</Root 1 0 R>>\n%%EOF\n'),
  ]);
}

export async function decodeJpeg2000(bytes: Uint8Array, warnings: Warning[]): Promise<Raster> {
  const isBare = hasSignature(bytes, CODESTREAM);
  const stream = isBare ? bytes : boxOf(bytes, 'jp2c');
  const view = stream && viewOf(stream);
  // A writer may pad the stream to an even length.
  if (!view || ![2, 3].some((back) => view.getUint16(view.byteLength - back) === END_MARKER))
    throw cutFile('JPEG 2000', bytes);
  const width = view.getUint32(SIZE_AT.right) - view.getUint32(SIZE_AT.left);
  const height = view.getUint32(SIZE_AT.bottom) - view.getUint32(SIZE_AT.top);
  requireGridSize(width, height);
  const bits = (view.getUint8(SIZE_AT.depth) & 0x7f) + 1;
  if (bits > 8)
    warnings.push({
      code: 'depth-reduced',
      message: `The ${bits} bits of this JPEG 2000 file were reduced to 8.`,
    });
  const components = view.getUint16(SIZE_AT.components);
  if (components % 2 === 0)
    warnings.push({
      code: 'inexact-transparency',
      message: 'This JPEG 2000 file has transparency. Half-transparent parts come out too light.',
    });
  const pages = await openPdf(asPdf(bytes, width, height, components), {});
  try {
    const { channels, data } = await pages.decode(0, []);
    const dpi = isBare ? undefined : dpiOf(bytes);
    return { width, height, channels, data, ...(dpi && { dpi }) };
  } finally {
    pages.close?.();
  }
}
