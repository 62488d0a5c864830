import { sum } from '@ductus/core';

/**
 * How a word or a region was read. Its first pass runs from the first fixation on it until the eye
 * leaves it, provided that nothing further on was fixated before. A measure that does not exist is NaN.
 */
export interface ReadingMeasures {
  fixations: number;
  /** The first fixation of the first pass. */
  firstFixationMs: number;
  /** The same, where that pass has only one. */
  singleFixationMs: number;
  /** All fixations of the first pass. */
  gazeDurationMs: number;
  /** All fixations, wherever they lie, from the start of the first pass until one lies further on or the trial ends. */
  goPastMs: number;
  /** All its fixations; 0 without any. */
  totalTimeMs: number;
  /** Its fixations outside the first pass. */
  rereadingMs: number;
  /** 1 if something further on was fixated first, else 0; NaN if the eye never got this far. */
  skipped: number;
  /** Saccades into it from further on. */
  regressionsIn: number;
  /** Saccades from it to something earlier. */
  regressionsOut: number;
  /** 1 if the first pass ended in such a saccade, else 0. */
  firstPassRegression: number;
  /** From its leading edge to the first fixation of the first pass, in the positions' unit. */
  landingPosition: number;
  /** From the fixation before that to its leading edge, if both lie on one line. */
  launchSite: number;
}

/** A fixation on a word, whose `x` grows in the direction of reading. */
export interface WordStop {
  word: number;
  line: number;
  x: number;
  durationMs: number;
}

/** The measures of the words from `first` to `last`, whose leading edge is `edge` on `line`. */
export function measurePasses(
  stops: readonly WordStop[],
  target: { first: number; last: number; edge: number; line: number },
): ReadingMeasures {
  // Each stop lies before the target (-1), on it (0) or further on (1).
  const sides = stops.map(({ word }) => (word < target.first ? -1 : Number(word > target.last)));
  const timeOf = (some: readonly WordStop[]): number =>
    sum(some.map(({ durationMs }) => durationMs));
  const own = stops.filter((_, i) => sides[i] === 0);
  const entry = sides.findIndex((side) => side >= 0);
  const hasPass = sides[entry] === 0;
  const until = (ends: (side: number) => boolean): WordStop[] => {
    const end = sides.findIndex((side, i) => i > entry && ends(side));
    return hasPass ? stops.slice(entry, end < 0 ? undefined : end) : [];
  };
  const pass = until((side) => side !== 0);
  const ifPassed = (value: number): number => (hasPass ? value : NaN);
  const xOnLine = (i: number): number =>
    hasPass && stops[i]?.line === target.line ? stops[i].x : NaN;
  return {
    fixations: own.length,
    firstFixationMs: pass.at(0)?.durationMs ?? NaN,
    singleFixationMs: pass.length === 1 ? pass[0].durationMs : NaN,
    gazeDurationMs: ifPassed(timeOf(pass)),
    goPastMs: ifPassed(timeOf(until((side) => side > 0))),
    totalTimeMs: timeOf(own),
    rereadingMs: timeOf(own) - timeOf(pass),
    skipped: entry < 0 ? NaN : Number(!hasPass),
    regressionsIn: sides.filter((side, i) => side === 0 && sides[i - 1] > 0).length,
    regressionsOut: sides.filter((side, i) => side === 0 && sides[i + 1] < 0).length,
    firstPassRegression: ifPassed(Number(sides[entry + pass.length] < 0)),
    landingPosition: xOnLine(entry) - target.edge,
    launchSite: target.edge - xOnLine(entry - 1),
  };
}
