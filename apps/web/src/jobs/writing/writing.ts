import { type GazeTrace, gazeTrace, type PenTrace, sum, tableOf } from '@ductus/core';
import { areaAt } from '@ductus/kinematics/gaze';
import { penCurves } from '@ductus/kinematics/pen';
import {
  analysisToJson,
  createAnalysis,
  describeProtocol,
  fixations,
  gazePenSeries,
  openProtocol,
  pauses,
  placedWords,
  replay,
  type Step,
} from '@ductus/kinematics/writing';
import { literal, type Loaded, type Outcome, type Work } from '../../worker/work.js';
import { stepsFor } from './steps.js';
import type { Edits, View } from './work.js';

/** A pen recording, with or without gaze: pauses, words and fixations on one clock. */
export async function writing(
  work: Work<Edits>,
  pen: Loaded<PenTrace>,
  gaze?: Loaded<GazeTrace>,
): Promise<Outcome<View>> {
  const opened = await work.keep('opened', [pen.data, gaze?.data], () =>
    openProtocol(pen.data, { gaze: gaze?.data }),
  );
  const [pauseMs, radius] = [work.number('pauseMs'), work.number('radius')];
  const { changes = [], areas = [] } = work.edits;
  const steps: Step[] = [{ step: 'separateWords' }];
  if (pauseMs !== undefined) steps.push({ step: 'thresholds', upMs: pauseMs, downMs: pauseMs });
  if (gaze && radius !== undefined) steps.push({ step: 'buildFixations', radius });
  if (gaze && radius === undefined)
    work.warnings.add(
      `There are no fixations until you enter their radius, in ${opened.unit}, under Settings.`,
    );
  let protocol = await work.keep('base', [opened, literal(steps)], () => replay(opened, steps));
  for (const change of changes) {
    const more = stepsFor(protocol, change);
    protocol = replay(protocol, more);
    steps.push(...more);
  }
  if (areas.length > 0) {
    steps.push({
      step: 'areas',
      areas: areas.map((area, i) => ({ ...area, code: i + 1 })),
      applyCodes: false,
    });
    protocol = replay(protocol, steps.slice(-1));
  }
  work.warn(protocol.warnings);

  const [stops, looks, words] = [
    pauses(protocol),
    gaze ? fixations(protocol) : [],
    placedWords(protocol),
  ];
  const events = [...stops, ...looks]
    .map(({ category, from, startMs, endMs, durationMs, code }) => ({
      ...{
        type: category === 'Fix' ? 'fixation' : 'pause',
        category,
        startMs,
        endMs,
        durationMs,
        code,
        ...from,
      },
      area: areas[areaAt(areas, from)]?.label,
      word: words.findLast((word) => word.startMs <= startMs)?.label,
    }))
    .sort((a, b) => a.startMs - b.startMs);
  const traces = await work.keep('traces', [opened], () => {
    const { eye, unit } = opened;
    const apart = eye && gazePenSeries(opened);
    return {
      pen: pen.data,
      gaze: eye && gazeTrace({ unit, timeMs: eye.timeMs, x: eye.x, y: eye.y }),
      curves: [
        ...penCurves(pen.data, ['speed']),
        ...(apart
          ? [{ name: 'gaze to pen', unit, timeMs: apart.timeMs, values: apart.distance }]
          : []),
      ],
    };
  });
  const {
    pauseZeroMs,
    details: [up, down],
  } = describeProtocol(protocol);
  const dwellIn = (label?: string): number =>
    sum(
      events
        .filter(({ type, area }) => type === 'fixation' && area === label)
        .map(({ durationMs }) => durationMs),
    );
  return {
    view: { ...traces, events, words },
    headline: [
      ['Time in pauses', up.totalMs + down.totalMs, 'ms'],
      ['Pauses', up.count + down.count],
      ['Wait before writing', pauseZeroMs, 'ms'],
      ['Words', words.length],
      ...(looks.length > 0
        ? [
            ['Fixations', looks.length] as [string, number],
            ...areas.map(({ label }): [string, number, string] => [
              `Dwell in ${label}`,
              dwellIn(label),
              'ms',
            ]),
          ]
        : []),
    ],
    table: tableOf(events, [
      'type',
      'category',
      'startMs',
      'durationMs',
      'x',
      'y',
      'code',
      'area',
      'word',
    ]),
    extras: { 'steps.json': () => analysisToJson(createAnalysis(steps)) },
    figures: async () => (await import('@ductus/kinematics/report')).writingFigures(protocol),
    code: {
      imports: { '@ductus/kinematics/writing': 'describeProtocol, openProtocol, replay' },
      lines: [
        `const pen = ${pen.code};`,
        ...(gaze ? [`const gaze = ${gaze.code};`] : []),
        `const protocol = replay(openProtocol(${gaze ? 'pen, { gaze }' : 'pen'}), [`,
        ...steps.map((step) => `  ${literal(step)},`),
        ']);',
        'const [up, down] = describeProtocol(protocol).details;',
        'console.log(up.totalMs + down.totalMs);',
      ],
    },
  };
}
