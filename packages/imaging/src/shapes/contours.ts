import { type Mask, type Point, requirePixels } from '@ductus/core';
import { withOpenCv } from '../opencv/adapter.js';

/** A closed outline. It runs through the centres of the edge pixels, half a pixel inside the true edge. */
export interface Contour {
  points: Point[];
  /** For the outline of a hole, the index of the outline around it. */
  holeIn?: number;
}

const [TWO_LEVELS, EVERY_POINT] = [2, 1];

/**
 * The outlines of the pieces of a mask and of their holes (Suzuki and Abe 1985).
 *
 * @source Suzuki and Abe 1985
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `size-mismatch` if sizes differ; `unsupported` for what it cannot handle.
 * @example
 * const [outline] = await contours(mask);
 */
export function contours(mask: Mask): Promise<Contour[]> {
  return withOpenCv((cv, own) => {
    requirePixels(mask, 'The mask');
    const [source, found, tree] = [
      own(new cv.Mat(mask.height, mask.width, 0)),
      own(new cv.MatVector()),
      own(new cv.Mat()),
    ];
    source.data.set(mask.data);
    cv.findContours(source, found, tree, TWO_LEVELS, EVERY_POINT);
    return Array.from({ length: found.size() }, (_, index) => {
      const xy = own(found.get(index)).data32S;
      const points = Array.from({ length: xy.length / 2 }, (_, i) => ({
        x: xy[2 * i],
        y: xy[2 * i + 1],
      }));
      const parent = tree.data32S[4 * index + 3];
      return parent < 0 ? { points } : { points, holeIn: parent };
    });
  });
}
