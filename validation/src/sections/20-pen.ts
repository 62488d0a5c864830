import { extent, mean, type PenTrace } from '@ductus/core';
import { penSummary, type PenSummary } from '@ductus/kinematics/pen';
import { spiralTest } from '@ductus/kinematics/tests';
import { minimumJerkStrokes } from '@ductus/samples/pen';
import { list, load, percent } from '../data.js';
import { markdownTable } from '../document.js';

const TRIALS = 25;
/** A frequency that moves by more than this share counts as wrong. */
const WRONG_SHARE = 0.25;
const DOUBTS = ['low-rate', 'merged-strokes', 'no-segments'];

function syntheticRow(heightMm: number, frequencyHz: number): (string | number)[] {
  const byRate = [200, 133, 100].map((sampleRateHz) =>
    Array.from({ length: TRIALS }, (_, seed) =>
      penSummary(
        minimumJerkStrokes({
          strokes: 20,
          heightMm,
          frequencyHz,
          sampleRateHz,
          seed,
          noiseMm: 0.05,
          stepMm: 0.05,
        }),
      ),
    ),
  );
  const averages = (of: (summary: PenSummary) => number): number[] =>
    byRate.map((all) => mean(all.map(of)));
  const peaks = averages(({ meanPeakVelocity }) => meanPeakVelocity);
  const spreads = [
    peaks,
    averages((one) => one.frequencyHz),
    averages((one) => one.meanSegmentLength),
  ]
    .map((values) => extent(values))
    .map(([lowest, highest]) => highest / lowest - 1);
  const truth = 1.875 * heightMm * 2 * frequencyHz;
  const errors = byRate[0].flatMap(({ segments }) =>
    segments.map(({ peakVelocity }) => (peakVelocity / truth - 1) ** 2),
  );
  const single = averages(({ automationPercent }) => automationPercent / 100)[0];
  return [
    heightMm,
    frequencyHz,
    ...[peaks[0] / truth - 1, Math.sqrt(mean(errors)), single, Math.max(...spreads)].map(percent),
  ];
}

/** One sample in `step`: the same movement as a slower tablet would have seen it. */
function thinned(trace: PenTrace, step: number): PenTrace {
  const isKept = (_: number, i: number): boolean =>
    i % step === 0 ||
    trace.stroke[i] !== trace.stroke[i - 1] ||
    trace.stroke[i] !== trace.stroke[i + 1];
  const { unit, x, y, stroke, timeMs } = trace;
  return {
    unit,
    x: x.filter(isKept),
    y: y.filter(isKept),
    stroke: stroke.filter(isKept),
    timeMs: timeMs?.filter(isKept),
    metadata: {},
  };
}

/** How often a slower rate spoils the frequency of a signature, and how often that goes unsaid. */
async function slowRateRows(): Promise<number[][]> {
  const traces = [];
  for (const path of list('pen/svc2004', /S(1|11|21|31)\./i)) traces.push(await load(path, 'pen'));
  const whole = traces.map((trace) => ({ trace, hertz: penSummary(trace).frequencyHz }));
  return [1, 2, 3, 4, 5].map((step) => {
    const found = whole.map(({ trace, hertz }) => {
      const { frequencyHz, warnings } = penSummary(thinned(trace, step));
      return {
        isWrong: !(Math.abs(frequencyHz / hertz - 1) <= WRONG_SHARE),
        isWarned: warnings.some(({ code }) => DOUBTS.includes(code)),
      };
    });
    return [
      Math.round(100 / step),
      found.length,
      found.filter(({ isWarned }) => isWarned).length,
      found.filter(({ isWrong }) => isWrong).length,
      found.filter(({ isWrong, isWarned }) => isWrong && !isWarned).length,
    ];
  });
}

export async function measure(): Promise<string> {
  const synthetic = [3, 5, 10].flatMap((height) =>
    [3, 4, 5, 6].map((hertz) => syntheticRow(height, hertz)),
  );
  const rows = [];
  for (const path of list('pen/eye-and-pen')) {
    const trace = await load(path, 'pen');
    const [whole, half] = [penSummary(trace), penSummary(thinned(trace, 2))];
    const change = (key: 'frequencyHz' | 'meanPeakVelocity'): string =>
      percent(half[key] / whole[key] - 1);
    rows.push([
      path,
      Math.round(whole.sampleRateHz),
      whole.segments.length,
      whole.frequencyHz,
      whole.meanVelocityInversions,
      change('frequencyHz'),
      change('meanPeakVelocity'),
    ]);
  }
  const spirals = [];
  for (const path of list('pen/spirals')) spirals.push(spiralTest(await load(path, 'pen')));
  const span = (values: number[]): string =>
    extent(values)
      .map((value) => value.toFixed(2))
      .join(' to ');
  return `## Pen kinematics

Synthetic minimum-jerk strokes with 0.05 mm of noise and 0.05 mm steps, ${20 * TRIALS} to a row, at 200 Hz. The default bandwidth was chosen for strokes of this shape. The last column is the widest disagreement between 100, 133 and 200 Hz in mean peak velocity, frequency or length.

${markdownTable(['height (mm)', 'frequency (Hz)', 'error of mean peak velocity', 'RMS error of one peak', 'one inversion', 'between rates'], synthetic)}

Eye and Pen exports from OpenHandWrite's test data. They have no reference values; the last two columns show what changes when every second sample is dropped.

${markdownTable(['recording', 'rate (Hz)', 'segments', 'frequency (Hz)', 'inversions per segment', 'change in frequency', 'change in peak velocity'], rows)}

Four signatures of each writer of SVC2004 task 1, thinned from 100 Hz. A frequency counts as wrong when it differs from that at 100 Hz by more than ${100 * WRONG_SHARE}%. The limit of the warning about merged strokes was chosen on signatures of the same writers.

${markdownTable(['rate (Hz)', 'signatures', 'warned', 'wrong', 'wrong without a warning'], await slowRateRows())}

${spirals.length} tracings of one spiral by one person, in \`pen/spirals\` (Child Mind Institute, graphomotor), give loop widths of ${span(spirals.map(({ loopWidth }) => loopWidth))} device units and radial errors of ${span(spirals.map(({ rmsError }) => rmsError))}.`;
}
