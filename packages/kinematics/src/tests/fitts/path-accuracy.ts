import {
  distance,
  DuctusError,
  mean,
  type Point,
  requirePositive,
  requireSameLength,
  standardDeviation,
} from '@ductus/core';

/** The pointer's way to one target. */
export interface PointerPath {
  /** Where the task axis begins. */
  start: Point;
  target: Point;
  width: number;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** A `strip` is an upright bar, as in the one-dimensional task. @defaultValue 'circle' */
  shape?: 'circle' | 'strip';
}

/** Options of {@link pathAccuracy}, in the path's unit. The defaults are GoFitts', which are meant for pixels. */
export interface PathAccuracyOptions {
  /** How far off the axis the pointer must be to count as on one side. @defaultValue 5 */
  axisMargin?: number;
  /** How far it must have moved for a change of direction to count. @defaultValue 10 */
  minSwing?: number;
  /** Cuts each offset from the start to a whole number, as GoFitts does. It moves the lengths by up to a pixel. @defaultValue false */
  wholePixels?: boolean;
}

/** MacKenzie's seven measures. Lengths are in the path's unit, and each sample weighs the same. */
export interface PathAccuracy {
  targetReentries: number;
  taskAxisCrossings: number;
  /** Reversals across the axis. */
  movementDirectionChanges: number;
  /** Reversals along the axis. */
  orthogonalDirectionChanges: number;
  /** The standard deviation of the distance from the axis. */
  movementVariability: number;
  /** The mean absolute distance from the axis. */
  movementError: number;
  /** The mean signed distance. As in GoFitts, it is positive below the axis, whichever way the pointer goes. */
  movementOffset: number;
}

/** Overrules states that last one sample, and then those that last two, short of the path's end. */
function steadied(states: boolean[]): boolean[] {
  const steady = [...states];
  for (const span of [1, 2]) {
    for (let after = span + 1; after < steady.length - 1; after++) {
      const around = steady[after];
      const first = after - span;
      if (steady[first - 1] === around && !steady.slice(first, after).includes(around))
        steady.fill(around, first, after);
    }
  }
  return steady;
}

function reversals(values: number[], minSwing: number): number {
  const rising = steadied(values.slice(1).map((value, i) => value >= values[i]));
  let count = 0;
  let from = 0;
  for (let i = 1; i < rising.length - 1; i++) {
    if (rising[i] === rising[i - 1]) continue;
    if (Math.abs(values[i] - values[from]) > minSwing) count++;
    from = i;
  }
  return count;
}

/**
 * How straight a pointer went to its target, with the thresholds and the steadying of GoFitts.
 *
 * @source MacKenzie, Kauppinen and Silfverberg 2001
 * @measured Fitts's law: equals GoFitts in 180 trials, but for 3 counts that are off by 1
 * @command fitts
 * @throws `invalid-argument` if start and target coincide; `no-signal` for an empty path.
 * @example
 * const { targetReentries, movementError } = pathAccuracy({ start, target, width: 20, x, y });
 */
export function pathAccuracy(path: PointerPath, options: PathAccuracyOptions = {}): PathAccuracy {
  const { start, target, width, shape } = path;
  const { axisMargin = 5, minSwing = 10 } = options;
  requireSameLength({ x: path.x, y: path.y });
  requirePositive(distance(start, target), 'The distance from start to target');
  requirePositive(width, 'A width');
  const points = Array.from(path.x, (x, i) => ({ x, y: path.y[i] }));
  if (points.length === 0) throw new DuctusError('no-signal', 'The path has no samples.');
  const slant = Math.atan((target.y - start.y) / (target.x - start.x));
  const cos = Math.cos(slant);
  const sin = Math.sin(slant);
  const cut = options.wholePixels ? Math.trunc : Number;
  const offsets = points.map(({ x, y }) => ({ x: cut(x - start.x), y: cut(y - start.y) }));
  const across = offsets.map(({ x, y }) => y * cos - x * sin);
  const leftward = offsets.map(({ x, y }) => -x * cos - y * sin);
  const inside = steadied(
    points.map(
      (point) =>
        (shape === 'strip' ? Math.abs(point.x - target.x) : distance(point, target)) < width / 2,
    ),
  );
  const entries = inside.filter((isInside, i) => i > 0 && isInside && !inside[i - 1]).length;
  const sides = across.filter((value) => Math.abs(value) > axisMargin);
  return {
    targetReentries: Math.max(0, entries - 1),
    taskAxisCrossings: sides.filter((value, i) => value * sides[i - 1] < 0).length,
    movementDirectionChanges: reversals(across, minSwing),
    orthogonalDirectionChanges: reversals(leftward, minSwing),
    movementVariability: standardDeviation(across),
    movementError: mean(across.map(Math.abs)),
    movementOffset: mean(across),
  };
}
