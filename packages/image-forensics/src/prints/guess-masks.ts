import {
  DuctusError,
  indexOfMax,
  type Mask,
  mean,
  type Point,
  quantile,
  type Raster,
  seededRandom,
  standardDeviation,
} from '@ductus/core';
import { blurred, maskOf, type Plane, ramp, sample } from '../plane.js';
import { densityOf, greyOf } from './density.js';
import { directionAngle, directionMeter, lineAngleDeg } from './directions.js';
import { TONE_SIGMA_PX } from './divide.js';
import { LocalSpectra, STEP_PX } from './local-spectra.js';
import { printArea } from './print-area.js';
import { ridgePeriod, workingZoom, zoomed } from './ridge-scale.js';

/** A window, with its evidence from -1 to 1 for holding any print and for holding two. */
interface Cell extends Point {
  one: number;
  two: number;
}

/** Centre, half axes and turn, in windows and radians. */
type Oval = number[];

const SEARCH = { starts: 8, steps: 700 };
/** Fingertips are at most about twice as long as wide. */
const MOST_ELONGATION = 2.1;

/** Makes a function that is below 1 inside an oval. */
function ovalMeter([centreX, centreY, long, short, turn]: Oval): (x: number, y: number) => number {
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return (x, y) => {
    const u = ((x - centreX) * cos + (y - centreY) * sin) / long;
    const v = ((y - centreY) * cos - (x - centreX) * sin) / short;
    return u * u + v * v;
  };
}

/** The strength of a second ridge direction, as a share of the first. */
function secondFlow(power: Float32Array): number {
  const first = indexOfMax(power);
  const others = power.filter(
    (_, k) => lineAngleDeg(directionAngle(k), directionAngle(first)) > 32,
  );
  return Math.sqrt(Math.max(...others) / (power[first] || 1));
}

async function cellsOf(grey: Plane, area: Mask): Promise<Cell[]> {
  const density = densityOf(grey);
  const [tone, wide] = [TONE_SIGMA_PX, 10].map((sigma) => blurred(density, sigma));
  const ridges = density.data.map((value, i) => value - tone.data[i]);
  const windows = await LocalSpectra.create(grey.width, grey.height);
  try {
    const measure = directionMeter();
    const cells = Array.from(windows.coverage(area.data), (inside, window) => {
      const [x, y] = [window % windows.columns, Math.floor(window / windows.columns)];
      const second = inside > 0.6 ? secondFlow(measure(windows.spectrum(ridges, window))) : NaN;
      const dark = inside > 0.6 ? sample(wide, x * STEP_PX, y * STEP_PX) : NaN;
      return { x, y, inside, second, dark };
    });
    const [seconds, darks] = [cells.map(({ second }) => second), cells.map(({ dark }) => dark)];
    const rank = (values: number[]): ((value: number) => number) => {
      const [low, high] = [0.35, 0.9].map((share) => quantile(values, share));
      return (value) => 2 * ramp(value, low, high + 1e-6) - 1;
    };
    const [crossed, darker] = [rank(seconds), rank(darks)];
    return cells.map(({ x, y, inside, second, dark }) => ({
      x,
      y,
      one: 2 * inside - 1,
      two: inside > 0.6 ? 0.6 * crossed(second) + 0.4 * darker(dark) + 0.2 : -0.3,
    }));
  } finally {
    windows.dispose();
  }
}

function meritOf(ovals: Oval[], cells: Cell[]): number {
  const sound = ovals.every(
    ([, , long, short]) =>
      Math.min(long, short) > 2 && Math.max(long / short, short / long) < MOST_ELONGATION,
  );
  if (!sound) return -Infinity;
  const [first, second] = ovals.map(ovalMeter);
  let merit = 0;
  for (const { x, y, one, two } of cells) {
    const a = ramp(first(x, y), 1.2, 0.8);
    const b = ramp(second(x, y), 1.2, 0.8);
    merit += one * Math.max(a, b) + two * a * b;
  }
  return merit;
}

/** Two ovals that together cover the prints, and overlap where ridges cross and the image is darker. */
function fitOvals(all: Cell[]): Oval[] {
  const inside = all.filter(({ one }) => one > 0);
  const [xs, ys] = [inside.map(({ x }) => x), inside.map(({ y }) => y)];
  const [centreX, centreY] = [mean(xs), mean(ys)];
  const spread = Math.max(2, Math.hypot(standardDeviation(xs), standardDeviation(ys)));
  const cells = all.filter(({ x, y }) => Math.hypot(x - centreX, y - centreY) < 2.4 * spread);
  const random = seededRandom(1);
  const fits = Array.from({ length: SEARCH.starts }, (_, start) => {
    const turn = (Math.PI * start) / SEARCH.starts;
    let ovals = [-0.5, 0.5].map((side) => [
      centreX + side * spread * Math.cos(turn),
      centreY + side * spread * Math.sin(turn),
      1.1 * spread,
      1.1 * spread,
      random.uniform(0, Math.PI),
    ]);
    let merit = meritOf(ovals, cells);
    for (let step = 0; step < SEARCH.steps; step++) {
      const reach = 0.2 * (1 - (0.85 * step) / SEARCH.steps);
      const moved = ovals[step % 2].map((value, k) =>
        random.uniform() < 0.5 ? value : value + random.normal(0, reach * (k < 4 ? spread : 2)),
      );
      const tried = step % 2 ? [ovals[0], moved] : [moved, ovals[1]];
      const found = meritOf(tried, cells);
      if (found > merit) [ovals, merit] = [tried, found];
    }
    return { ovals, merit };
  });
  return fits.sort((a, b) => b.merit - a.merit)[0].ovals.sort((a, b) => a[0] - b[0]);
}

/**
 * A first guess at where two overlapped prints lie, for an examiner to correct. Print A is the one
 * further left. It takes for granted that there are two.
 */
export async function guessPrintMasks(image: Raster): Promise<{ maskA: Mask; maskB: Mask }> {
  const grey = greyOf(image);
  const zoom = workingZoom(await ridgePeriod(grey));
  const working = zoomed(grey, zoom);
  const { area } = printArea(working);
  const cells = await cellsOf(working, area);
  if (cells.filter(({ one }) => one > 0.2).length < 12)
    throw new DuctusError('no-signal', 'The image shows too few ridges to find two prints in.');
  const meters = fitOvals(cells).map(ovalMeter);
  const [maskA, maskB] = [0, 1].map((print) =>
    maskOf(grey, (i) => {
      const x = (i % grey.width) * zoom;
      const y = Math.floor(i / grey.width) * zoom;
      if (!area.data[Math.floor(y) * area.width + Math.floor(x)]) return false;
      const own = meters[print](x / STEP_PX, y / STEP_PX);
      return own < 1 || own < meters[1 - print](x / STEP_PX, y / STEP_PX);
    }),
  );
  return { maskA, maskB };
}
