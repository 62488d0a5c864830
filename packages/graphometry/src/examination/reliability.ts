import {
  DuctusError,
  fTail,
  mean,
  requireSameLength,
  standardDeviation,
  sum,
  tTails,
} from '@ductus/core';

function requireSeries(series: readonly (readonly number[])[]): void {
  if (
    series.length < 2 ||
    series.some((values) => values.length < 2 || !values.every(Number.isFinite))
  )
    throw new DuctusError(
      'invalid-argument',
      'The test needs at least two series of at least two numbers each.',
    );
}

/**
 * Accuracy as in Graphlog's study: Student's paired test of measurements against a reference.
 *
 * @example
 * const { meanDifference, p } = pairedTest(byRuler, onScreen);
 */
export function pairedTest(
  a: readonly number[],
  b: readonly number[],
): { meanDifference: number; t: number; p: number } {
  requireSameLength({ a, b });
  requireSeries([a, b]);
  const differences = a.map((value, i) => value - b[i]);
  const meanDifference = mean(differences);
  const t = (meanDifference * Math.sqrt(a.length)) / standardDeviation(differences) || 0;
  return { meanDifference, t, p: tTails(t, a.length - 1) };
}

/**
 * The F test of equal means: repeatability for one examiner's runs, reproducibility for several
 * examiners' series. A high p does not prove agreement, so report the spread of the means too.
 *
 * @source One-way analysis of variance, as Graphlog uses it
 * @command reliability
 * @throws `invalid-argument` for wrong data or an option out of range.
 * @example
 * const { p, spreadOfMeans } = seriesTest([firstRun, secondRun, thirdRun]);
 */
export function seriesTest(series: readonly (readonly number[])[]): {
  means: number[];
  spreadOfMeans: number;
  f: number;
  p: number;
} {
  requireSeries(series);
  const [all, means] = [series.flat(), series.map((values) => mean(values))];
  const [between, within] = [series.length - 1, all.length - series.length];
  const explained = sum(series.map(({ length }, i) => length * (means[i] - mean(all)) ** 2));
  const left = sum(series.flatMap((values, i) => values.map((value) => (value - means[i]) ** 2)));
  const f = explained / between / (left / within) || 0;
  return { means, spreadOfMeans: standardDeviation(means), f, p: fTail(f, between, within) };
}
