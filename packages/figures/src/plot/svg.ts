import { clamp, escapeMarkup, extent } from '@ductus/core';
import { scaleLinear } from 'd3-scale';
import { COLORS } from './colors.js';
import { element, textElement } from './elements.js';
import { drawLayer, layerExtent } from './layers.js';
import type { Scales } from './path.js';
import type { Axis, Plot } from './plot.js';
import { drawScaleBar, SCALE_BAR_PX } from './scale-bar.js';

type Range = [number, number];

/** The drawing area within the picture, in pixels, and the data range that it shows. */
interface Frame {
  left: number;
  top: number;
  right: number;
  bottom: number;
  x: Range;
  y: Range;
}

const FONT_PX = 11;
/** A generous mean glyph width; there is no DOM to measure text with. */
const GLYPH_PX = 6.6;
const GRID = '#e4e7eb';

function rangeOf(plot: Plot, axis: 'x' | 'y'): Range {
  const given = plot[axis]?.range;
  if (given) return given;
  const [lowest, highest] = extent(plot.layers.flatMap((layer) => layerExtent(layer, axis)));
  if (!Number.isFinite(lowest + highest)) return [0, 1];
  const tight = plot.layers.some(({ type }) => type === 'image');
  const padding = lowest === highest ? 1 : tight ? 0 : 0.04 * (highest - lowest);
  return [lowest - padding, highest + padding];
}

function ticksOf(axis: Axis | undefined, range: Range, count: number): [number, string][] {
  if (!axis) return [];
  if (axis.categories) return axis.categories.map((name, i) => [i, name]);
  return scaleLinear(range, [0, 1])
    .ticks(count)
    .map((value) => [value, String(value)]);
}

function frameOf(plot: Plot, top: number): Frame {
  const { width = 640, height = 320 } = plot;
  let [x, y] = [rangeOf(plot, 'x'), rangeOf(plot, 'y')];
  const tickWidth = GLYPH_PX * Math.max(0, ...ticksOf(plot.y, y, 6).map(([, text]) => text.length));
  const left = plot.y ? tickWidth + (plot.y.label ? 28 : 10) : 1;
  const right = width - (plot.x ? 16 : 1);
  let drawnHeight = height - top - (plot.x ? 38 : 1);
  if (plot.spatial) {
    const scale = Math.min((right - left) / (x[1] - x[0]), drawnHeight / (y[1] - y[0]));
    drawnHeight = clamp(scale * (y[1] - y[0]), 60, Math.max(60, drawnHeight));
    const widen = ([from, to]: Range, span: number): Range => [
      (from + to - span) / 2,
      (from + to + span) / 2,
    ];
    [x, y] = [widen(x, (right - left) / scale), widen(y, drawnHeight / scale)];
  }
  return { left, top, right, bottom: top + drawnHeight, x, y };
}

function drawAxes(plot: Plot, frame: Frame, scales: Scales): string {
  const { left, top, right, bottom } = frame;
  const centred = { 'text-anchor': 'middle' };
  const rule = (x1: number, y1: number, x2: number, y2: number): string =>
    element('line', { x1, y1, x2, y2, stroke: GRID });
  return [
    ...ticksOf(plot.x, frame.x, (right - left) / 80).map(
      ([value, text]) =>
        rule(scales.x(value), top, scales.x(value), bottom) +
        textElement(text, scales.x(value), bottom + 15, centred),
    ),
    ...ticksOf(plot.y, frame.y, clamp((bottom - top) / 45, 2, 6)).map(
      ([value, text]) =>
        rule(left, scales.y(value), right, scales.y(value)) +
        textElement(text, left - 5, scales.y(value) + 4, { 'text-anchor': 'end' }),
    ),
    plot.x?.label ? textElement(plot.x.label, (left + right) / 2, bottom + 32, centred) : '',
    plot.y?.label
      ? textElement(plot.y.label, -(top + bottom) / 2, 12, { ...centred, transform: 'rotate(-90)' })
      : '',
  ].join('');
}

/** The title and legend, and the height that they take. */
function drawHeading(plot: Plot): { markup: string; height: number } {
  const { title, layers, width = 640 } = plot;
  let markup = title ? textElement(title, 1, 14, { 'font-size': 13, 'font-weight': 'bold' }) : '';
  let height = title ? 22 : 6;
  let x = Infinity;
  for (const { label, color = COLORS.ink } of layers) {
    if (!label) continue;
    const entryWidth = 28 + GLYPH_PX * label.length;
    if (x + entryWidth > width) [x, height] = [1, height + 17];
    markup +=
      element('rect', { x, y: height - 15, width: 10, height: 10, fill: color }) +
      textElement(label, x + 14, height - 6);
    x += entryWidth;
  }
  return { markup, height };
}

/**
 * Draws a plot as a self-contained SVG document.
 *
 * @example
 * const svg = plotToSvg({ x: { label: 'Time (s)' }, layers: [{ type: 'line', x: [0, 1], y: [2, 3] }] });
 */
export function plotToSvg(plot: Plot): string {
  const heading = drawHeading(plot);
  const frame = frameOf(plot, heading.height);
  const { left, top, right, bottom } = frame;
  const linear =
    ([from, to]: Range, start: number, end: number) =>
    (value: number): number =>
      start + ((value - from) / (to - from)) * (end - start);
  const scales = {
    x: linear(frame.x, left, right),
    y: plot.spatial ? linear(frame.y, top, bottom) : linear(frame.y, bottom, top),
  };
  const width = plot.width ?? 640;
  const underAxis = Math.ceil(bottom + (plot.x ? 38 : 1));
  const height = underAxis + (plot.scaleBar ? SCALE_BAR_PX : 0);
  const area = { x: left, y: top, width: right - left, height: bottom - top };
  // Plots share a page, so the id names the rectangle: equal ids then clip alike.
  const clip = `clip-${Object.values(area).map(Math.round).join('-')}`;
  const content = [
    element('title', {}, escapeMarkup(plot.title ?? 'Plot')),
    element('rect', { width, height, fill: '#fff' }),
    element('clipPath', { id: clip }, element('rect', area)),
    heading.markup,
    drawAxes(plot, frame, scales),
    element(
      'g',
      { 'clip-path': `url(#${clip})` },
      plot.layers.map((layer) => drawLayer(layer, scales)).join(''),
    ),
    element('rect', { ...area, fill: 'none', stroke: COLORS.grey }),
    plot.scaleBar
      ? drawScaleBar(plot.scaleBar, frame.x[1] - frame.x[0], { left, right, top: underAxis })
      : '',
  ];
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    role: 'img',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
  };
  return element(
    'svg',
    {
      ...attributes,
      'font-family': 'system-ui, sans-serif',
      'font-size': FONT_PX,
      fill: COLORS.ink,
    },
    content.join(''),
  );
}
