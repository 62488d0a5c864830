import { type Box, extent } from '@ductus/core';
import { COLORS } from './colors.js';
import { element, textElement } from './elements.js';
import { imageUrl } from './embed-image.js';
import { lineData, pathData, type Scales } from './path.js';
import type { Layer, Series } from './plot.js';

/** Pixel centres lie on whole numbers. */
const imageBox = (layer: Layer & { type: 'image' }): Box =>
  layer.box ?? { x: -0.5, y: -0.5, width: layer.raster.width, height: layer.raster.height };

/** The lowest and highest value that a layer reaches along an axis. */
export function layerExtent(layer: Layer, axis: 'x' | 'y'): [number, number] {
  if (layer.type !== 'image' && layer.type !== 'boxes') return extent(layer[axis]);
  const boxes = layer.type === 'image' ? [imageBox(layer)] : layer.boxes;
  return extent(
    boxes.flatMap((box) => [box[axis], box[axis] + (axis === 'x' ? box.width : box.height)]),
  );
}

function toPixels(box: Box, scales: Scales): Record<keyof Box, number> {
  const [left, right] = extent([scales.x(box.x), scales.x(box.x + box.width)]);
  const [top, bottom] = extent([scales.y(box.y), scales.y(box.y + box.height)]);
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function eachPoint(
  { x, y }: Series,
  scales: Scales,
  draw: (left: number, top: number, i: number) => string,
): string {
  return Array.from(x, (value, i) =>
    Number.isFinite(value + y[i]) ? draw(scales.x(value), scales.y(y[i]), i) : '',
  ).join('');
}

export function drawLayer(layer: Layer, scales: Scales): string {
  const { color = COLORS.ink, opacity } = layer;
  const filled = (content: string): string =>
    element('g', { fill: color, 'fill-opacity': opacity }, content);
  switch (layer.type) {
    case 'line':
      return element('path', {
        d: lineData(layer, scales),
        fill: 'none',
        stroke: color,
        'stroke-opacity': opacity,
        'stroke-width': layer.width ?? 1.4,
        'stroke-dasharray': layer.dashed ? '4 4' : undefined,
        'stroke-linecap': 'round',
        'stroke-linejoin': 'round',
      });
    case 'polygon':
      return filled(element('path', { d: `${pathData(layer, scales)}Z`, stroke: color }));
    case 'points': {
      const { radius = 3 } = layer;
      return filled(
        eachPoint(layer, scales, (cx, cy, i) =>
          element('circle', { cx, cy, r: typeof radius === 'number' ? radius : radius[i] }),
        ),
      );
    }
    case 'text':
      return filled(
        eachPoint(layer, scales, (x, y, i) =>
          textElement(layer.texts[i], x, y + 4, { 'text-anchor': 'middle' }),
        ),
      );
    case 'boxes':
      return filled(layer.boxes.map((box) => element('rect', toPixels(box, scales))).join(''));
    case 'image':
      return element('image', {
        ...toPixels(imageBox(layer), scales),
        opacity,
        preserveAspectRatio: 'none',
        href: imageUrl(layer.raster),
      });
  }
}
