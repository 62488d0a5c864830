import type { Raster } from '@ductus/core';

const HEADER_BYTES = 54;

/** A 24-bit BMP of an RGB picture. Pages use it in place of the general codecs, which are large. */
export function writeBmp({ width, height, data }: Raster<Uint8Array>): Uint8Array {
  const rowBytes = Math.ceil((width * 3) / 4) * 4;
  const bytes = new Uint8Array(HEADER_BYTES + rowBytes * height);
  const view = new DataView(bytes.buffer);
  bytes.set([0x42, 0x4d]);
  const onePlaneOf24Bits = 1 | (24 << 16);
  [bytes.length, 0, HEADER_BYTES, 40, width, height, onePlaneOf24Bits].forEach((value, i) =>
    view.setUint32(2 + 4 * i, value, true),
  );
  for (let y = 0; y < height; y++) {
    const row = HEADER_BYTES + (height - 1 - y) * rowBytes;
    for (let x = 0; x < width; x++)
      for (let c = 0; c < 3; c++) bytes[row + 3 * x + c] = data[(y * width + x) * 3 + 2 - c];
  }
  return bytes;
}
