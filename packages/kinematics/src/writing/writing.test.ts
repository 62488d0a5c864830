import { penTrace } from '@ductus/core';
import { writingSession } from '@ductus/samples/writing';
import { expect, test } from 'vitest';
import { WRITING_VIEWS, writingFigures } from '../report/index.js';
import * as writing from './index.js';
import { analysed, box, gaze, pen } from './protocol.fixture.js';

const { openProtocol, pauses, fixations, replay, writingEvents } = writing;
const brief = (events) =>
  events.map(({ category, startMs, durationMs }) => `${category} ${startMs} ${durationMs}`);

test('a gap is an up or a down pause by the pressure before it, and the zero row is no ink', () => {
  expect(brief(pauses(analysed()))).toEqual(['Up 0 1000', 'Dn 1020 300', 'Up 1330 500']);
  expect(pauses(analysed())[0].distance).toBeNaN();
  expect(brief(pauses(analysed({ step: 'thresholds', upMs: 500, downMs: 299 })))).toEqual([
    'Up 0 1000',
    'Dn 1020 300',
  ]);
});

test('hovering is one pause, and so is an unsampled lift between two strokes', () => {
  const timeMs = [0, 10, 20, 30, 40, 50, 60, 70, 200, 210];
  const trace = penTrace({
    timeMs,
    x: timeMs,
    y: timeMs,
    down: [1, 1, 0, 0, 0, 0, 1, 1, 1, 1],
    group: [1, 1, 1, 1, 1, 1, 2, 2, 3, 3],
  });
  expect(brief(pauses(openProtocol(trace)))).toEqual(['Up 20 40', 'Up 80 120']);
});

test('tremor on one spot becomes a down pause at its barycentre', () => {
  const x = [0, 10, 20, 21, 20, 21, 20, 21, 30, 40];
  const protocol = openProtocol(
    penTrace({ x, y: x.map(() => 0), timeMs: x.map((_, i) => 10 * i) }),
  );
  expect(
    pauses(replay(protocol, [{ step: 'buildDownPauses', radius: 1, minDurationMs: 50 }])),
  ).toMatchObject([{ startMs: 20, durationMs: 60, from: { x: 20.5 } }]);
});

test.each([
  { step: 'buildFixations', radius: 5 },
  { step: 'buildFixations', method: 'multi-threshold', radius: 5 },
])('lost signal is no fixation, even after codes are erased', (step) => {
  const protocol = replay(openProtocol(pen, { gaze }), [step, { step: 'eraseCodes' }]);
  expect(brief(fixations(protocol))).toEqual(['Fix 1000 200', 'Fix 1200 300', 'Fix 1600 260']);
});

test('clocks that do not overlap, and frames that are unknown, are errors that say so', () => {
  expect(() => openProtocol(pen, { gaze, gazeOffsetMs: 9000 })).toThrow(
    /clocks do not overlap.*gazeOffsetMs/,
  );
  expect(() => openProtocol(pen, { gaze: { ...gaze, unit: 'px' } })).toThrow(/frames/);
});

test('gaze-pen distance follows a layer shift, and steers navigation', () => {
  expect(writing.gazePenDistance(analysed(), 1100)).toBe(10);
  expect(
    writing.gazePenDistance(analysed({ step: 'shiftLayers', eye: { x: 6, y: 5 } }), 1100),
  ).toBe(3);
  expect(writing.gazePenSeries(analysed()).dx[25]).toBe(44);
  expect(
    writing.findEvent(analysed(), { fromMs: 0, gazePenDistance: { atLeast: 40 } }).startMs,
  ).toBe(1320);
  expect(
    writing.findEvent(analysed(), { fromMs: 1850, steps: -2, categories: ['Up', 'Dn'] }).startMs,
  ).toBe(1020);
});

test('bursts lie between long pauses', () => {
  expect(writing.bursts(analysed(), { minPauseMs: 400 })).toEqual([
    { startMs: 1000, endMs: 1330, durationMs: 330, length: 15, pauseBeforeMs: 1000 },
    { startMs: 1830, endMs: 1860, durationMs: 30, length: 10, pauseBeforeMs: 500 },
  ]);
});

test('the description counts what was worked out on paper', () => {
  const { details, ...production } = writing.describeProtocol(analysed());
  expect(production).toEqual({ pauseZeroMs: 1000, productionMs: 860, lastUpPauseMs: 500 });
  expect(details[2]).toMatchObject({ events: 'pen movements', totalDistance: 20, totalMs: 60 });
  // scipy.stats.skew([200, 300, 260], bias=False)
  expect(details[3]).toMatchObject({
    count: 3,
    median: 260,
    q1: 230,
    skew: expect.closeTo(-0.5856, 3),
  });
});

test('codes are set by hand, zone and area, replaced, merged, and -1 leaves an event out', () => {
  const codes = (track, ...steps) =>
    writingEvents(analysed(...steps), { track })
      .map(({ code }) => code)
      .join('');
  const zones = { step: 'triggerZones', zones: [box(40, 40, 7)] };
  expect(codes('pen', zones)).toBe('0000007770');
  expect(codes('pen', zones, { step: 'replaceCode', from: 7, to: 2 }, { step: 'mergeRuns' })).toBe(
    '00000020',
  );
  expect(
    codes(
      'pen',
      { step: 'code', track: 'pen', numbers: [0], code: -1 },
      { step: 'code', track: 'pen', startMs: 1000, endMs: 1020, code: 3 },
    ),
  ).toBe('330000000');
  expect(codes('eye', { step: 'areas', areas: [box(40, -5, 4)], applyCodes: true })).toBe('040');
  expect(codes('eye', { step: 'codeOutOfField', field: box(-5, -5).shape })).toBe('00');
});

test('words are found, corrected, and turned into codes, sequences and areas', () => {
  const joined = [{ step: 'separateWords', horizontalMargin: 50, verticalMargin: 50 }];
  expect(analysed(...joined).words).toMatchObject([{ first: 1, last: 8 }]);
  const split = [
    ...joined,
    { step: 'editWord', word: 1, last: 4, label: 'les' },
    { step: 'insertWord', after: 1 },
  ];
  const used = analysed(...split, {
    step: 'useWords',
    boundaryCodes: [1, 2],
    pauseCode: 9,
    sequences: 'withPause',
    areas: { code: 5 },
  });
  expect([...used.pen.code].join('')).toBe('0100291020');
  expect(used.sequences).toEqual([
    { startMs: 0, endMs: 1330, label: 'les' },
    { startMs: 1330, endMs: 1860, label: 'word 2' },
  ]);
  expect(used.areas[1].shape).toEqual({ x: 49, y: 42, width: 6, height: 8 });
  expect(analysed(...split, { step: 'deleteWord', word: 1 }).words).toMatchObject([{ first: 6 }]);
  expect(() => analysed(...joined, { step: 'insertWord', after: 1 })).toThrow(
    'Step 3 (insertWord): There is no free ink',
  );
});

test('a sub-analysis can start after pause zero, and drops a sequence that crosses its end', () => {
  const sequences = [
    { startMs: 1000, endMs: 1100, label: 'in' },
    { startMs: 1000, endMs: 1900, label: 'across' },
  ];
  const part = analysed(
    { step: 'sequences', sequences },
    { step: 'subAnalysis', startMs: 0, endMs: 400, afterPauseZero: true },
  );
  expect([brief(pauses(part)), part.sequences.length]).toEqual([['Dn 1020 300', 'Up 1330 70'], 1]);
});

test('an analysis undoes, redoes and survives JSON, and replaying changes nothing that it is given', () => {
  const analysis = writing.undo(
    writing.addStep(writing.createAnalysis([{ step: 'thresholds', upMs: 200 }]), {
      step: 'eraseCodes',
    }),
  );
  const stored =
    '{"format":"ductus-writing-analysis","version":1,"steps":[{"step":"thresholds","upMs":200}],"undone":[{"step":"eraseCodes"}]}';
  expect(JSON.parse(writing.analysisToJson(analysis))).toEqual(JSON.parse(stored));
  expect(writing.history(writing.redo(writing.parseAnalysis(stored)))).toEqual([
    '1. thresholds: upMs 200',
    '2. eraseCodes',
  ]);
  expect(() => writing.createAnalysis([{ step: 'thresholds', upms: 1 }])).toThrow(/Step 1.*upms/);

  const protocol = openProtocol(pen, { gaze });
  const before = structuredClone(protocol);
  replay(protocol, [
    { step: 'repairOutOfField', field: box(-5, -5).shape },
    { step: 'detectFixations', unitsPerDegree: 5 },
    { step: 'subAnalysis', startMs: 1005, endMs: 1500 },
  ]);
  expect(protocol).toEqual(before);
});

test('gaze is scaled onto the tablet, and every view draws it', () => {
  const session = writingSession();
  const steps = [
    { step: 'detectFixations', unitsPerDegree: 6 },
    { step: 'separateWords' },
    { step: 'useWords', areas: { code: 1, margin: 2 } },
  ];
  const protocol = replay(openProtocol(session.pen, session), steps);
  expect(writing.extract(protocol, { extraction: 'route' }).rows[0][0]).toMatch(/^A+B+C+A+D+E+F+$/);
  for (const { plots } of writingFigures(protocol, { views: WRITING_VIEWS }))
    expect(plots[0].layers.length).toBeGreaterThan(0);
});
