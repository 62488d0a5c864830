import type { Raster } from '@ductus/core';
import { type Highlight, highlightPixels } from '@ductus/graphometry';
import { toggle } from '../definition/settings.js';

/** How much of the other pixels shows beside the filled ones. */
const BACKGROUND_SHARE = 0.5;

export const HIDE_REST = toggle('leave the other pixels out of the picture', {
  only: { picture: true },
});

export const highlighted = (image: Raster, groups: Highlight[], hideRest?: boolean): Raster =>
  highlightPixels(image, groups, { background: hideRest ? 0 : BACKGROUND_SHARE });
