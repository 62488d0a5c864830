import { COLORS } from './colors.js';
import { element, textElement } from './elements.js';
import type { Plot } from './plot.js';

const MM_PER_INCH = 25.4;
/** The bar takes at most this share of the picture's width. */
const LONGEST_SHARE = 0.25;
export const SCALE_BAR_PX = 18;

/** The largest of 1, 2 and 5 times a power of ten that is not above a length. */
function roundBelow(length: number): number {
  const power = 10 ** Math.floor(Math.log10(length));
  return Number((([5, 2].find((step) => step * power <= length) ?? 1) * power).toPrecision(1));
}

/** A bar under an image, in millimetres, or in pixels where the resolution is unknown. `span` is the width shown, in pixels of the image. */
export function drawScaleBar(
  { dpi }: NonNullable<Plot['scaleBar']>,
  span: number,
  area: { left: number; right: number; top: number },
): string {
  const shown = dpi ? (span * MM_PER_INCH) / dpi : span;
  const length = roundBelow(LONGEST_SHARE * shown);
  const width = (length / shown) * (area.right - area.left);
  const label = dpi ? `${length} mm at ${Math.round(dpi)} dpi` : `${length} px`;
  return (
    element('rect', { x: area.left, y: area.top + 7, width, height: 4, fill: COLORS.ink }) +
    textElement(label, area.left + width + 6, area.top + 13)
  );
}
