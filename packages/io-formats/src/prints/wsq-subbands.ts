import type { Box } from '@ductus/core';

/** How a region is split, as its four quarters in reading order. `null` is a subband. */
type Split = Split[] | null;

/** The synthesis filters, each from its centre outwards. */
export interface Filters {
  low: number[];
  high: number[];
}

/** A region that was split. In a quarter on the right or below, the high band of that axis comes first. */
interface Region extends Box {
  highFirstX: boolean;
  highFirstY: boolean;
}

const ONCE: Split = [null, null, null, null];
const TWICE: Split = [ONCE, ONCE, ONCE, ONCE];
/** The standard's tree. The last quarter of the picture is never coded. */
const TREE: Split = [
  [[[ONCE, null, null, null], ONCE, ONCE, ONCE], TWICE, TWICE, null],
  ONCE,
  ONCE,
  null,
];

/** The subbands in the order of their numbers, and the regions in the order in which they are joined. */
export function subbandLayout(
  width: number,
  height: number,
): { subbands: Box[]; regions: Region[] } {
  const subbands: Box[] = [];
  const regions: Region[] = [];
  const firstPart = (length: number, highFirst: boolean): number =>
    (highFirst ? length : length + 1) >> 1;
  const visit = (split: Split, region: Region): void => {
    if (!split) return void subbands.push(region);
    const left = firstPart(region.width, region.highFirstX);
    const top = firstPart(region.height, region.highFirstY);
    split.forEach((quarter, i) => {
      const isRight = i % 2 === 1;
      const isBelow = i >= 2;
      visit(quarter, {
        x: region.x + (isRight ? left : 0),
        y: region.y + (isBelow ? top : 0),
        width: isRight ? region.width - left : left,
        height: isBelow ? region.height - top : top,
        highFirstX: isRight,
        highFirstY: isBelow,
      });
    });
    regions.push(region);
  };
  visit(TREE, { x: 0, y: 0, width, height, highFirstX: false, highFirstY: false });
  return { subbands, regions };
}

/** Makes the function that joins the two bands of a line in place, mirrored about its first and last sample. */
function lineJoiner(
  plane: Float32Array,
  length: number,
  step: number,
  highFirst: boolean,
  filters: Filters,
): (start: number) => void {
  const reach = Math.max(filters.low.length, filters.high.length) - 1;
  const lowAt = highFirst ? length >> 1 : 0;
  const highAt = highFirst ? 0 : (length + 1) >> 1;
  const period = Math.max(1, 2 * length - 2);
  // The low band gives the even samples of the line, and the high band the odd ones.
  const sources = Int32Array.from({ length: length + 2 * reach }, (_, i) => {
    const folded = Math.abs(i - reach) % period;
    const at = Math.min(folded, period - folded);
    return step * ((at % 2 ? highAt : lowAt) + (at >> 1));
  });
  const taps = [0, 1].map((parity) =>
    Float64Array.from(
      { length: 2 * reach + 1 },
      (_, i) => ((parity + i + reach) % 2 ? filters.high : filters.low)[Math.abs(i - reach)] ?? 0,
    ),
  );
  const line = new Float32Array(sources.length);
  return (start) => {
    for (let i = 0; i < line.length; i++) line[i] = plane[start + sources[i]];
    for (let at = 0; at < length; at++) {
      const weights = taps[at % 2];
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += weights[i] * line[at + i];
      plane[start + at * step] = sum;
    }
  };
}

/** The inverse wavelet transform, in place. */
export function joinSubbands(
  plane: Float32Array,
  width: number,
  regions: Region[],
  filters: Filters,
): void {
  for (const region of regions) {
    const corner = region.y * width + region.x;
    const joinColumn = lineJoiner(plane, region.height, width, region.highFirstY, filters);
    for (let x = 0; x < region.width; x++) joinColumn(corner + x);
    const joinRow = lineJoiner(plane, region.width, 1, region.highFirstX, filters);
    for (let y = 0; y < region.height; y++) joinRow(corner + y * width);
  }
}
