import {
  type Box,
  DuctusError,
  escapeMarkup,
  formatCell,
  type Point,
  type Raster,
  requirePositive,
} from '@ductus/core';
import { COLORS, imagePlot, type Plot, plotToSvg } from '@ductus/figures';
import { crop } from '@ductus/imaging';
import type { Examination } from '../examination/examination.js';
import { outlineOf } from '../examination/shapes.js';
import { flattenCurve, measurePoints } from '../examination/tools.js';
import { dpiFromRuler, scaleOf } from '../scale.js';
import { series } from './series.js';

const BREAK = { x: NaN, y: NaN };

/** A scan with an examiner's shapes, and the marks numbered in order with their values. */
export function examinationPlot(scan: Raster, examination: Examination): Plot {
  const { marks, features, shapes = [], ruler, image } = examination;
  const plot = imagePlot(scan);
  for (const shape of shapes) {
    const outline = series(outlineOf(shape));
    const { color = COLORS.green, width, text = '' } = shape;
    plot.layers.push(
      shape.type === 'text'
        ? { type: 'text', ...outline, texts: [text], color }
        : { type: 'line', ...outline, color, width },
    );
  }
  const scale = scaleOf(ruler ? { dpi: dpiFromRuler(ruler) } : image);
  const label = (
    { feature, points, note = '' }: Examination['marks'][number],
    i: number,
  ): string => {
    const tool = features.find(({ name }) => name === feature)?.tool;
    const reading = tool && measurePoints(tool, points, scale);
    return `${i + 1}: ${reading ? `${formatCell(reading.value)} ${reading.unit}` : ''} ${note}`;
  };
  const lines = marks.flatMap(({ feature, points }) => {
    const tool = features.find(({ name }) => name === feature)?.tool;
    if (tool === 'curve') return [...flattenCurve(points), BREAK];
    if (tool === 'area') return [...points, points[0], BREAK];
    const twoLines = points.length === 4 && tool !== 'path' && tool !== 'size';
    return twoLines
      ? [points[0], points[1], BREAK, points[2], points[3], BREAK]
      : [...points, BREAK];
  });
  plot.layers.push(
    { type: 'line', ...series(lines), color: COLORS.orange },
    {
      type: 'text',
      ...series(
        marks
          .map(({ points }) => points.reduce((a, b) => (b.y < a.y ? b : a)))
          .map(({ x, y }) => ({ x, y: y - scan.height / 40 })),
      ),
      texts: marks.map(label),
      color: COLORS.blue,
    },
  );
  return plot;
}

/** A modular grid, in pixels. */
export interface GridOptions {
  step: number;
  /** @defaultValue `step` */
  stepY?: number;
  /** @defaultValue the top left corner */
  origin?: Point;
  color?: string;
}

/** A scan under a square or rectangular grid, whose module may be a nib's width or a letter's height. */
export function gridPlot(scan: Raster, options: GridOptions): Plot {
  const { step, stepY = step, origin = { x: 0, y: 0 }, color = COLORS.orange } = options;
  const places = (start: number, module: number, size: number): number[] => {
    if (!(module >= 1 && module < Infinity))
      throw new DuctusError('invalid-argument', "A grid's step is at least one pixel.");
    const first = ((start % module) + module) % module;
    return Array.from({ length: Math.ceil((size - first) / module) }, (_, i) => first + i * module);
  };
  const lines = [
    ...places(origin.x, step, scan.width).flatMap((x) => [
      { x, y: 0 },
      { x, y: scan.height - 1 },
      BREAK,
    ]),
    ...places(origin.y, stepY, scan.height).flatMap((y) => [
      { x: 0, y },
      { x: scan.width - 1, y },
      BREAK,
    ]),
  ];
  const plot = imagePlot(scan);
  plot.layers.push({ type: 'line', ...series(lines), color, width: 0.7 });
  return plot;
}

/** A piece of a scan that has a resolution. */
export interface LetterSample {
  scan: Raster;
  box: Box;
  name?: string;
}

/** The paper around a cell, and under it for its name, in mm. */
const GAP_MM = 5;

/** Samples from scans of any resolution as one SVG sheet, which prints at true size or at a stated magnification. */
export function sampleTableSvg(
  samples: readonly LetterSample[],
  options: { widthMm?: number; magnification?: number } = {},
): string {
  const { widthMm = 190, magnification = 1 } = options;
  if (samples.length === 0)
    throw new DuctusError('empty-input', 'There are no samples to lay out.');
  let [x, y, rowHeight, right] = [0, 0, 0, requirePositive(widthMm, 'widthMm')];
  const cells = samples.map(({ scan, box, name }, index) => {
    const { unit, pixelSize } = scaleOf(scan);
    if (unit !== 'mm')
      throw new DuctusError(
        'missing-scale',
        `Sample ${index + 1} has no resolution; give its scan one (dpi).`,
      );
    const raster = crop(scan, box);
    const [width, height] = [raster.width, raster.height].map(
      (side) => side * pixelSize * requirePositive(magnification, 'magnification'),
    );
    if (x > 0 && x + width > widthMm) [x, y, rowHeight] = [0, y + rowHeight + GAP_MM, 0];
    const [source] = /data:image\/[^"]+/.exec(plotToSvg(imagePlot(raster))) ?? [];
    const cell = `<image x="${x}" y="${y}" width="${width}" height="${height}" href="${source}"/><text x="${x}" y="${y + height + 3}">${escapeMarkup(name ?? String(index + 1))}</text>`;
    [right, x, rowHeight] = [
      Math.max(right, x + width),
      x + width + GAP_MM,
      Math.max(rowHeight, height),
    ];
    return cell;
  });
  const bar = y + rowHeight + 2 * GAP_MM;
  const ruler = `<path d="M0 ${bar}h${10 * magnification}" stroke="black" stroke-width="0.3"/><text y="${bar + 3}">10 mm</text>`;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${right}mm" height="${bar + GAP_MM}mm" viewBox="0 0 ${right} ${bar + GAP_MM}" font-family="sans-serif" font-size="2.5">${cells.join('')}${ruler}</svg>`;
}
