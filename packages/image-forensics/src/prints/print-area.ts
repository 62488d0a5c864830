import { blurred, maskOf, type Plane, planeOf, widelyBlurred } from '@ductus/imaging/planes';
import type { Mask } from '@ductus/core';
import { components } from '@ductus/imaging';
import { roughQuantile } from './density.js';
import { TONE_SIGMA_PX } from './divide.js';

/** Ridges have at least this contrast, both outright and as a share of the print's best. */
const LEAST_CONTRAST = { level: 0.012, share: 0.16 };
/** Holes and specks below this many pixels are filled or dropped: about four ridges square. */
const SMALLEST_PATCH = 1500;

/** The ridge pattern at even contrast, and the area that holds one. */
export function printArea(grey: Plane): { pattern: Plane; area: Mask } {
  const [fine, tone] = [1, TONE_SIGMA_PX].map((sigma) => blurred(grey, sigma).data);
  const power = blurred(
    planeOf(grey, (i) => (fine[i] - tone[i]) ** 2),
    5,
  );
  const contrast = planeOf(grey, (i) => Math.sqrt(power.data[i]));
  const least = Math.max(
    LEAST_CONTRAST.level,
    LEAST_CONTRAST.share * roughQuantile(contrast, 0.99),
  );
  const share = widelyBlurred(
    planeOf(grey, (i) => Number(contrast.data[i] > least)),
    8,
  ).data;
  let area = maskOf(grey, (i) => share[i] > 0.7);
  for (const inside of [0, 1]) {
    const { data } = area;
    const { labels, areas } = components(maskOf(grey, (i) => data[i] === inside));
    area = maskOf(grey, (i) =>
      labels[i] > 0 && areas[labels[i] - 1] < SMALLEST_PATCH ? !inside : data[i] === 1,
    );
  }
  return { pattern: planeOf(grey, (i) => (tone[i] - fine[i]) / (contrast.data[i] + least)), area };
}
