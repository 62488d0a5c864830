import {
  distance,
  DuctusError,
  extent,
  mean,
  median,
  type Point,
  requireChoice,
  requirePositive,
  requireSameLength,
  toDegrees,
} from '@ductus/core';
import type { Measurements } from '../measurements.js';
import { MARGINS, QUANTITIES, type Quantity, summariesOf } from './catalogue.js';
import { DEFAULT_SETTINGS, type Settings } from './settings.js';

/** A width and a height. */
export interface Size {
  width: number;
  height: number;
}

/** The single readings taken from one page, in mm, degrees or per cent. */
export interface Readings {
  /** In the order in which they occur on the page. */
  values: Partial<Record<Quantity, readonly number[]>>;
  /** The start, middle and end of each baseline, with y down. */
  baselines?: readonly (readonly [Point, Point, Point])[];
  /** A drawing of a person. */
  figure?: { whole: Size; head?: Size; parts?: readonly Size[] };
}

/** `convex` arches upward and `concave` sags. */
export type BaselineShape = 'level' | 'rising' | 'falling' | 'convex' | 'concave';

/** @inline */
type Tolerances = Partial<Pick<Settings, 'angleEpsDeg' | 'heightEpsMm'>>;

const A4_MM = { width: 210, height: 297 };

/** The length in mm of a line on a scan that shows exactly one A4 page (equations 4.8 to 4.10). */
export function lengthOnA4(from: Point, to: Point, scan: Size): number {
  const [x, y] = [
    (to.x - from.x) / requirePositive(scan.width, 'width'),
    (to.y - from.y) / requirePositive(scan.height, 'height'),
  ];
  return Math.hypot(x * A4_MM.width, y * A4_MM.height);
}

/** The category of a baseline from three of its points (section 4.6.3 and equation 4.11). */
export function baselineShape(
  [first, middle, last]: readonly [Point, Point, Point],
  options: Tolerances = {},
): BaselineShape {
  const { angleEpsDeg = DEFAULT_SETTINGS.angleEpsDeg, heightEpsMm = DEFAULT_SETTINGS.heightEpsMm } =
    options;
  const dot =
    (first.x - middle.x) * (last.x - middle.x) + (first.y - middle.y) * (last.y - middle.y);
  const angleDeg = toDegrees(
    Math.acos(Math.max(-1, dot / (distance(first, middle) * distance(last, middle)))),
  );
  if (angleDeg + angleEpsDeg < 180) {
    return (last.x - first.x) * (middle.y - first.y) - (last.y - first.y) * (middle.x - first.x) < 0
      ? 'convex'
      : 'concave';
  }
  return Math.abs(last.y - first.y) <= heightEpsMm
    ? 'level'
    : last.y < first.y
      ? 'rising'
      : 'falling';
}

/** The commonest items, in the order of their first appearance. */
function commonest<T>(items: readonly T[]): T[] {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  const most = extent([...counts.values()])[1];
  return [...counts.keys()].filter((item) => counts.get(item) === most);
}

const tenths = (value: number): number => Math.round(10 * value) / 10 + 0;

function summaryOf(quantity: string, readings: readonly number[]): [string, number][] {
  const values = readings
    .filter(Number.isFinite)
    .map((value) => (quantity === 'N' ? 5 * Math.round(value / 5) : tenths(value)));
  if (values.length === 0) return [];
  // The thesis does not break ties; of equally common values, the one nearest the median is least arbitrary.
  const middle = median(values);
  const [me] = commonest(values).sort(
    (a, b) => Math.abs(a - middle) - Math.abs(b - middle) || a - b,
  );
  const [min, max] = extent(values);
  const figures = { me, min, max, avg: tenths(mean(values)) };
  const ends: [string, number][] = MARGINS.some((margin) => margin === quantity)
    ? [
        [`${quantity}start`, values[0]],
        [`${quantity}end`, values[values.length - 1]],
      ]
    : [];
  return [
    ...summariesOf(quantity).map((ending): [string, number] => [
      quantity + ending,
      figures[ending],
    ]),
    ...ends,
  ];
}

function baselineSummary(
  baselines: NonNullable<Readings['baselines']>,
  options: Tolerances,
): Measurements {
  const shapes = baselines.map((baseline) => baselineShape(baseline, options));
  const [shape] = commonest(shapes);
  const rise = (at: 1 | 2): number =>
    tenths(mean(baselines.map((points) => points[0].y - points[at].y)));
  return {
    POLmid: rise(1),
    POLend: rise(2),
    POLshape: shape,
    POLchanging: shapes.filter((one) => one === shape).length > shapes.length / 2 ? 'no' : 'yes',
  };
}

function figureSummary({ whole, head, parts = [] }: NonNullable<Readings['figure']>): Measurements {
  const sizes = {
    FV: whole.height,
    FS: whole.width,
    FGV: head?.height,
    FGS: head?.width,
    FDV: mean(parts.map(({ height }) => height)),
    FDS: mean(parts.map(({ width }) => width)),
  };
  return Object.fromEntries(
    Object.entries(sizes).flatMap(([code, value = NaN]) =>
      Number.isNaN(value) ? [] : [[code, tenths(value)]],
    ),
  );
}

/**
 * Turns a page's readings into the thesis's attributes. Slant is rounded to 5° and the rest to a
 * tenth. Spread values that were typed in over the result to override it.
 *
 * @example
 * summarize({ values: { VSC: [2.81, 2.79, 3.4] } }).VSCme; // 2.8
 */
export function summarize(readings: Readings, options: Tolerances = {}): Measurements {
  const values = {
    RV: MARGINS.flatMap((margin) => readings.values[margin] ?? []),
    ...readings.values,
  };
  return {
    ...Object.fromEntries(
      Object.entries(values).flatMap(([quantity, list]) =>
        summaryOf(requireChoice(quantity, Object.keys(QUANTITIES), 'A quantity'), list),
      ),
    ),
    ...(readings.baselines?.length ? baselineSummary(readings.baselines, options) : {}),
    ...(readings.figure && figureSummary(readings.figure)),
  };
}

/** How far one set of measurements lies from a reference: the root mean square, and that over the reference's mean (equations 4.13 and 4.14). */
export function measurementError(
  measured: readonly number[],
  reference: readonly number[],
): { absolute: number; relative: number } {
  requireSameLength({ measured, reference });
  const absolute = Math.sqrt(mean(measured.map((value, i) => (value - reference[i]) ** 2)));
  if (Number.isNaN(absolute))
    throw new DuctusError('empty-input', 'There are no pairs of measurements to compare.');
  return { absolute, relative: absolute / mean(reference) };
}
