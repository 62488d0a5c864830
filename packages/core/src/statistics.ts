import { columnOf } from './data/columns.js';
import { DuctusError, requireSameLength, shown } from './errors.js';

// Every function here passes over NaN, and gives NaN when nothing is left.

/** JSON writes NaN as `null`, which arithmetic would take for 0. */
const withNaN = (values: ArrayLike<number>): ArrayLike<number> =>
  Array.isArray(values) && values.includes(null) ? columnOf(values) : values;

/** Limits a value to a range. */
export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value));
}

/** The total of the values that are present; 0 if none is. */
export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] || 0;
  return total;
}

/** The mean of the values that are present. */
export function mean(given: ArrayLike<number>): number {
  const values = withNaN(given);
  let count = 0;
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) count++;
  return sum(values) / count;
}

/** The sample standard deviation (over n - 1) of the values that are present. */
export function standardDeviation(given: ArrayLike<number>): number {
  const values = withNaN(given);
  const centre = mean(values);
  let [squares, count] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    squares += (values[i] - centre) ** 2;
    count++;
  }
  return count > 1 ? Math.sqrt(squares / (count - 1)) : NaN;
}

/** The smallest and the largest of the values that are present. */
export function extent(given: ArrayLike<number>): [number, number] {
  const values = withNaN(given);
  let [lowest, highest] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < lowest) lowest = values[i];
    if (values[i] > highest) highest = values[i];
  }
  return lowest > highest ? [NaN, NaN] : [lowest, highest];
}

/** The position of the first largest value, or -1 if none is present. */
export function indexOfMax(given: ArrayLike<number>): number {
  const values = withNaN(given);
  let best = -1;
  for (let i = 0; i < values.length; i++) {
    if (best < 0 ? !Number.isNaN(values[i]) : values[i] > values[best]) best = i;
  }
  return best;
}

/** Reorders values so that the one of this rank is in place, with none larger before it (Hoare's selection). */
function select(values: Float64Array, rank: number): void {
  let [first, last] = [0, values.length - 1];
  // An unlucky order makes selection quadratic, so after enough rounds the rest is sorted.
  for (let round = 0; last - first > 32 && round < 64; round++) {
    const pivot = values[(first + last) >> 1];
    let i = first;
    let j = last;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (rank <= j) last = j;
    else if (rank >= i) first = i;
    else return;
  }
  values.subarray(first, last + 1).sort();
}

/**
 * Several quantiles at once, which is quicker than one by one. See {@link quantile}. With `overwrite`,
 * a Float64Array serves as the working memory, which saves a copy and leaves its content undefined.
 */
export function quantiles(
  values: ArrayLike<number>,
  shares: readonly number[],
  options: { overwrite?: boolean } = {},
): number[] {
  for (const share of shares)
    if (!(typeof share === 'number' && !(share < 0 || share > 1)))
      throw new DuctusError(
        'invalid-argument',
        `A quantile's share runs from 0 to 1, so the median is 0.5, not ${shown(share)}.`,
      );
  const present =
    options.overwrite && values instanceof Float64Array
      ? values
      : new Float64Array(withNaN(values));
  let count = 0;
  for (let i = 0; i < present.length; i++)
    if (!Number.isNaN(present[i])) present[count++] = present[i];
  const ranks = [...new Set(shares.map((share) => Math.floor(share * (count - 1))))]
    .filter((rank) => count > 0 && rank >= 0)
    .sort((a, b) => a - b);
  // Each rank that is put in place parts the values for the others.
  const place = (wanted: number[], start: number, end: number): void => {
    const middle = wanted.length >> 1;
    if (wanted.length === 0) return;
    select(present.subarray(start, end), wanted[middle] - start);
    place(wanted.slice(0, middle), start, wanted[middle]);
    place(wanted.slice(middle + 1), wanted[middle] + 1, end);
  };
  place(ranks, 0, count);
  return shares.map((share) => {
    if (count === 0 || Number.isNaN(share)) return NaN;
    const position = share * (count - 1);
    const rank = Math.floor(position);
    const next = ranks[ranks.indexOf(rank) + 1] ?? count - 1;
    const below = present[rank];
    const above = position > rank ? extent(present.subarray(rank + 1, next + 1))[0] : below;
    return below === above ? below : below + (position % 1) * (above - below);
  });
}

/** The value below which `share` (0 to 1) of the values lie, interpolated as R and NumPy do by default. */
export function quantile(values: ArrayLike<number>, share: number): number {
  return quantiles(values, [share])[0];
}

/** The middle of the values that are present. */
export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** Pearson's correlation over the pairs in which both values are present. */
export function pearson(first: ArrayLike<number>, second: ArrayLike<number>): number {
  const a = withNaN(first);
  const b = withNaN(second);
  requireSameLength({ a, b });
  let [count, meanA, meanB, squaresA, squaresB, products] = [0, 0, 0, 0, 0, 0];
  // Welford's updates keep their precision on values with a large offset, such as clock times.
  for (let i = 0; i < a.length; i++) {
    if (Number.isNaN(a[i] + b[i])) continue;
    const deltaA = a[i] - meanA;
    const deltaB = b[i] - meanB;
    count++;
    meanA += deltaA / count;
    meanB += deltaB / count;
    squaresA += deltaA * (a[i] - meanA);
    squaresB += deltaB * (b[i] - meanB);
    products += deltaA * (b[i] - meanB);
  }
  return products / Math.sqrt(squaresA * squaresB);
}

/** Every unordered pair of items, once. */
export function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((a, i) => items.slice(i + 1).map((b): [Item, Item] => [a, b]));
}
