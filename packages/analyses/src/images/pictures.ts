import { DuctusError, type Mask, type Raster } from '@ductus/core';
import type { Block } from '@ductus/figures';
import { maskFromRaster } from '@ductus/imaging';
import type { InputFile } from '../run/input-file.js';
import { figureOf, HALF_WIDTH } from '../run/report.js';
import { extensionOf } from '../run/storage.js';

const TALLEST_PX = 600;

/** The white part of a picture. */
export async function readMask(file: InputFile | undefined): Promise<Mask | undefined> {
  return file && maskFromRaster(await file.read('image'));
}

/** One figure of a picture before and after. */
export async function beforeAndAfter(before: Raster, after: Raster): Promise<Block[]> {
  const { imagePlot } = await import('@ductus/figures');
  return figureOf(
    ...[before, after].map((image) => ({
      ...imagePlot(image),
      width: HALF_WIDTH,
      height: TALLEST_PX,
    })),
  );
}

export function requireSvg(file: string): void {
  if (extensionOf(file) !== '.svg')
    throw new DuctusError('unsupported', 'The picture must end in .svg.', { file });
}
