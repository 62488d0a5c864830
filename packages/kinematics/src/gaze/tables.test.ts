import { gazeTrace } from '@ductus/core';
import { scriptedGaze } from '@ductus/samples/gaze';
import { expect, test } from 'vitest';
import { gazeEvents, gazeTables, mainSequence, parseIas } from './index.js';

const timeMs = Array.from({ length: 1500 }, (_, i) => 2 * i);
const clamped = (t) => Math.min(1, Math.max(0, t));
// The eye rests at (1, 0), rises 10° at 250 °/s from 1400 ms on, and is lost from 2000 ms on.
const study = {
  ...gazeTrace({
    unit: 'deg',
    timeMs,
    x: timeMs.map((t) => (t < 2000 ? 1 : NaN)),
    y: timeMs.map((t) => -10 * clamped((t - 1400) / 40)),
  }),
  trials: ['a', 'a', 'c'].map((label, i) => ({ label, start: 500 * i, end: 500 * i + 500 })),
  messages: [
    [0, '!CAL VALIDATION HV9 R RIGHT GOOD ERROR 0.40 avg. 0.9 max'],
    [0, 'TRIALID a'],
    [0, '!V IAREA RECTANGLE 1 0 -1 2 1 the cross'],
    [999, '!V TRIAL_VAR load very high'],
    [1000, 'TRIALID a'],
    [1100, 'target_off'],
    [1200, 'target'],
    [2000, 'TRIALID c'],
  ].map(([timeMs, text]) => ({ timeMs, text })),
};

test('each trial has its own events, variables and areas, and an empty one says so', () => {
  const { trials, fixations, areas } = gazeTables(study);
  expect(trials).toMatchObject([
    { trial: 'a', variables: { load: 'very high' }, accuracyDeg: 0.4, fixations: 1 },
    { trial: 'a#2', fixations: 2, saccades: 1 },
    { trial: 'c', usable: false, lostPercent: 100 },
  ]);
  expect(fixations[0]).toMatchObject({ endMs: 998, durationMs: 1000 });
  expect(areas).toMatchObject([{ trial: 'a', area: 'the cross', dwellMs: 1000, visits: 1 }]);
  expect(gazeEvents(study)[0].endMs).toBe(998);
});

test('a saccade is measured, and timed from the message that opens the window', () => {
  const { saccades, trials } = gazeTables(study, { fromMessage: 'target' });
  expect(trials[0].problem).toBe('no message "target"');
  expect(saccades).toHaveLength(1);
  expect(saccades[0].directionDeg).toBeCloseTo(90);
  expect(saccades[0].amplitudeDeg).toBeCloseTo(10);
  expect(saccades[0].peakVelocityDegPerS).toBeCloseTo(250);
  expect(Math.abs(saccades[0].latencyMs - 200)).toBeLessThanOrEqual(4);
});

test('cleaning and drift are counted', () => {
  const { trials, fixations } = gazeTables(study, {
    maxDurationMs: 900,
    driftTarget: { x: 0, y: 0 },
  });
  expect(trials[0]).toMatchObject({ droppedLong: 1, driftCorrected: false });
  expect(trials[1]).toMatchObject({ driftDeg: 1, driftCorrected: true });
  expect(fixations[0].x).toBe(0);
  expect(gazeTables(study, { mergeDeg: 11, mergeMs: 90 }).trials[1]).toMatchObject({
    merged: 1,
    fixations: 1,
  });
});

test("the tracker's events are cut at the border of a trial", () => {
  const trackerEvents = [{ type: 'fixation', startMs: 900, endMs: 1098 }];
  expect(gazeTables({ ...study, trackerEvents }, { trackerEvents: true }).fixations).toMatchObject([
    { trial: 'a', durationMs: 100 },
    { trial: 'a#2', durationMs: 100 },
  ]);
});

test('a small saccade is found in heavy noise, and nothing else', () => {
  const script = [
    { type: 'fixation', durationMs: 600 },
    { type: 'saccade', durationMs: 25, toX: 1.5 },
    { type: 'fixation', durationMs: 600 },
  ];
  const events = gazeEvents(scriptedGaze(script, { sampleRateHz: 300, noiseDeg: 0.25 }));
  expect(events.map(({ type }) => type).filter((type) => type !== 'pso')).toEqual([
    'fixation',
    'saccade',
    'fixation',
  ]);
});

test('the main sequence recovers a power law', () => {
  const fit = mainSequence(
    [1, 4, 9, 16, 25].map((size) => ({
      amplitudeDeg: size,
      peakVelocityDegPerS: 90 * Math.sqrt(size),
    })),
  );
  expect(fit.exponent).toBeCloseTo(0.5);
  expect(fit.velocityAtOneDegPerS).toBeCloseTo(90);
});

test('an .ias file has three shapes, and a bad line is named', () => {
  const [box, ellipse, free] = parseIas(
    '# areas\r\nRECTANGLE\t1\t10\t20\t40\t60\tleft eye\r\nELLIPSE 2 0 0 20 10\nFREEHAND 3 0,0 9,0 0,9 roof\n',
  );
  expect(box).toEqual({ label: 'left eye', shape: { x: 10, y: 20, width: 30, height: 40 } });
  expect(ellipse.shape[0]).toEqual({ x: 20, y: 5 });
  expect(free).toMatchObject({ label: 'roof', shape: { length: 3 } });
  expect(() => parseIas('\nRECTANGLE 1 10 20')).toThrow(/line 2/i);
});
