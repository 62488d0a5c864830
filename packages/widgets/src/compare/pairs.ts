import type { Point } from '@ductus/core';

/** One feature in both images, each in its own pixels. */
export interface PointPair {
  a: Point;
  b: Point;
}
