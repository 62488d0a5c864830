import { DuctusError, type GazeTrace, median, tableOf } from '@ductus/core';
import { areaAnalysis, areaAt, gazeEvents, gazeQuality } from '@ductus/kinematics/gaze';
import { literal, type Loaded, type Outcome, type Work } from '../../worker/work.js';
import type { Edits, View } from './work.js';

export const gazeCurves = ({ timeMs, x, y, unit }: GazeTrace): View['curves'] => [
  { name: 'gaze x', unit, timeMs, values: x },
  { name: 'gaze y', unit, timeMs, values: y },
];

/** A recording of gaze without a pen: its events, and the areas that were looked at. */
export async function gazeAlone(
  work: Work<Edits>,
  { data: gaze, code }: Loaded<GazeTrace>,
): Promise<Outcome<View>> {
  const options = { unitsPerDegree: work.number('unitsPerDegree') };
  if (!options.unitsPerDegree && gaze.unit !== 'deg')
    throw new DuctusError(
      'missing-scale',
      'Fixations need a scale: enter how many of the recording’s units make one degree, under Settings.',
    );
  const events = await work.keep('events', [gaze, options.unitsPerDegree], () =>
    gazeEvents(gaze, options),
  );
  const { areas = [] } = work.edits;
  const fixations = events.filter(({ type }) => type === 'fixation');
  const rows = events.map((event) => ({
    ...event,
    area: event.type === 'fixation' ? areas[areaAt(areas, event)]?.label : undefined,
  }));
  const dwells = areas.length > 0 ? areaAnalysis(events, { areas }).areas : [];
  return {
    view: await work.keep('view', [events], () => ({
      gaze,
      words: [],
      curves: gazeCurves(gaze),
      events: events.flatMap(({ type, startMs, endMs, x, y }) =>
        type === 'fixation'
          ? { type, startMs, endMs, x, y }
          : type === 'saccade'
            ? { type, startMs, endMs }
            : [],
      ),
    })),
    headline: [
      ['Fixations', fixations.length],
      ['Median fixation', median(fixations.map(({ durationMs }) => durationMs)), 'ms'],
      ['Saccades', events.filter(({ type }) => type === 'saccade').length],
      ['Signal lost', 100 * gazeQuality(gaze, options).lostShare, '%'],
      ...dwells.map(({ label, dwellMs }): [string, number, string] => [
        `Dwell in ${label}`,
        dwellMs,
        'ms',
      ]),
    ],
    table: tableOf(rows, [
      'type',
      'startMs',
      'endMs',
      'durationMs',
      'x',
      'y',
      'amplitudeDeg',
      'area',
    ]),
    figures: async () =>
      (await import('@ductus/kinematics/report')).gazeFigures(gaze, events, {
        areas: areas.length > 0 ? areas : undefined,
      }),
    code: {
      imports: { '@ductus/kinematics/gaze': 'gazeEvents' },
      lines: [
        `const gaze = ${code};`,
        `const events = gazeEvents(gaze, ${literal(options)});`,
        'console.log(events.filter(({ type }) => type === "fixation").length);',
      ],
    },
  };
}
