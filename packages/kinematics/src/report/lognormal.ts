import { inkSpans, type PenTrace } from '@ductus/core';
import { type Block, COLORS, type Layer, tracePlot } from '@ductus/figures';
import type { SigmaLognormal } from '../pen/index.js';

/** The ink, with what its lognormal strokes draw over it. */
export function lognormalFigures(
  trace: PenTrace,
  { rebuilt, snrDb, strokes }: SigmaLognormal,
): Block[] {
  const page = tracePlot(trace);
  const model = inkSpans(rebuilt).map(({ start, end }, i): Layer => ({
    type: 'line',
    x: rebuilt.x.subarray(start, end),
    y: rebuilt.y.subarray(start, end),
    color: COLORS.orange,
    dashed: true,
    label:
      i === 0 ? `rebuilt from ${strokes.length} lognormals, ${snrDb.toFixed(1)} dB` : undefined,
  }));
  return [{ type: 'figure', plots: [{ ...page, layers: [...page.layers, ...model] }] }];
}
