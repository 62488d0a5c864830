import { extent, type PenTrace, requirePenTrace } from '@ductus/core';

/** Options of {@link reorientTrace}. The swap comes first. */
export interface AxisOptions {
  swapAxes?: boolean;
  /** The axes to reverse. */
  flip?: 'x' | 'y' | 'both';
}

/**
 * Swaps and reverses the axes of a recording that was stored on its side or upside down. A reversed
 * axis keeps its range. The pen's azimuth stays as the device gave it.
 *
 * @example
 * const upright = reorientTrace(trace, { swapAxes: true, flip: 'y' });
 */
export function reorientTrace(trace: PenTrace, { swapAxes, flip }: AxisOptions): PenTrace {
  requirePenTrace(trace);
  const { page } = trace;
  const turned = swapAxes
    ? {
        ...trace,
        x: trace.y,
        y: trace.x,
        ...(page && { page: { width: page.height, height: page.width } }),
      }
    : { ...trace };
  for (const axis of ['x', 'y'] as const) {
    if (flip !== axis && flip !== 'both') continue;
    const [low, high] = extent(turned[axis]);
    turned[axis] = turned[axis].map((value) => low + high - value);
  }
  return turned;
}
