import { type Box, DuctusError, MM_PER_INCH, type Point } from '@ductus/core';
import { element, pixels, textElement } from '../plot/elements.js';
import { imageUrl } from '../plot/embed-image.js';
import type { BoxStyle, ImageElement, LineElement, Stroke, TextElement } from './document.js';
import { wrapText } from './text-layout.js';

/** An element's markup, and the corners of the room that it takes. */
export interface Drawn {
  svg: string;
  corners: Point[];
}

export const MM_PER_PT = MM_PER_INCH / 72;
/** In line widths. */
const DASHES = { solid: [], none: [], dashed: [6, 3], dotted: [1, 2], 'dash-dot': [6, 2, 1, 2] };
/** How far the baseline lies below the middle of a line, in ems. */
const BASELINE = 0.35;

export const cornersOf = ({ x, y, width, height }: Box): Point[] =>
  [0, 1, 2, 3].map((k) => ({ x: x + (k % 2) * width, y: y + (k >> 1) * height }));

function pen(stroke?: Stroke): Record<string, string | number | undefined> {
  if (!stroke || stroke.style === 'none') return {};
  const width = (stroke.widthPt ?? 0.5) * MM_PER_PT;
  const dashes = DASHES[stroke.style ?? 'solid'].map((length) => pixels(length * width));
  return {
    stroke: stroke.color ?? '#000',
    'stroke-width': width,
    'stroke-dasharray': dashes.join(' ') || undefined,
  };
}

export function boxSvg({ x, y, width, height }: Box, { stroke, fill }: BoxStyle): string {
  return stroke || fill
    ? element('rect', { x, y, width, height, fill: fill ?? 'none', ...pen(stroke) })
    : '';
}

/** Shows only what lies in a box; the content is placed from the box's corner. */
export const framed = ({ x, y, width, height }: Box, content: string): string =>
  element('svg', { x, y, width, height, overflow: 'hidden' }, content);

const pointList = (points: Point[]): string =>
  points.map(({ x, y }) => `${pixels(x)},${pixels(y)}`).join(' ');

function capSvg(cap: LineElement['start'], tip: Point, before: Point, stroke: Stroke): string {
  if (!cap) return '';
  const [size, fill] = [0.9 + 3 * (stroke.widthPt ?? 0.5) * MM_PER_PT, stroke.color ?? '#000'];
  if (cap === 'dot') return element('circle', { cx: tip.x, cy: tip.y, r: size / 3, fill });
  const angle = Math.atan2(before.y - tip.y, before.x - tip.x);
  const [reach, spread] = cap === 'arrow' ? [1.6 * size, 0.3] : [0.7 * size, Math.PI / 2];
  const barbs = [angle - spread, angle + spread].map((turn) => ({
    x: tip.x + reach * Math.cos(turn),
    y: tip.y + reach * Math.sin(turn),
  }));
  return cap === 'arrow'
    ? element('polygon', { points: pointList([tip, ...barbs]), fill })
    : element('polyline', { points: pointList(barbs), ...pen({ ...stroke, style: 'solid' }) });
}

export function drawLine({
  points,
  closed,
  start,
  end,
  stroke = {},
  fill = 'none',
}: LineElement): Drawn {
  const [last, beforeLast] = [...points].reverse();
  const svg =
    element(closed ? 'polygon' : 'polyline', { points: pointList(points), fill, ...pen(stroke) }) +
    capSvg(start, points[0], points[1], stroke) +
    capSvg(end, last, beforeLast, stroke);
  return { svg, corners: points };
}

/** An image's sides on the page. */
function placedSize({ image, width, height, scale, fit }: ImageElement): number[] {
  const { dpi } = image;
  const sides = [image.width / (dpi?.x ?? 1), image.height / (dpi?.y ?? 1)];
  const zooms = [width, height].flatMap((side, axis) => (side ? [side / sides[axis]] : []));
  if (fit && (scale || zooms.length === 0))
    throw new DuctusError(
      'invalid-argument',
      'A fitted image needs a width or height, and no scale.',
    );
  if (!scale && zooms.length > 0)
    return sides.map((side) => side * (fit === 'cover' ? Math.max(...zooms) : Math.min(...zooms)));
  if (!dpi)
    throw new DuctusError(
      'missing-scale',
      'An image without dpi has no true size; calibrate it, or give a width and no scale.',
    );
  return sides.map((side) => side * MM_PER_INCH * (scale ?? 1));
}

export function drawImage(item: ImageElement): Drawn {
  const [width, height] = placedSize(item);
  const frame = { x: item.x, y: item.y, width: item.width ?? width, height: item.height ?? height };
  const { anchor = { x: 0.5, y: 0.5 } } = item;
  const picture = element('image', {
    x: anchor.x * (frame.width - width),
    y: anchor.y * (frame.height - height),
    width,
    height,
    preserveAspectRatio: 'none',
    href: imageUrl(item.image, Infinity),
  });
  return { svg: framed(frame, picture) + boxSvg(frame, item), corners: cornersOf(frame) };
}

export function drawText(item: TextElement): Drawn {
  const { x, y, width, bold = false, paddingMm = 0, align = 'left', verticalAlign = 'top' } = item;
  const size = (item.sizePt ?? 10) * MM_PER_PT;
  const pitch = size * (item.lineSpacing ?? 1.25);
  const lines = wrapText(item.text, (width - 2 * paddingMm) / size, bold);
  const needed = lines.length * pitch + 2 * paddingMm;
  const box = { x, y, width, height: Math.max(needed, item.height ?? 0) };
  const top =
    y + paddingMm + { top: 0, middle: 0.5, bottom: 1 }[verticalAlign] * (box.height - needed);
  const left = x + { left: paddingMm, center: width / 2, right: width - paddingMm }[align];
  const style = {
    'font-size': size,
    'font-weight': bold ? 'bold' : undefined,
    'font-style': item.italic ? 'italic' : undefined,
    'text-anchor': { left: undefined, center: 'middle', right: 'end' }[align],
    'xml:space': 'preserve',
    fill: item.color,
  };
  const rows = lines.map(
    (line, k) => line && textElement(line, left, top + (k + 0.5) * pitch + BASELINE * size, style),
  );
  return { svg: boxSvg(box, item) + rows.join(''), corners: cornersOf(box) };
}
