import { DuctusError, requireChoice } from '@ductus/core';
import { requireFinite } from '../checks.js';
import { type Corridor, plainCosts, type TotalAt } from './dtw-costs.js';
import { simdCosts } from './dtw-simd.js';

/** One column of samples, or several channels of equal length. */
export type WarpSeries = ArrayLike<number> | readonly ArrayLike<number>[];

/** Options of {@link dtw} and {@link dtwDistance}. */
export interface DtwOptions {
  /**
   * How many samples of the shorter series the path may stray from the straight line between the
   * corners (Sakoe and Chiba 1978). @defaultValue no limit
   */
  band?: number;
  /** The cost of pairing two samples, over all channels. @defaultValue 'euclidean' */
  metric?: 'euclidean' | 'squared' | 'manhattan';
}

/** The cheapest pairing of two series. */
export interface Warping {
  /** The sum of the costs along the path. */
  distance: number;
  /** Step `k` pairs sample `a[k]` of the first series with `b[k]` of the second, at `cost[k]`. */
  path: { a: Uint32Array; b: Uint32Array; cost: Float64Array };
}

/** A path needs 8 bytes for each pair within the band: this is 1 GB. */
const MOST_CELLS = 2 ** 27;

function channelsOf(series: WarpSeries, name: string): ArrayLike<number>[] {
  const channels =
    typeof series[0] === 'object'
      ? Array.from(series as ArrayLike<number>[])
      : [series as ArrayLike<number>];
  channels.forEach((channel, i) => {
    requireFinite(channel, 'drop missing samples before warping', `channel ${i} of ${name}`);
    if (channel.length === channels[0].length) return;
    throw new DuctusError(
      'size-mismatch',
      `Channel ${i} of ${name} has ${channel.length} values but channel 0 has ${channels[0].length}.`,
    );
  });
  return channels;
}

function corridorOf(
  first: WarpSeries,
  second: WarpSeries,
  options: DtwOptions,
): Corridor & { swapped: boolean } {
  const metric = requireChoice(
    options.metric ?? 'euclidean',
    ['euclidean', 'squared', 'manhattan'],
    'metric',
  );
  const { band = Infinity } = options;
  if (!(band >= 0))
    throw new DuctusError('invalid-argument', `band must be 0 or more, not ${band}.`);
  const [a, b] = [channelsOf(first, 'the first series'), channelsOf(second, 'the second series')];
  if (a.length !== b.length) {
    throw new DuctusError(
      'size-mismatch',
      `The first series has ${a.length} channels but the second has ${b.length}.`,
    );
  }
  // With the longer series down the rows, the line moves one column a row at most, so any band holds a path.
  const swapped = b[0].length > a[0].length;
  const [rows, columns] = swapped ? [b, a] : [a, b];
  const [height, width] = [rows[0].length, columns[0].length];
  const [starts, ends] = [new Int32Array(height), new Int32Array(height)];
  for (let row = 0; row < height; row++) {
    const centre = Math.round((row * (width - 1)) / Math.max(1, height - 1));
    starts[row] = Math.max(0, centre - Math.floor(band));
    ends[row] = Math.min(width, centre + Math.floor(band) + 1);
  }
  return { rows, columns, starts, ends, metric, swapped };
}

function accumulate(corridor: Corridor, keepRows: boolean): TotalAt {
  return simdCosts(corridor, keepRows) ?? plainCosts(corridor, keepRows);
}

/**
 * The distance of {@link dtw} alone, in memory that grows only with the length.
 *
 * @example
 * dtwDistance([0, 1, 2], [0, 1, 1, 3]); // 1
 */
export function dtwDistance(a: WarpSeries, b: WarpSeries, options: DtwOptions = {}): number {
  const corridor = corridorOf(a, b, options);
  return accumulate(corridor, false)(corridor.starts.length - 1, corridor.columns[0].length - 1);
}

/**
 * Dynamic time warping, with steps across, down and diagonal at equal weight. Divide the distance by
 * the path's length to compare pairs of different lengths.
 *
 * @source Sakoe and Chiba 1978
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `limit-exceeded` past a size limit; `size-mismatch` if sizes differ.
 * @example
 * const { distance, path } = dtw([[0, 1, 2], [5, 5, 6]], [[0, 2], [5, 6]], { band: 10 });
 */
export function dtw(a: WarpSeries, b: WarpSeries, options: DtwOptions = {}): Warping {
  const corridor = corridorOf(a, b, options);
  const { starts, ends, swapped } = corridor;
  const cells = ends.reduce((total, end, row) => total + end - starts[row], 0);
  if (cells > MOST_CELLS) {
    throw new DuctusError(
      'limit-exceeded',
      `A path through ${cells} pairs needs too much memory; set a narrower band, or use dtwDistance.`,
    );
  }
  const totalAt = accumulate(corridor, true);
  let [row, column] = [starts.length - 1, corridor.columns[0].length - 1];
  let step = row + column + 1;
  const [rows, columns, cost] = [
    new Uint32Array(step),
    new Uint32Array(step),
    new Float64Array(step),
  ];
  const distance = totalAt(row, column);
  if (distance === Infinity)
    throw new DuctusError('limit-exceeded', 'The distance overflows; scale the series down.');
  for (let total = distance; row >= 0;) {
    const diagonal = row + column === 0 ? 0 : totalAt(row - 1, column - 1);
    const above = totalAt(row - 1, column);
    const before = Math.min(diagonal, above, totalAt(row, column - 1));
    rows[--step] = row;
    columns[step] = column;
    cost[step] = total - before;
    total = before;
    if (before === diagonal || before === above) row--;
    if (before === diagonal || before !== above) column--;
  }
  const [pathA, pathB] = swapped ? [columns, rows] : [rows, columns];
  return { distance, path: { a: pathA.slice(step), b: pathB.slice(step), cost: cost.slice(step) } };
}
