import { clamp, extent, solveLinear } from '@ductus/core';
import { turningPoints } from '../turning-points.js';
import { addStroke, energyOf, type Signal, supportOf, type Terms, TERMS } from './stroke.js';

const SIGMA = { least: 0.05, usual: 0.25, most: 0.7 };
/** The deviation of a stroke's speed profile in time. A narrower one would fit noise. */
const WIDTH_S = { least: 0.01, most: 0.5 };
/** A peak of speed starts a stroke if it stands out by this share of the highest. */
const PEAK_SHARE = 0.03;
/** So many neighbouring strokes are fitted together. */
const WINDOW = 6;
const STEPS = 12;
const SWEEPS = 3;
/** A fit ends when a step gains less than this share. */
const SETTLED = 1e-3;
/** A further stroke must take away this share of the error around it. */
const WORTHWHILE = 0.1;
/** No hand gives more commands than this in a second. */
const MAX_STROKES_PER_S = 25;
const MIN_SAMPLES_PER_STROKE = 4;

const speedOf = ({ vx, vy }: Signal): Float64Array =>
  vx.map((value, i) => Math.sqrt(value * value + vy[i] * vy[i]));
const copyOf = ({ vx, vy, periodS }: Signal): Signal => ({
  vx: vx.slice(),
  vy: vy.slice(),
  periodS,
});

/** A first guess from a peak of speed, out to where it has halved or rises again. */
function guess(signal: Signal, speed: Float64Array, peak: number): Terms {
  const flank = (step: number): number => {
    let i = peak;
    while (speed[i + step] <= speed[i] && speed[i] > speed[peak] / 2) i += step;
    return i;
  };
  const first = flank(-1);
  const last = flank(1);
  const halfHeightWidths = 2.355;
  const width = clamp(
    ((last - first) * signal.periodS) / halfHeightWidths,
    WIDTH_S.least,
    WIDTH_S.most,
  );
  const heading = (i: number): number => Math.atan2(signal.vy[i], signal.vx[i]);
  const from = (i: number): number =>
    Math.atan2(Math.sin(heading(i) - heading(peak)), Math.cos(heading(i) - heading(peak)));
  return [
    speed[peak] * width * Math.sqrt(2 * Math.PI),
    peak * signal.periodS,
    Math.log(width),
    SIGMA.usual,
    heading(peak) + from(first),
    heading(peak) + from(last),
  ];
}

function moved(terms: Terms, step: number[], { vx, periodS }: Signal): Terms {
  const [amplitude, peakS, logWidth, sigma, startAngle, endAngle] = terms.map(
    (value, k) => value + step[k],
  );
  const width = clamp(Math.exp(logWidth), Math.max(WIDTH_S.least, periodS), WIDTH_S.most);
  const middle = (startAngle + endAngle) / 2;
  const halfTurn = clamp((endAngle - startAngle) / 2, -Math.PI, Math.PI);
  return [
    clamp(amplitude, terms[0] / 3, terms[0] * 3),
    clamp(peakS, -width, vx.length * periodS + width),
    Math.log(width),
    clamp(sigma, SIGMA.least, SIGMA.most),
    middle - halfTurn,
    middle + halfTurn,
  ];
}

/** The normal equations of some strokes against the error that is left. */
function normalEquations(
  strokes: Terms[],
  error: Signal,
): { matrix: Float64Array[]; right: number[] } {
  const rows = strokes.flatMap((terms) => {
    const [first, end] = supportOf(terms, error);
    const slopes = Array.from({ length: TERMS }, () => new Float64Array(2 * (end - first)));
    addStroke(terms, error, 0, slopes);
    return slopes.map((values) => ({ first, end, values }));
  });
  const matrix = rows.map(() => new Float64Array(rows.length));
  const right = rows.map(({ first, end, values }, a) => {
    for (let b = 0; b <= a; b++) {
      const other = rows[b];
      const shift = 2 * (first - other.first);
      const stop = 2 * (Math.min(end, other.end) - first);
      let total = 0;
      for (let i = Math.max(0, -shift); i < stop; i++) total += values[i] * other.values[i + shift];
      matrix[a][b] = matrix[b][a] = total;
    }
    let total = 0;
    for (let i = first; i < end; i++)
      total += values[2 * (i - first)] * error.vx[i] + values[2 * (i - first) + 1] * error.vy[i];
    return total;
  });
  return { matrix, right };
}

const spanOf = (strokes: Terms[], signal: Signal): [number, number] =>
  extent(strokes.flatMap((terms) => supportOf(terms, signal)));

function exchange(old: Terms[], next: Terms[], error: Signal): void {
  for (const terms of old) addStroke(terms, error, 1);
  for (const terms of next) addStroke(terms, error, -1);
}

/** Levenberg–Marquardt steps on some strokes. `error` is kept up to date. */
function refined(given: Terms[], error: Signal): Terms[] {
  let strokes = given;
  let damping = 0.01;
  let equations = normalEquations(strokes, error);
  for (let round = 0; round < STEPS; round++) {
    const damped = equations.matrix.map((row, a) => row.with(a, row[a] * (1 + damping) || 1));
    // Terms differ in size by many powers of ten, so the equations are scaled to a diagonal of ones.
    const scale = damped.map((row, a) => 1 / Math.sqrt(row[a]));
    damped.forEach((row, a) => {
      for (let b = 0; b < row.length; b++) row[b] *= scale[a] * scale[b];
    });
    const step = solveLinear(
      damped,
      equations.right.map((value, a) => value * scale[a]),
    ).map((value, a) => value * scale[a]);
    if (!step.every(Number.isFinite)) break;
    const next = strokes.map((terms, k) =>
      moved(terms, step.slice(TERMS * k, TERMS * (k + 1)), error),
    );
    const span = spanOf([...strokes, ...next], error);
    const before = energyOf(error, ...span);
    exchange(strokes, next, error);
    const after = energyOf(error, ...span);
    if (after < before) {
      strokes = next;
      if (before - after < SETTLED * before) break;
      damping = Math.max(damping / 5, 1e-7);
      equations = normalEquations(strokes, error);
    } else {
      exchange(next, strokes, error);
      damping *= 10;
    }
  }
  return strokes;
}

function sweep(strokes: Terms[], error: Signal): void {
  strokes.sort((a, b) => a[1] - b[1]);
  for (let first = 0; first === 0 || first + WINDOW / 2 < strokes.length; first += WINDOW / 2)
    strokes.splice(first, WINDOW, ...refined(strokes.slice(first, first + WINDOW), error));
}

/** Starts a stroke at each peak of speed, fits them, and adds more where the error is greatest until `snrDb` is reached. */
export function fitStrokes(signal: Signal, snrDb: number): { strokes: Terms[]; error: Signal } {
  const error = copyOf(signal);
  const speed = speedOf(signal);
  const padded = [0, ...speed, 0];
  const strokes = turningPoints(padded, PEAK_SHARE * extent(speed)[1])
    .filter((_, k) => k % 2 === 1)
    .map((at) => guess(signal, speed, at - 1));
  if (strokes.length === 0) return { strokes, error };
  exchange([], strokes, error);
  for (let round = 0; round < SWEEPS; round++) sweep(strokes, error);

  const allowed = energyOf(signal) / 10 ** (snrDb / 10);
  const most = Math.min(
    speed.length / MIN_SAMPLES_PER_STROKE,
    MAX_STROKES_PER_S * speed.length * signal.periodS,
  );
  const tried = new Uint8Array(speed.length);
  while (energyOf(error) > allowed && strokes.length + 1 <= most) {
    const left = speedOf(error);
    let peak = -1;
    for (let i = 0; i < left.length; i++) if (!tried[i] && !(left[i] <= left[peak])) peak = i;
    // What is left everywhere else is already within the allowance.
    if (peak < 0 || left[peak] ** 2 * left.length < allowed) break;
    tried.fill(1, Math.max(0, peak - 2), peak + 3);
    const added = guess(error, left, peak);
    const first = Math.max(0, strokes.findLastIndex((terms) => terms[1] < added[1]) - 1);
    const near = strokes.slice(first, first + WINDOW - 2);
    const span = spanOf([added, ...near], error);
    const local = energyOf(error, ...span);
    const before = energyOf(error);
    exchange([], [added], error);
    const next = refined([...near, added], error);
    if (before - energyOf(error) < WORTHWHILE * local) exchange(next, near, error);
    else {
      strokes.splice(first, near.length, ...next);
      strokes.sort((a, b) => a[1] - b[1]);
    }
  }
  sweep(strokes, error);
  return { strokes: strokes.sort((a, b) => a[1] - b[1]), error };
}
