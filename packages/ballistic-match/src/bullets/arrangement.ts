// Which lands face each other, and how far their agreement stands above chance.
import { fTail } from '@ductus/core';

/** Land scores of two bullets, by rows of `columns`: first as they lie, and then with the second bullet's signatures reversed. */
export interface LandScores {
  rows: number;
  columns: number;
  values: Float64Array;
}

/** One way to lay two bullets together. */
interface Arrangement {
  /** The column of each row, or -1. */
  facing: number[];
  orderReversed: boolean;
  /** The shorter list skips lands of the longer one. */
  hasGaps: boolean;
}

/** The best arrangement, and its standing. */
export interface Fit extends Arrangement {
  reversed: boolean;
  correlation: number;
  score: number;
  comparedLands: number;
  /** How many arrangements were tried. */
  tried: number;
  /** By how many standard errors the facing lands beat the others. */
  excess: number;
}

/** The bullets as given are kept unless another arrangement gains this much in correlation, since more tries raise chance scores. */
const LEAST_GAIN = 0.02;
/** The score is scaled to whole bullets of six lands, tried at each rotation, either way up and in either order. */
const USUAL = { lands: 6, tried: 24 };
/** The mean and deviation of unrelated lands, for a pair that has too few of its own. */
const CHANCE = { mean: 0.2, deviation: 0.06, fewestPairs: 4 };
/** Gaps are tried only while there are no more ways than this to place them. */
const MOST_GAPPED = 600;
/** A land's score is the highest over many lags, and this is the skewness that such maxima tend to. */
const GUMBEL_SKEW = 1.14;
/** Keeps a perfect correlation finite in Fisher's z. */
const HIGHEST_SCORE = 0.99;

/** The rising lists of `count` places below `size` that start at 0. */
function spreads(count: number, size: number, list = [0], found: number[][] = []): number[][] {
  if (list.length >= count) found.push(list);
  for (
    let next = list[list.length - 1] + 1;
    list.length < count && next <= size - count + list.length && found.length <= MOST_GAPPED;
    next++
  )
    spreads(count, size, [...list, next], found);
  return found;
}

const known = new Map<string, Arrangement[]>();

function arrangements(rows: number, columns: number): Arrangement[] {
  const [few, many] = [Math.min(rows, columns), Math.max(rows, columns)];
  const all = spreads(few, many);
  const unique = new Map<string, Arrangement>();
  for (const [n, places] of (all.length * many > MOST_GAPPED ? all.slice(0, 1) : all).entries())
    for (const direction of [1, -1])
      for (let phase = 0; phase < many; phase++) {
        const inLonger = places.map((place) => (many + phase + direction * place) % many);
        const facing =
          rows <= columns
            ? inLonger
            : Array.from({ length: rows }, (_, row) => inLonger.indexOf(row));
        if (!unique.has(facing.join()))
          unique.set(facing.join(), { facing, orderReversed: direction < 0, hasGaps: n > 0 });
      }
  return [...unique.values()];
}

function arrangementsOf({ rows, columns }: LandScores): Arrangement[] {
  const key = `${rows} ${columns}`;
  if (!known.has(key)) known.set(key, arrangements(rows, columns));
  return known.get(key) ?? [];
}

/** The count, mean and deviation of the facing pairs' scores, or of all others. */
function moments(
  { rows, columns, values }: LandScores,
  fit: Pick<Fit, 'facing' | 'reversed'>,
  isFacing: boolean,
  scale = (score: number): number => score,
) {
  const start = fit.reversed ? rows * columns : 0;
  let count = 0;
  let total = 0;
  let squares = 0;
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const score = values[start + row * columns + column];
      if (Number.isNaN(score) || (fit.facing[row] === column) !== isFacing) continue;
      const value = scale(score);
      count++;
      total += value;
      squares += value * value;
    }
  return {
    count,
    mean: total / count,
    deviation: Math.sqrt(Math.max(0, squares - (total * total) / count) / (count - 1)),
  };
}

/** About the normal deviate that the best of so many tries passes once in twenty times. */
const luckOf = (tried: number): number => Math.sqrt(2 * Math.log(20 * tried)) - 0.65;

/** Tries every rotation, direction and, between lists of different lengths, every place for the missing lands. */
export function bestFit(scores: LandScores, asGiven = false): Fit | undefined {
  const { rows, columns, values } = scores;
  const all = arrangementsOf(scores);
  // The best arrangement for each number of pairs that it rests on.
  const byCount: { merit: number; correlation: number; index: number; reversed: boolean }[] = [];
  let tried = 0;
  for (let side = 0; side < (asGiven ? 1 : 2); side++)
    for (let index = 0; index < all.length; index++) {
      const { facing, orderReversed, hasGaps } = all[index];
      if (asGiven && (orderReversed || hasGaps)) continue;
      let total = 0;
      let count = 0;
      for (let row = 0; row < rows; row++) {
        const score = facing[row] < 0 ? NaN : values[(side * rows + row) * columns + facing[row]];
        if (Number.isNaN(score)) continue;
        total += score;
        count++;
      }
      if (count === 0) continue;
      tried++;
      const merit = total / count - (side > 0 || orderReversed || hasGaps ? LEAST_GAIN : 0);
      if (!(merit <= byCount[count]?.merit))
        byCount[count] = { merit, correlation: total / count, index, reversed: side > 0 };
    }
  // With lands missing on both sides, an arrangement that rests on few pairs must not win by luck.
  let comparedLands = byCount.length - 1;
  if (comparedLands < 1) return undefined;
  for (let count = comparedLands - 1; 2 * count > byCount.length - 1; count--)
    if (byCount[count]?.merit > byCount[comparedLands].merit) comparedLands = count;

  const { correlation, index, reversed } = byCount[comparedLands];
  const { facing, orderReversed, hasGaps } = all[index];
  const others = moments(scores, { facing, reversed }, false);
  const { mean, deviation } = others.count >= CHANCE.fewestPairs ? others : CHANCE;
  const luck =
    luckOf(tried) / Math.sqrt(comparedLands) - luckOf(USUAL.tried) / Math.sqrt(USUAL.lands);
  const chance = Math.min(mean + deviation * Math.max(0, luck), HIGHEST_SCORE);
  const excess = ((correlation - mean) * Math.sqrt(comparedLands)) / deviation;
  return {
    facing,
    orderReversed,
    hasGaps,
    reversed,
    correlation,
    score: (correlation - chance) / (1 - chance),
    comparedLands,
    tried,
    excess,
  };
}

/** Student's t test of the facing lands against all others, multiplied by the number of arrangements tried. NaN with too few others. */
export function phaseTest(scores: LandScores, fit: Fit): number {
  const fisher = (score: number): number => Math.atanh(Math.min(HIGHEST_SCORE, score));
  const [facing, others] = [true, false].map((isFacing) => moments(scores, fit, isFacing, fisher));
  if (others.count < CHANCE.fewestPairs) return NaN;
  const t =
    (facing.mean - others.mean) /
    (others.deviation * Math.sqrt(1 / facing.count + 1 / others.count));
  if (!(t > 0)) return 1;
  if (!Number.isFinite(t)) return 0;
  // Wilson and Hilferty's cube root takes out the skew.
  const skew = GUMBEL_SKEW / Math.sqrt(facing.count);
  const even = (6 / skew) * (Math.cbrt(1 + (skew * t) / 2) - 1) + skew / 6;
  return Math.min(1, (fit.tried * fTail(even * even, 1, others.count - 1)) / 2);
}
