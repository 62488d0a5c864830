import { DuctusError, type Raster } from '@ductus/core';
import { flatten } from './flatten.js';
import { optionalDecoder } from './optional-decoder.js';

/** PDFium's C functions, which take and give numbers, and its memory. */
export type Pdfium = Record<`_FPDF${string}`, (...values: number[]) => number> & {
  HEAPU8: Uint8Array;
  wasmExports: { malloc(bytes: number): number; free(pointer: number): void };
};

/** An open document. */
export interface PdfDocument {
  pdfium: Pdfium;
  handle: number;
  close(): void;
}

const PASSWORD_ERROR = 4;

const loadPdfium = optionalDecoder('@hyzyla/pdfium', 'PDF and JPEG 2000', async () => {
  // The browser's build carries its WebAssembly inside, so that it needs no URL.
  const { PDFiumLibrary } = await (globalThis.process?.versions?.node
    ? import('@hyzyla/pdfium')
    : import('@hyzyla/pdfium/browser/base64'));
  const library = await PDFiumLibrary.init({ disableBase64Warning: true } as object);
  return (library as unknown as { module: Pdfium }).module;
});

export async function openDocument(bytes: Uint8Array): Promise<PdfDocument> {
  const pdfium = await loadPdfium();
  const pointer = pdfium.wasmExports.malloc(bytes.length);
  if (!pointer)
    throw new DuctusError('limit-exceeded', 'This PDF file is too large; split it into pages.');
  pdfium.HEAPU8.set(bytes, pointer);
  const handle = pdfium._FPDF_LoadMemDocument(pointer, bytes.length, 0);
  const close = (): void => {
    if (handle) pdfium._FPDF_CloseDocument(handle);
    pdfium.wasmExports.free(pointer);
  };
  if (handle) return { pdfium, handle, close };
  close();
  throw pdfium._FPDF_GetLastError() === PASSWORD_ERROR
    ? new DuctusError('not-allowed', 'This PDF file needs a password; save a copy without one.')
    : new DuctusError('damaged-file', 'This PDF file is damaged or cut off.');
}

/** Calls a function that answers through a pointer, and gives the bytes that it wrote. */
export function written(
  pdfium: Pdfium,
  size: number,
  call: (pointer: number) => void,
): ArrayBuffer {
  const pointer = pdfium.wasmExports.malloc(size);
  pdfium.HEAPU8.fill(0, pointer, pointer + size);
  call(pointer);
  const { buffer } = pdfium.HEAPU8.slice(pointer, pointer + size);
  pdfium.wasmExports.free(pointer);
  return buffer;
}

/** Copies a BGRA bitmap out of PDFium, and frees it. */
export function takeBitmap(pdfium: Pdfium, bitmap: number): Raster {
  if (!bitmap)
    throw new DuctusError('damaged-file', 'The picture is damaged, or too large to decode.');
  const width = pdfium._FPDFBitmap_GetWidth(bitmap);
  const height = pdfium._FPDFBitmap_GetHeight(bitmap);
  const start = pdfium._FPDFBitmap_GetBuffer(bitmap) >>> 0;
  const data = pdfium.HEAPU8.slice(start, start + 4 * width * height);
  pdfium._FPDFBitmap_Destroy(bitmap);
  for (let at = 0; at < data.length; at += 4) {
    const blue = data[at];
    data[at] = data[at + 2];
    data[at + 2] = blue;
  }
  return flatten({ width, height, channels: 4, data });
}
