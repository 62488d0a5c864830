import { criticalT, fTail, mean, standardDeviation, sum } from '@ductus/core';

/** How a second group differs from a reference. Intervals are of 95%, and all is NaN with under two values a group. */
export interface GroupDifference {
  /** Of the means, with Welch's interval and p. */
  difference: number;
  differenceLow: number;
  differenceHigh: number;
  p: number;
  /** The difference in pooled standard deviations, corrected for small samples. */
  hedgesG: number;
  hedgesGLow: number;
  hedgesGHigh: number;
  /** The chance that one of the second group exceeds one of the reference; ties count half. */
  auc: number;
  /** By Newcombe's score method, which holds up in small groups and at 0 or 1. */
  aucLow: number;
  aucHigh: number;
}

const Z_95 = 1.959964;
const HALVINGS = 50;

/** Welch's degrees of freedom are not whole, so a figure is interpolated in their reciprocal, as from a table. */
function atFreedom(freedom: number, figure: (whole: number) => number): number {
  const below = Math.max(1, Math.floor(freedom));
  const share = (1 / below - 1 / freedom) / (1 / below - 1 / (below + 1));
  return figure(below) ** (1 - share) * figure(below + 1) ** Math.max(0, share);
}

/** The end of the interval that lies toward `edge`, 0 or 1 (Newcombe 2006, method 5). */
function aucLimit(auc: number, m: number, n: number, edge: number): number {
  const others = (m + n) / 2 - 1;
  let inside = auc;
  let outside = edge;
  for (let k = 0; k < HALVINGS; k++) {
    const at = (inside + outside) / 2;
    const variance =
      (at * (1 - at) * (1 + others * ((1 - at) / (2 - at) + at / (1 + at)))) / (m * n);
    if (Math.abs(at - auc) <= Z_95 * Math.sqrt(variance)) inside = at;
    else outside = at;
  }
  return inside;
}

/**
 * Effect sizes between two independent groups, given one value for each person. NaN is passed over.
 *
 * @source Welch 1947; Hedges and Olkin 1985; Newcombe 2006
 * @command pen
 * @throws Nothing of its own.
 * @example
 * const { hedgesG, auc } = groupDifference([4, 5, 6], [6, 8, 9]);
 */
export function groupDifference(
  reference: readonly number[],
  other: readonly number[],
): GroupDifference {
  const a = reference.filter(Number.isFinite);
  const b = other.filter(Number.isFinite);
  const m = a.length;
  const n = b.length;
  const isEnough = m > 1 && n > 1;
  const varianceA = standardDeviation(a) ** 2;
  const varianceB = standardDeviation(b) ** 2;
  const difference = isEnough ? mean(b) - mean(a) : NaN;
  const squaredError = varianceA / m + varianceB / n;
  const varies = isEnough && squaredError > 0;
  const freedom =
    squaredError ** 2 / ((varianceA / m) ** 2 / (m - 1) + (varianceB / n) ** 2 / (n - 1));
  const reach = varies
    ? atFreedom(freedom, (whole) => criticalT(0.95, whole)) * Math.sqrt(squaredError)
    : NaN;
  const pooled = Math.sqrt(((m - 1) * varianceA + (n - 1) * varianceB) / (m + n - 2));
  const hedgesG = varies ? ((1 - 3 / (4 * (m + n) - 9)) * difference) / pooled : NaN;
  const effectReach = Z_95 * Math.sqrt(1 / m + 1 / n + hedgesG ** 2 / (2 * (m + n)));
  const wins = sum(b.map((high) => sum(a.map((low) => (Math.sign(high - low) + 1) / 2))));
  const auc = isEnough ? wins / (m * n) : NaN;
  return {
    difference,
    differenceLow: difference - reach,
    differenceHigh: difference + reach,
    p: varies
      ? atFreedom(freedom, (whole) => fTail(difference ** 2 / squaredError, 1, whole))
      : NaN,
    hedgesG,
    hedgesGLow: hedgesG - effectReach,
    hedgesGHigh: hedgesG + effectReach,
    auc,
    aucLow: aucLimit(auc, m, n, 0),
    aucHigh: aucLimit(auc, m, n, 1),
  };
}

/** The F that 2.5% of ratios exceed. */
function criticalF(between: number, within: number): number {
  let low = 0;
  let high = 1;
  for (let k = 0; k < HALVINGS; k++) {
    const share = (low + high) / 2;
    if (fTail(share / (1 - share), between, within) > 0.025) low = share;
    else high = share;
  }
  return low / (1 - low);
}

/**
 * How repeatable a measure is: the one-way intraclass correlation ICC(1,1) with its 95% interval,
 * from each person's repeats. People with under two are left out; it is NaN with under two people.
 *
 * @source Shrout and Fleiss 1979
 * @command pen
 * @throws Nothing of its own.
 * @example
 * const { icc } = retestReliability([[4, 5], [8, 8], [1, 2]]);
 */
export function retestReliability(repeats: readonly (readonly number[])[]): {
  icc: number;
  iccLow: number;
  iccHigh: number;
} {
  const people = repeats.map((own) => own.filter(Number.isFinite)).filter((own) => own.length > 1);
  if (people.length < 2) return { icc: NaN, iccLow: NaN, iccHigh: NaN };
  const all = people.flat();
  const centre = mean(all);
  const between = people.length - 1;
  const within = all.length - people.length;
  const ratio =
    sum(people.map((own) => own.length * (mean(own) - centre) ** 2)) /
    between /
    (sum(people.map((own) => (own.length - 1) * standardDeviation(own) ** 2)) / within);
  const each = (all.length - sum(people.map((own) => own.length ** 2)) / all.length) / between;
  const correlation = (f: number): number => 1 - each / (f + each - 1);
  return {
    icc: correlation(ratio),
    iccLow: correlation(ratio / criticalF(between, within)),
    iccHigh: correlation(ratio * criticalF(within, between)),
  };
}
