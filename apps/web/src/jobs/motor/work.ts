import { type PenTrace, tableOf, type Warning } from '@ductus/core';
import type { Block } from '@ductus/figures';
import { type Curve, penCurves, tremor } from '@ductus/kinematics/pen';
import * as draw from '@ductus/kinematics/report';
import {
  aimedMovement,
  autokineticTest,
  type FittsForm,
  fittsRegression,
  spiralTest,
} from '@ductus/kinematics/tests';
import { aimedReach, aimingTable, tremblingSpiral } from '@ductus/samples/motor';
import type { Result } from '../../job.js';
import { cellsOf, type Job, literal, type Outcome, type Work } from '../../worker/work.js';
import { type Edits, penOf } from '../pen/work.js';

export interface View {
  trace?: PenTrace;
  curves?: Curve[];
}

interface Finding {
  found: { warnings: Warning[] };
  /** The function, and the field of its result that leads the headline. */
  call: [string, string];
  headline: Result['headline'];
  figures(): Block[];
}

const TESTS: Record<string, (trace: PenTrace) => Finding> = {
  spiral(trace) {
    const found = spiralTest(trace);
    const { unit, loopWidth, rmsError, turns, tremor: shaking } = found;
    return {
      found,
      call: ['spiralTest', 'loopWidth'],
      headline: [
        ['Loop width', loopWidth, unit],
        ['RMS error', rmsError, unit],
        ['Turns', turns],
        ['Tremor frequency', shaking?.frequencyHz ?? null, 'Hz'],
        ['Tremor amplitude', shaking?.amplitude ?? null, unit],
      ],
      figures: () => draw.spiralFigures(trace, found),
    };
  },
  tremor(trace) {
    const found = tremor(trace);
    return {
      found,
      call: ['tremor', 'frequencyHz'],
      headline: [
        ['Frequency', found.frequencyHz, 'Hz'],
        ['Amplitude', found.amplitude, found.unit],
        ['Power in the peak', 100 * found.peakPowerShare, '%'],
      ],
      figures: () => [{ type: 'figure', plots: [draw.tremorPlot(trace, found)] }],
    };
  },
  autokinetic(trace) {
    const found = autokineticTest(trace);
    return {
      found,
      call: ['autokineticTest', 'length'],
      headline: [
        ['Length', found.length, found.unit],
        ['Span', found.span, found.unit],
        ['Holds', found.holdCount],
        ['Voth index, short', found.vothShort],
      ],
      figures: () => draw.autokineticFigures(trace, found),
    };
  },
  aim(trace) {
    const found = aimedMovement(trace);
    return {
      found,
      call: ['aimedMovement', 'movementTimeMs'],
      headline: [
        ['Movement time', found.movementTimeMs, 'ms'],
        ['Reaction time', found.reactionTimeMs, 'ms'],
        ['Peak velocity', found.peakVelocity, `${found.unit}/s`],
      ],
      figures: () => draw.aimFigures(trace, found),
    };
  },
};

async function fitts(work: Work<Edits>): Promise<Outcome<View>> {
  const { data, code, name } = await work.load('trials', 'table', [
    'aiming.csv',
    async () => aimingTable(),
  ]);
  const { fittsTrialsFromTable } = await import('@ductus/io-formats');
  const [reading, options] = [
    { timeUnit: work.text<'s' | 'ms'>('timeUnit') || undefined },
    { form: work.text<FittsForm>('form') },
  ];
  const fit = fittsRegression(
    fittsTrialsFromTable(data, { ...reading, onWarning: (warning) => work.warn([warning], name) }),
    options,
  );
  return {
    view: {},
    headline: [
      ['Slope', fit.slopeMsPerBit, 'ms/bit'],
      ['Intercept', fit.interceptMs, 'ms'],
      ['r', fit.r],
    ],
    table: tableOf(fit.points, ['difficultyBits', 'movementTimeMs', 'marginMs']),
    figures: () => draw.fittsFigures(fit),
    code: {
      imports: {
        '@ductus/io-formats': 'fittsTrialsFromTable',
        '@ductus/kinematics/tests': 'fittsRegression',
      },
      lines: [
        `const trials = fittsTrialsFromTable(${code}, ${literal(reading)});`,
        `console.log(fittsRegression(trials, ${literal(options)}).slopeMsPerBit);`,
      ],
    },
  };
}

export const job: Job<View, Edits> = async (work) => {
  const test = work.text('test');
  if (test === 'fitts') return fitts(work);
  const {
    data: trace,
    code,
    extras,
  } = await penOf(
    work,
    test === 'aim'
      ? ['reach.csv', async () => aimedReach()]
      : ['spiral.csv', async () => tremblingSpiral()],
  );
  const {
    found,
    call: [name, field],
    headline,
    figures,
  } = TESTS[test](trace);
  work.warn(found.warnings);
  const row = cellsOf(found);
  return {
    ...{ headline, figures, extras },
    view: await work.keep('view', [trace], () => ({ trace, curves: penCurves(trace, ['speed']) })),
    table: tableOf([row], Object.keys(row)),
    code: {
      imports: { '@ductus/kinematics': name },
      lines: [`const trace = ${code};`, `console.log(${name}(trace).${field});`],
    },
  };
};
