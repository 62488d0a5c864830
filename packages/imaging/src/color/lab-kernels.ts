// Lab of RGB images in whole levels, in WebAssembly. Each function says whether it could do the work.
import { type Raster, whiteLevel } from '@ductus/core';
import { lazyKernels } from '@ductus/spectral/kernel';
import { KERNELS } from '../kernels.generated.js';

const kernelsWith =
  lazyKernels<Record<'toLab' | 'toRgb', (...addressesAndSizes: number[]) => void>>(KERNELS);

/** The values that are converted at a time, which stay in the cache. */
const BATCH = 3 * 4096;
const LAB_AT = 0;
const RGB_AT = LAB_AT + 4 * BATCH;
const TABLES_AT = RGB_AT + 2 * BATCH;

/** The kernels with these tables in their memory, for an image that is worth copying the tables. */
function prepare(image: Raster, tables: Float64Array[]) {
  const [{ length, byteLength }] = tables;
  if (image.channels !== 3 || whiteLevel(image) === 1 || image.data.length < length)
    return undefined;
  const kernels = kernelsWith(TABLES_AT + tables.length * byteLength);
  if (!kernels) return undefined;
  const { buffer } = kernels.memory;
  const addresses = tables.map((_, i) => TABLES_AT + i * byteLength);
  tables.forEach((table, i) => new Float64Array(buffer, addresses[i]).set(table));
  const floats = new Float32Array(buffer, LAB_AT, BATCH);
  const levels = new Uint16Array(buffer, RGB_AT, BATCH);
  return { kernels, addresses, floats, levels };
}

export function labByKernel(
  image: Raster,
  lab: Float32Array,
  tables: { linear: Float64Array; stepsPerLevel: number; roots: Float64Array },
): boolean {
  const prepared = prepare(image, [tables.linear, tables.roots]);
  if (!prepared) return false;
  const { kernels, addresses, floats, levels } = prepared;
  const stride = tables.stepsPerLevel * Float64Array.BYTES_PER_ELEMENT;
  for (let at = 0; at < lab.length; at += BATCH) {
    const batch = image.data.subarray(at, at + BATCH);
    levels.set(batch);
    kernels.toLab(RGB_AT, LAB_AT, batch.length / 3, addresses[0], stride, addresses[1]);
    lab.set(floats.subarray(0, batch.length), at);
  }
  return true;
}

export function rgbByKernel(lab: Raster, image: Raster, table: Float64Array): boolean {
  const prepared = whiteLevel(lab) === 1 && prepare(image, [table]);
  if (!prepared) return false;
  const { kernels, addresses, floats, levels } = prepared;
  for (let at = 0; at < lab.data.length; at += BATCH) {
    const batch = lab.data.subarray(at, at + BATCH);
    floats.set(batch);
    kernels.toRgb(LAB_AT, RGB_AT, batch.length / 3, addresses[0], whiteLevel(image));
    image.data.set(levels.subarray(0, batch.length), at);
  }
  return true;
}
