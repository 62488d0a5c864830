import type { Raster } from '@ductus/core';
import { imagePlot, type Layer, type Plot } from '@ductus/figures';

/** Reports are laid out for a page of this many pixels. */
const PAGE_PX = 930;

/** A titled picture that takes one of `columns` places in a row. */
export function panel(title: string, raster: Raster, columns: number, marks: Layer[] = []): Plot {
  const plot = imagePlot(raster);
  const width = Math.floor(PAGE_PX / columns) - 5;
  return { ...plot, layers: [...plot.layers, ...marks], title, width, height: 1.15 * width };
}
