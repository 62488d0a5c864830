import { distance, mean, RADIANS_PER_DEGREE, sum, type Warning } from '@ductus/core';
import type { Affine } from '@ductus/imaging';
import { requireNumber, requirePoints, squareDpi } from '../checks.js';
import { fitSimilarity, turnOf } from '../similarity.js';
import { lineAngleDeg } from './directions.js';
import type { MinutiaeSet } from './minutiae.js';
import { growPairs, type Mark, type MinutiaPair, predicted, seedPairs } from './pair-growth.js';
import { workingZoom } from './ridge-scale.js';

/** The minutiae that two prints share. */
export interface MinutiaePairing {
  /**
   * From 0 up: about the number of good pairs, times their share of the common area's minutiae.
   * If both prints have `orientationDeg`, ridge flows that disagree lower it. It is no probability.
   */
  score: number;
  /** Indices into each print's `minutiae`, best first. Prints of different fingers also give some. */
  pairs: MinutiaPair[];
  /** Of print B against print A, counter-clockwise as seen. Absent without pairs. */
  rotationDeg?: number;
  /** The rigid move that best lays print B on print A. Absent without pairs. */
  transform?: Affine;
  warnings: Warning[];
}

const SEEDS = 25;
/** Only the best minutiae of a palm or a noisy image take part. */
const MOST_MINUTIAE = 250;
/** Pressure changes the ridge period of one finger by less than this factor. */
const SAME_SCALE = 1.4;
/** A minutia lies in the common area if the other print has minutiae on all sides of it within this distance. */
const SURROUNDED_PX = 90;
/** Keeps a few pairs at the edges of two prints from scoring as a full agreement. */
const DOUBT = 4;
/** How densely the ridge flows are compared, and how far those of one finger differ. */
const FLOW = { stepPx: 18, sigmaDeg: 12 };

/** What brings each print's pixels to 500 dpi. */
function zoomsOf(sets: MinutiaeSet[], warnings: Warning[]): number[] {
  const [first, second] = sets.map((set) => squareDpi(set, 'A print'));
  if (first && second) return [500 / first, 500 / second];
  const [a, b] = sets.map(({ ridgePeriodPx }) => ridgePeriodPx ?? NaN);
  const differ = Math.max(a / b, b / a) > SAME_SCALE;
  warnings.push({
    code: 'assumed-scale',
    message: `A print has no known resolution, so both were taken to have the same ${differ ? 'ridge spacing' : 'resolution'}.`,
  });
  const known = first ?? second;
  const zoom = known ? 500 / known : workingZoom(Math.sqrt(a * b) || a || b);
  if (!differ) return [zoom, zoom];
  const period = zoom * (first ? a : second ? b : Math.sqrt(a * b));
  return [period / a, period / b];
}

function surrounded(point: Mark, marks: Mark[]): boolean {
  const bearings = marks
    .filter((mark) => distance(mark, point) < SURROUNDED_PX)
    .map(({ x, y }) => Math.atan2(y - point.y, x - point.x))
    .sort((a, b) => a - b);
  return (
    bearings.length > 2 &&
    bearings.every(
      (bearing, k) => (bearings[k + 1] ?? bearings[0] + 2 * Math.PI) - bearing < Math.PI,
    )
  );
}

function scoreOf(first: Mark[], second: Mark[], pairs: MinutiaPair[]): number {
  if (pairs.length < 3) return 0;
  const [from, to] = [pairs.map(({ a }) => first[a]), pairs.map(({ b }) => second[b])];
  const missed = (own: Mark[], other: Mark[], anchors: Mark[], targets: Mark[]): number =>
    sum(
      own
        .filter(
          (mark) => !anchors.includes(mark) && surrounded(predicted(mark, anchors, targets), other),
        )
        .map(({ quality }) => quality),
    );
  const gain = sum(
    pairs.map(({ agreement }, k) => agreement * (from[k].quality * to[k].quality) ** 0.25),
  );
  const loss = missed(first, second, from, to) + missed(second, first, to, from);
  return gain ** 2 / (gain + loss / 2 + DOUBT);
}

/** Makes a function that says, from 0 to 1, how well some pairs lay one ridge flow on the other. */
function flowMeter(sets: MinutiaeSet[], zooms: number[]): (from: Mark[], to: Mark[]) => number {
  const [own, other] = sets.map(({ orientationDeg }) => orientationDeg);
  if (!own || !other) return () => 1;
  const step = Math.ceil(FLOW.stepPx / zooms[0]);
  const probes: Mark[] = [];
  for (let y = 0; y < own.height; y += step) {
    for (let x = 0; x < own.width; x += step) {
      const angle = -own.data[y * own.width + x] * RADIANS_PER_DEGREE;
      if (!Number.isNaN(angle))
        probes.push({ x: x * zooms[0], y: y * zooms[0], angle, quality: 1 });
    }
  }
  return (from, to) => {
    const agreements = probes.map((probe) => {
      const expected = predicted(probe, from, to);
      const [x, y] = [Math.round(expected.x / zooms[1]), Math.round(expected.y / zooms[1])];
      if (x < 0 || x >= other.width || expected.away > SURROUNDED_PX) return NaN;
      const gapDeg = lineAngleDeg(
        expected.angle,
        -other.data[y * other.width + x] * RADIANS_PER_DEGREE,
      );
      return Math.exp(-0.5 * (gapDeg / FLOW.sigmaDeg) ** 2);
    });
    return mean(agreements) ** 2 || 0;
  };
}

/**
 * Pairs the minutiae of two prints at any rotation, allowing for the stretch of skin. The pairs
 * are proposals for an examiner to check.
 *
 * @source Ours
 * @measured Prints of unseen fingers: 2.1% and 16.4% equal error on two sets
 * @command prints
 * @throws `invalid-argument` for wrong data or an option out of range; `unsupported` for what it
 * cannot handle.
 * @example
 * const { score, pairs } = pairMinutiae(await analyzePrint(mark), await analyzePrint(known));
 */
export function pairMinutiae(a: MinutiaeSet, b: MinutiaeSet): MinutiaePairing {
  const warnings: Warning[] = [];
  const zooms = zoomsOf([a, b], warnings);
  const [first, second] = [a, b].map(({ minutiae }, print) => {
    requirePoints(minutiae, 'minutiae', 0);
    if (minutiae.length > MOST_MINUTIAE) {
      warnings.push({
        code: 'many-minutiae',
        message: `Only the best ${MOST_MINUTIAE} of ${minutiae.length} minutiae were compared; mask the part that matters.`,
      });
    }
    return minutiae
      .map(({ x, y, angleDeg, quality }, index) => ({
        x: x * zooms[print],
        y: y * zooms[print],
        angle: -requireNumber(angleDeg, 'angleDeg') * RADIANS_PER_DEGREE,
        quality: requireNumber(quality, 'quality', 0, 1),
        index,
      }))
      .sort((p, q) => q.quality - p.quality)
      .slice(0, MOST_MINUTIAE);
  });
  const flowAgreement = flowMeter([a, b], zooms);
  let best = { score: 0, pairs: [] as MinutiaPair[] };
  for (const seed of seedPairs(first, second, SEEDS)) {
    const pairs = growPairs(first, second, seed);
    const byMinutiae = scoreOf(first, second, pairs);
    if (byMinutiae <= best.score) continue;
    const score =
      byMinutiae *
      flowAgreement(
        pairs.map((pair) => first[pair.a]),
        pairs.map((pair) => second[pair.b]),
      );
    if (score > best.score) best = { score, pairs };
  }
  if (best.score === 0) return { ...best, warnings };
  const pairs = best.pairs
    .map((pair) => ({ ...pair, a: first[pair.a].index, b: second[pair.b].index }))
    .sort((p, q) => q.agreement - p.agreement);
  const transform = fitSimilarity(
    pairs.map((pair) => b.minutiae[pair.b]),
    pairs.map((pair) => a.minutiae[pair.a]),
    zooms[1] / zooms[0],
  );
  return { score: best.score, pairs, rotationDeg: -turnOf(transform), transform, warnings };
}
