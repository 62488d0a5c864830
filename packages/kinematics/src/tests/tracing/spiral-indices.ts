import { mean, median, quantile } from '@ductus/core';

/** How evenly a spiral grows, once it has been made round. All but `tightness` are free of size. */
export interface SpiralIndices {
  /** ln of the mean square by which dr/dθ departs from the fitted growth, as a share of that growth. Lower is smoother. */
  firstOrderSmoothness: number;
  /** ln of the mean square of d²r/dθ², as a share of the fitted growth. */
  secondOrderSmoothness: number;
  /** The share of steps at which dr/dθ crosses its mean. */
  firstOrderCrossingPercent: number;
  /** The same for d²r/dθ². */
  secondOrderCrossingPercent: number;
  /** Turns per unit of radius. */
  tightness: number;
  /** The interquartile range of the distance between neighbouring loops, over its median. */
  widthVariationPercent: number;
}

const STEPS_PER_TURN = 72;
const STEP = (2 * Math.PI) / STEPS_PER_TURN;
/** In the first half turn a small slip swings the angle widely. */
const FIRST_ANGLE = Math.PI;

/** The radius where the drawing, followed outward, first reaches each step of angle. */
function radiusByAngle(angle: number[], radius: number[]): number[] {
  const found: number[] = [];
  for (let i = 1; i < angle.length; i++) {
    for (let due; (due = FIRST_ANGLE + found.length * STEP) <= angle[i];) {
      const share = Math.max(0, (due - angle[i - 1]) / (angle[i] - angle[i - 1]));
      found.push(radius[i - 1] + share * (radius[i] - radius[i - 1]));
    }
  }
  return found;
}

const slopes = (values: number[]): number[] =>
  values.slice(1).map((value, i) => (value - values[i]) / STEP);

function crossingPercent(values: number[]): number {
  const centre = mean(values);
  return (
    100 *
    mean(values.slice(1).map((value, i) => Number((value - centre) * (values[i] - centre) < 0)))
  );
}

/** After Pullman 1998, at even steps of angle so that neither the rate nor the pace counts. `growth` is per radian. */
export function spiralIndices(
  outwardAngle: number[],
  radius: number[],
  growth: number,
): SpiralIndices {
  const isInward = outwardAngle[0] > outwardAngle[outwardAngle.length - 1];
  const even = isInward
    ? radiusByAngle(outwardAngle.toReversed(), radius.toReversed())
    : radiusByAngle(outwardAngle, radius);
  const first = slopes(even).map((slope) => slope / growth - 1);
  const second = slopes(first);
  const widths = even.slice(STEPS_PER_TURN).map((value, i) => value - even[i]);
  const logPower = (values: number[]): number => Math.log(mean(values.map((value) => value ** 2)));
  return {
    firstOrderSmoothness: logPower(first),
    secondOrderSmoothness: logPower(second),
    firstOrderCrossingPercent: crossingPercent(first),
    secondOrderCrossingPercent: crossingPercent(second),
    tightness: 1 / (2 * Math.PI * growth),
    widthVariationPercent:
      (100 * (quantile(widths, 0.75) - quantile(widths, 0.25))) / median(widths),
  };
}

/** The deviation of the window that parts slow errors from quick ones: it halves a wave of about five to a turn. */
const SLOW_RADIANS = Math.PI / 8;

/** The slow part of the radial errors, by a Gaussian kernel of the fourth order over angle. */
export function slowPart(angle: number[], errors: number[]): number[] {
  const bins = new Map<number, number[]>();
  angle.forEach((value, i) => {
    const step = Math.round(value / STEP);
    const own = bins.get(step) ?? [];
    own.push(errors[i]);
    bins.set(step, own);
  });
  const means = [...bins].map(([step, own]) => ({ at: step * STEP, error: mean(own) }));
  return angle.map((value) => {
    let total = 0;
    let weights = 0;
    for (const { at, error } of means) {
      const squared = ((at - value) / SLOW_RADIANS) ** 2;
      if (squared > 16) continue;
      const weight = (3 - squared) * Math.exp(-squared / 2);
      total += weight * error;
      weights += weight;
    }
    return total / weights;
  });
}
