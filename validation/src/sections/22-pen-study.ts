import { penFeatures } from '@ductus/kinematics/pen';
import { groupDifference, retestReliability } from '@ductus/kinematics/study';
import { spiralTest } from '@ductus/kinematics/tests';
import { cellsOf, type PenTrace, sliceTrace } from '@ductus/core';
import { list, load } from '../data.js';
import { markdownTable } from '../document.js';

const MEASURES = [
  'aspectRatio',
  'rmsError',
  'shapeError',
  'smoothnessError',
  'firstOrderSmoothness',
  'secondOrderSmoothness',
  'firstOrderCrossingPercent',
  'widthVariationPercent',
  'speedCvPercent',
  'surfaceVelocityMedian',
  'velocityPeaksPerSecond',
  'pressureMedian',
  'pressureRateMedian',
];
const COLUMNS = ['x', 'y', '-', 'pressure', '-', 'time', '-'];
const TEST_COLUMN = 6;
/** No control is near this aspect ratio. */
const STRETCHED = 1.5;

type Figures = Partial<Record<string, number>>;

function figuresOf(trace: PenTrace): Figures {
  return { ...cellsOf(spiralTest(trace)), ...penFeatures(trace).features } as Figures;
}

/** Each person's static spiral, and the dynamic one where there is one. */
async function peopleOf(group: string): Promise<Figures[][]> {
  const people: Figures[][] = [];
  for (const file of list(`pen/parkinson-spirals/${group}`)) {
    const trace = await load(file, 'pen', { columns: COLUMNS, timeUnit: 'ms' });
    const tests = (await load(file, 'table')).rows.map((row) => row[TEST_COLUMN]);
    people.push(
      [0, 1]
        .filter((test) => tests.includes(test))
        .map((test) =>
          figuresOf(
            sliceTrace(trace, { start: tests.indexOf(test), end: tests.lastIndexOf(test) + 1 }),
          ),
        ),
    );
  }
  return people;
}

const interval = (...values: number[]): string => {
  const [centre, low, high] = values.map((value) => value.toFixed(2));
  return `${centre} (${low} to ${high})`;
};

export async function measure(): Promise<string> {
  const controls = await peopleOf('control');
  const patients = await peopleOf('parkinson');
  const round = patients.filter(([first]) => Number(first.aspectRatio) < STRETCHED);
  const rows = MEASURES.map((name) => {
    const repeats = (people: Figures[][]): number[][] =>
      people.map((own) => own.map((one) => one[name] ?? NaN));
    const first = (people: Figures[][]): number[] => repeats(people).map(([value]) => value);
    const all = groupDifference(first(controls), first(patients));
    const fair = groupDifference(first(controls), first(round));
    const { icc, iccLow, iccHigh } = retestReliability(repeats([...controls, ...round]));
    return [
      name,
      interval(all.auc, all.aucLow, all.aucHigh),
      interval(fair.auc, fair.aucLow, fair.aucHigh),
      interval(fair.hedgesG, fair.hedgesGLow, fair.hedgesGHigh),
      interval(icc, iccLow, iccHigh),
    ];
  });
  return `## A clinical pen study

The static spirals of ${patients.length} people with Parkinson's disease and ${controls.length} controls, in \`pen/parkinson-spirals\` (Isenkul, Sakar and Kursun 2014). AUC is the chance that a patient has the higher value: 0.5 is no difference, and 0 parts the groups as well as 1. Intervals are of 95%, and not corrected for the ${MEASURES.length} comparisons. Nothing was fitted to the groups, and no one was held out.

${patients.length - round.length} patients and no control have an aspect ratio above ${STRETCHED}, which looks like another scaling of the tablet and not like the disease. The last three columns leave them out. The ICC is between a person's static and dynamic spiral; those are different tasks, so it probably understates how well one task repeats.

${markdownTable(['measure', 'AUC, all', 'AUC', "Hedges' g", 'ICC'], rows)}

The controls are few, and the set gives no ages. These figures describe two groups; Ductus diagnoses nothing.`;
}
