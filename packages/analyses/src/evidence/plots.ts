import {
  type ErrorCurve,
  normalDeviate,
  type ScoreEvaluation,
  type TippettCurves,
} from '@ductus/core';
import { type Block, COLORS, type Layer, type Plot } from '@ductus/figures';
import { HALF_WIDTH } from '../run/report.js';

const SQUARE = { width: HALF_WIDTH, height: 400 };
/** Longer curves are thinned to about this many points. */
const MOST_POINTS = 2000;
/** The error rates marked along a DET plot's diagonal. Its axes end at the first and last. */
const DET_PERCENTS = [0.1, 1, 5, 10, 20, 40, 60];

function thinned(values: Float64Array): number[] {
  const step = Math.ceil(values.length / MOST_POINTS);
  return [...values.filter((_, i) => i % step === 0 || i === values.length - 1)];
}

const diagonal = (ends: number[]): Layer => ({
  type: 'line',
  x: ends,
  y: ends,
  color: COLORS.grey,
  dashed: true,
});

function rocPlot({ falseAcceptRate, falseRejectRate }: ErrorCurve): Plot {
  const x = thinned(falseAcceptRate).map((rate) => 100 * rate);
  const y = thinned(falseRejectRate).map((rate) => 100 - 100 * rate);
  return {
    ...SQUARE,
    title: 'ROC',
    x: { label: 'Different-source pairs accepted (%)' },
    y: { label: 'Same-source pairs accepted (%)' },
    layers: [diagonal([0, 100]), { type: 'line', x, y, color: COLORS.blue }],
  };
}

function detPlot({ falseAcceptRate, falseRejectRate }: ErrorCurve): Plot {
  const marks = DET_PERCENTS.map((percent) => normalDeviate(percent / 100));
  const range: [number, number] = [marks[0], marks[marks.length - 1]];
  const [x, y] = [falseAcceptRate, falseRejectRate].map((rates) =>
    thinned(rates).map((rate) => (rate > 0 && rate < 1 ? normalDeviate(rate) : NaN)),
  );
  const inner = marks.slice(1, -1);
  const texts = DET_PERCENTS.slice(1, -1).map((percent) => `${percent}%`);
  return {
    ...SQUARE,
    title: 'DET',
    x: { label: 'False acceptance (normal deviate)', range },
    y: { label: 'False rejection (normal deviate)', range },
    layers: [
      diagonal(range),
      { type: 'points', x: inner, y: inner, color: COLORS.grey },
      { type: 'text', x: inner.map((at) => at + 0.25), y: inner, texts },
      { type: 'line', x, y, color: COLORS.blue },
    ],
  };
}

function tippettPlot({ log10Ratio, same, different }: TippettCurves): Plot {
  // Each share holds up to and including its ratio, and then steps down.
  const x = thinned(log10Ratio).flatMap((ratio) => [ratio, ratio]);
  const steps = (shares: Float64Array): number[] =>
    thinned(shares).flatMap((share, i, all) => [100 * share, 100 * (all[i + 1] ?? 0)]);
  return {
    width: 2 * HALF_WIDTH,
    title: 'Tippett plot',
    x: { label: 'Likelihood ratio (log10)' },
    y: { label: 'Pairs with at least this ratio (%)' },
    layers: [
      { type: 'line', x: [0, 0], y: [0, 100], color: COLORS.grey, dashed: true },
      { type: 'line', x, y: steps(same), color: COLORS.blue, label: 'same source' },
      { type: 'line', x, y: steps(different), color: COLORS.orange, label: 'different sources' },
    ],
  };
}

/** The ROC, DET and Tippett plots of an evaluation. */
export function evidenceFigures({ curve, tippett }: ScoreEvaluation): Block[] {
  return [
    {
      type: 'figure',
      plots: [rocPlot(curve), detPlot(curve), ...(tippett ? [tippettPlot(tippett)] : [])],
      caption: 'The DET curve crosses its diagonal at the equal error rate.',
    },
  ];
}
