import { type Plane, planeOf } from '@ductus/imaging/planes';
import type { Box, Mask } from '@ductus/core';

/** The box around the pixels that have any weight. */
export function boundsOf({ width, height, data }: Plane): Box {
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, i = 0; y < height; y++) {
    for (let x = 0; x < width; x++, i++) {
      if (data[i] === 0) continue;
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = y;
    }
  }
  return { x: left, y: top, width: right - left + 1, height: bottom - top + 1 };
}

export function cutOut({ width, data }: Plane | Mask, box: Box): Plane {
  const part = planeOf(box);
  for (let y = 0; y < box.height; y++) {
    const start = (box.y + y) * width + box.x;
    part.data.set(data.subarray(start, start + box.width), y * box.width);
  }
  return part;
}

/** Writes a part back into the plane that it was cut from. */
export function putBack(plane: Plane, part: Plane, box: Box): void {
  for (let y = 0; y < box.height; y++)
    plane.data.set(
      part.data.subarray(y * box.width, (y + 1) * box.width),
      (box.y + y) * plane.width + box.x,
    );
}
