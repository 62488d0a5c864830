import type { Raster } from '@ductus/core';
import { COLORS, imagePlot, type Plot } from '@ductus/figures';
import type { Grafotyp } from '../outline/grafotyp.js';
import { series } from './series.js';

/** A scan with its contour and both diagonals. */
export function grafotypPlot(scan: Raster, sample: Grafotyp): Plot {
  const { outline, left, right, top, bottom } = sample.contour;
  const plot = imagePlot(scan);
  plot.layers.push(
    { type: 'polygon', ...series(outline), color: COLORS.sky, opacity: 0.25, label: 'contour' },
    { type: 'line', ...series([left, right]), color: COLORS.orange, label: 'W1' },
    { type: 'line', ...series([top, bottom]), color: COLORS.green, label: 'W2' },
  );
  return plot;
}
