import { type Point, sum } from '@ductus/core';
import type { TextLine, TextPage } from './text.js';

/** Heights are in line spacings, and widths are shares of the text's width. */
const MODEL = {
  /** The tracker's vertical error is followed in steps of this size, so many each way. */
  driftStep: 0.1,
  driftSteps: 15,
  /** The spread of that error at the start, and of a weak pull back to zero at each fixation. */
  startDrift: 0.5,
  pull: 8,
  /** The odds that a trial ends on another line than the last. */
  earlyEnd: 0.005,
  /** How much it changes from one fixation to the next, and more for each width travelled. */
  wander: 0.04,
  wanderPerWidth: 0.17,
  /** The scatter of fixations about their line, and the density of those that are aimed at no line. */
  scatter: 0.18,
  strayDensity: 0.004,
  /** The tilts that are tried, as a rise over the whole width. */
  tilts: [-1.2, -0.9, -0.6, -0.3, 0, 0.3, 0.6, 0.9, 1.2],
  tiltSpread: 0.5,
  /** A saccade back over this much is as likely as not a return sweep, and this much more settles it. */
  sweep: 0.4,
  sweepSoftness: 0.07,
  /** The chance of moving to a neighbouring line without a sweep, and to any other line. */
  slip: 0.004,
  leap: 0.0003,
  /** This near a line's start, a sweep that fell short is put right with this chance. */
  lineStart: 0.2,
  lateSweep: 0.02,
  /** Beyond a line's end, fixations thin out over this distance. */
  overshoot: 0.05,
  /** A fixation further than this from its line, once drift is removed, is set aside. */
  strayDistance: 0.45,
  /** So is a run of this many at most on a line that reading neither came from nor goes on with. */
  glance: 2,
};

/** A fixation's line, as an index into the page's lines or -1, and how sure the model is of that line. */
export interface LineChoice {
  index: number;
  probability: number;
}

const DRIFTS = Array.from(
  { length: 2 * MODEL.driftSteps + 1 },
  (_, k) => (k - MODEL.driftSteps) * MODEL.driftStep,
);
const COUNT = DRIFTS.length;
const bell = (z: number): number => Math.exp(-0.5 * z * z);
const logistic = (z: number): number => 1 / (1 + Math.exp(-z));

function normalise(values: Float64Array): number {
  const total = sum(values);
  for (let i = 0; i < values.length; i++) values[i] /= total;
  return total;
}

/** The chance of each move between lines and of each change in drift, over one saccade. */
interface Move {
  lines: Float64Array[];
  drifts: Float64Array;
}

function moveOf(from: Point, to: Point, lines: TextLine[]): Move {
  const spread = MODEL.wander + MODEL.wanderPerWidth * Math.abs(to.x - from.x);
  // A rare wide change stands for a movement of the head.
  const drifts = Float64Array.from({ length: 2 * COUNT - 1 }, (_, k) => {
    const change = (k - COUNT + 1) * MODEL.driftStep;
    return bell(change / spread) + 0.01 * bell(change / (3 * spread));
  });
  normalise(drifts);
  const sweepOver = (travel: number, { left, right }: TextLine): number =>
    logistic((travel / Math.max(right - left, MODEL.sweep) - MODEL.sweep) / MODEL.sweepSoftness);
  return {
    drifts,
    lines: lines.map((line, a) => {
      const chances = new Float64Array(lines.length).fill(MODEL.leap);
      const onward = sweepOver(from.x - to.x, line);
      chances[a] = 1 - 0.8 * onward;
      if (a + 1 < lines.length)
        chances[a + 1] =
          MODEL.slip +
          0.8 * onward +
          (Math.max(from.x, to.x) < line.left + MODEL.lineStart ? MODEL.lateSweep : 0);
      if (a > 0) chances[a - 1] = MODEL.slip + 0.5 * sweepOver(to.x - from.x, lines[a - 1]);
      // Long saccades go anywhere more often than short ones.
      const far = MODEL.slip * Math.min(1, Math.abs(to.x - from.x) / MODEL.sweep);
      for (let b = 0; b < lines.length; b++) chances[b] += far;
      normalise(chances);
      return chances;
    }),
  };
}

/** Carries the weights of all states over a saccade, forward or backward in time. */
function carry(weights: Float64Array, { lines, drifts }: Move, isForward: boolean): Float64Array {
  const spread = new Float64Array(weights.length);
  const moved = new Float64Array(weights.length);
  for (let row = 0; row < weights.length; row += COUNT)
    for (let j = 0; j < COUNT; j++)
      for (let k = 0; k < COUNT; k++)
        spread[row + k] += weights[row + j] * drifts[k - j + COUNT - 1];
  for (let a = 0; a < lines.length; a++)
    for (let b = 0; b < lines.length; b++) {
      const chance = isForward ? lines[a][b] : lines[b][a];
      for (let k = 0; k < COUNT; k++) moved[b * COUNT + k] += chance * spread[a * COUNT + k];
    }
  return moved;
}

const beyond = (x: number, { left, right }: TextLine): number => Math.max(0, left - x, x - right);
const heightOver = ({ x, y }: Point, line: TextLine, tilt: number): number =>
  y - line.y - tilt * (x - 0.5);

/** How well each line and drift explain a fixation. */
function evidenceOf(point: Point, lines: TextLine[], tilt: number): Float64Array {
  const evidence = new Float64Array(lines.length * COUNT);
  lines.forEach((line, a) => {
    const along = bell(beyond(point.x, line) / MODEL.overshoot);
    const height = heightOver(point, line, tilt);
    DRIFTS.forEach((drift, k) => {
      const z = (height - drift) / MODEL.scatter;
      evidence[a * COUNT + k] =
        (along * (bell(z) + 0.04 * bell(z / 2.5)) + MODEL.strayDensity) * bell(drift / MODEL.pull);
    });
  });
  return evidence;
}

const endingOf = ({ length }: TextLine[]): Float64Array =>
  new Float64Array(length * COUNT).fill(MODEL.earlyEnd).fill(1, (length - 1) * COUNT);

/** Sets aside brief excursions: to a line and back again, or to one that lies off the way between two others. */
function setGlancesAside(choices: LineChoice[]): void {
  const runs: LineChoice[][] = [];
  for (const choice of choices.filter(({ index }) => index >= 0)) {
    if (runs.at(-1)?.[0].index !== choice.index) runs.push([]);
    runs[runs.length - 1].push(choice);
  }
  const lines = runs.map(([{ index }]) => index);
  const isBrief = (r: number): boolean => runs[r].length <= MODEL.glance;
  runs.forEach((run, r) => {
    const before = lines.findLast((_, k) => k < r && !isBrief(k));
    const after = lines.find((_, k) => k > r && !isBrief(k));
    if (!isBrief(r) || before === undefined || after === undefined) return;
    if (lines[r] < Math.min(before, after) || lines[r] > Math.max(before, after))
      for (const choice of run) choice.index = -1;
  });
}

function forwardPass(
  points: Point[],
  lines: TextLine[],
  moves: Move[],
  tilt: number,
): { tilt: number; score: number; beliefs: Float64Array[] } {
  const beliefs: Float64Array[] = [];
  let score = -0.5 * (tilt / MODEL.tiltSpread) ** 2;
  points.forEach((point, i) => {
    const prior =
      i > 0
        ? carry(beliefs[i - 1], moves[i - 1], true)
        : Float64Array.from(
            { length: lines.length * COUNT },
            (_, state) =>
              (state < COUNT ? 1 : MODEL.slip) * bell(DRIFTS[state % COUNT] / MODEL.startDrift),
          );
    const belief = evidenceOf(point, lines, tilt).map((value, state) => value * prior[state]);
    score += Math.log(normalise(belief));
    beliefs.push(belief);
  });
  const ending = endingOf(lines);
  score += Math.log(sum(beliefs.at(-1)?.map((value, state) => value * ending[state]) ?? [1]));
  return { tilt, score, beliefs };
}

/**
 * The likeliest line of each fixation, by a hidden Markov model whose state is the line being read
 * and the tracker's vertical error. The error wanders slowly, and lines change mostly at return sweeps.
 */
export function chooseLines(fixations: readonly Point[], page: TextPage): LineChoice[] {
  const left = Math.min(...page.lines.map((line) => line.left));
  const right = Math.max(...page.lines.map((line) => line.right));
  const along = (x: number): number => (page.direction > 0 ? x - left : right - x) / (right - left);
  const lines = page.lines.map((line) => {
    const ends = [along(line.left), along(line.right)];
    return { ...line, y: line.y / page.spacing, left: Math.min(...ends), right: Math.max(...ends) };
  });
  const points = fixations.map(({ x, y }) => ({ x: along(x), y: y / page.spacing }));
  const moves = points.slice(1).map((point, i) => moveOf(points[i], point, lines));
  let best = forwardPass(points, lines, moves, 0);
  for (const tilt of MODEL.tilts.filter(Boolean)) {
    const pass = forwardPass(points, lines, moves, tilt);
    if (pass.score > best.score) best = pass;
  }
  const choices: LineChoice[] = [];
  let later: Float64Array = endingOf(lines);
  for (let i = points.length - 1; i >= 0; i--) {
    const belief = best.beliefs[i].map((value, state) => value * later[state]);
    normalise(belief);
    const byLine = lines.map((_, a) => sum(belief.subarray(a * COUNT, (a + 1) * COUNT)));
    const probability = Math.max(...byLine);
    const index = byLine.indexOf(probability);
    const drift = sum(DRIFTS.map((value, k) => value * belief[index * COUNT + k])) / probability;
    const height = heightOver(points[i], lines[0], best.tilt) - drift + lines[0].y;
    const isStray =
      Math.abs(height - lines[index].y) > MODEL.strayDistance ||
      beyond(points[i].x, lines[index]) > 3 * MODEL.overshoot;
    choices[i] = { index: isStray ? -1 : index, probability };
    if (i === 0) break;
    later = carry(
      evidenceOf(points[i], lines, best.tilt).map((value, state) => value * later[state]),
      moves[i - 1],
      false,
    );
    normalise(later);
  }
  setGlancesAside(choices);
  return choices;
}
