import type { SurfaceShape } from '../surfaces/sampling.js';

/** Arsenal's kinds of mark on the head of a case, and then on its side. */
export const CASE_MARKS = [
  'breech-face',
  'firing-pin',
  'firing-pin-drag',
  'ejector',
  'rammer',
  'extractor',
  'ejection-port',
  'magazine-lip-loading',
  'magazine-lip-ejection',
  'chamber',
  'barrel-edge',
  'feed-ramp',
  'slide-underside',
] as const;

/** A coded mark on a scan, in µm from its top left corner. */
export interface CaseRegion {
  kind: (typeof CASE_MARKS)[number];
  /** @defaultValue the whole scan */
  shape?: SurfaceShape;
  hole?: SurfaceShape;
}
