import { fittsAnalysis } from '@ductus/analyses/fitts';
import { testAnalysis } from '@ductus/analyses/test';
import { type PenTrace, tableOf } from '@ductus/core';
import { type Curve, penCurves } from '@ductus/kinematics/pen';
import { aimedReach, aimingTable, tremblingSpiral } from '@ductus/samples/motor';
import { figureIn, type Job } from '../../worker/work.js';
import { type Edits, penOf } from '../pen/work.js';

export interface View {
  trace?: PenTrace;
  curves?: Curve[];
}

/** The label of each column that a test's headline shows. */
const HEADLINES: Record<string, Record<string, string>> = {
  spiral: {
    loopWidth: 'Loop width',
    rmsError: 'RMS error',
    turns: 'Turns',
    tremorFrequencyHz: 'Tremor frequency',
    tremorAmplitude: 'Tremor amplitude',
  },
  tremor: {
    frequencyHz: 'Frequency',
    amplitude: 'Amplitude',
    peakPowerShare: 'Share of power in the peak',
  },
  autokinetic: {
    length: 'Length',
    span: 'Span',
    holdCount: 'Holds',
    vothShort: 'Voth index, short',
  },
  aim: {
    movementTimeMs: 'Movement time',
    reactionTimeMs: 'Reaction time',
    peakVelocity: 'Peak velocity',
  },
};

const fitts: Job<View, Edits> = async (work) => {
  const ran = await work.run(fittsAnalysis, {
    files: await work.file('trials', ['aiming.csv', aimingTable]),
  });
  return {
    view: {},
    headline: Object.entries({ slopeMsPerBit: 'Slope', interceptMs: 'Intercept', r: 'r' }).map(
      ([column, label]) => figureIn(ran.table, label, column),
    ),
    table: tableOf(ran.value.points ?? [], ['difficultyBits', 'movementTimeMs', 'marginMs']),
    notes: ran.notes,
    figures: ran.figures,
    code: ran.printing('value.slopeMsPerBit'),
  };
};

export const job: Job<View, Edits> = async (work) => {
  const test = work.text('test');
  if (test === 'fitts') return fitts(work);
  const { file, extras } = await penOf(
    work,
    test === 'aim' ? ['reach.csv', aimedReach] : ['spiral.csv', tremblingSpiral],
  );
  const ran = await work.run(testAnalysis, { files: file });
  const trace = await work.read(testAnalysis, 'files', file, 'pen');
  const shown = Object.entries(HEADLINES[test]);
  return {
    view: await work.keep('view', [trace], () => ({ trace, curves: penCurves(trace, ['speed']) })),
    headline: shown.map(([column, label]) => figureIn(ran.rows, label, column)),
    table: ran.rows,
    figures: ran.figures,
    code: ran.printing(`value.results[0].${shown[0][0]}`),
    extras,
  };
};
