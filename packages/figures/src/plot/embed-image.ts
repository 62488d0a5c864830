import { clamp, type Raster, requirePixels, whiteLevel } from '@ductus/core';
import { encode } from 'fast-png';

/** Larger pictures are averaged down: no page shows more, and reports stay small. */
const MAX_SIDE_PX = 1400;

/** A raster as a PNG `data:` URL. Missing values show white. */
export function imageUrl(raster: Raster, maxSidePx = MAX_SIDE_PX): string {
  requirePixels(raster);
  const { channels } = raster;
  const step = Math.ceil(Math.max(raster.width, raster.height) / maxSidePx) || 1;
  const [width, height] = [Math.ceil(raster.width / step), Math.ceil(raster.height / step)];
  const [sums, counts] = [
    new Float32Array(width * height * channels),
    new Uint32Array(width * height),
  ];
  for (let y = 0, from = 0; y < raster.height; y++) {
    for (let x = 0; x < raster.width; x++) {
      const to = Math.floor(y / step) * width + Math.floor(x / step);
      counts[to]++;
      for (let c = 0; c < channels; c++) sums[to * channels + c] += raster.data[from++];
    }
  }
  const gain = 255 / whiteLevel(raster);
  const data = new Uint8Array(sums.length).map((_, i) =>
    Number.isNaN(sums[i])
      ? 255
      : clamp(Math.round((sums[i] * gain) / counts[Math.floor(i / channels)]), 0, 255),
  );
  return `data:image/png;base64,${base64(encode({ width, height, channels, data }))}`;
}

export function base64(bytes: Uint8Array): string {
  let binary = '';
  for (let i = 0; i < bytes.length; i += 8192)
    binary += String.fromCharCode(...bytes.subarray(i, i + 8192));
  return btoa(binary);
}
