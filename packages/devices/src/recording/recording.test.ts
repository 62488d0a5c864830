import { gazeTrace, penTrace, seededRandom } from '@ductus/core';
import { expect, test } from 'vitest';
import {
  createSource,
  fitClock,
  gazeTraceOf,
  measureBoard,
  measureNoise,
  measureTiming,
  penTraceOf,
  parseJournal,
  record,
  replaySource,
} from '../index.js';

const times = (count, periodMs) => Array.from({ length: count }, (_, i) => i * periodMs);
const pen = (pressure) =>
  replaySource(
    penTrace({
      x: times(pressure.length, 1),
      y: pressure,
      timeMs: times(pressure.length, 1000),
      pressure,
    }),
    { realTime: false },
  );
const memoryJournal = () => {
  const journal = { text: '', write: (text) => (journal.text += text), close() {} };
  return journal;
};

test('a recording starts at contact, outlasts a short lift and ends in a long one', async () => {
  const running = [];
  const { streams, stoppedBy, durationMs } = await record(
    { pen: pen([0, 0, 5, 0, 5, 0, 0, 0, 5]) },
    { start: 'pen-down', stop: { penUpMs: 1500 }, onRunning: (on) => running.push(on) },
  );
  expect(streams.pen.samples.map(({ x }) => x)).toEqual([2, 3, 4, 5, 6]);
  expect([stoppedBy, Math.round(durationMs), running]).toEqual(['pen-up', 4500, [true, false]]);
});

test('a silent device is stopped on time, and an abort keeps what came', async () => {
  const open = () => createSource({ kind: 'gaze', name: 'SDK', unit: 'px' });
  const silent = await record({ eye: open().source }, { stop: { durationMs: 20 } });
  expect(silent).toMatchObject({ stoppedBy: 'duration', warnings: [{ code: 'no-samples' }] });
  const { source, sink } = open();
  const stopper = new AbortController();
  const recording = record({ eye: source }, { signal: stopper.signal });
  sink.push({ timeMs: performance.now(), x: 1, y: 2 });
  stopper.abort();
  expect(await recording).toMatchObject({
    stoppedBy: 'signal',
    streams: { eye: { samples: [{ x: 1 }] } },
  });
});

test('triggers frame a recording, even when they arrive after the samples they frame', async () => {
  const eye = createSource({ kind: 'gaze', name: 'SDK', unit: 'px' });
  const sync = createSource({ kind: 'trigger', name: 'Box' });
  const now = Math.round(performance.now());
  for (const x of times(10, 1)) eye.sink.push({ timeMs: now + x, x, y: 0 });
  const recording = record(
    { eye: eye.source, sync: sync.source },
    { start: 'trigger', stop: { trigger: true } },
  );
  await new Promise((resolve) => setImmediate(resolve));
  sync.sink.push({ timeMs: now + 3, line: 'cts', value: 1 });
  sync.sink.push({ timeMs: now + 6, line: 'cts', value: 0 });
  const { streams } = await recording;
  const trace = gazeTraceOf(streams.eye, { triggers: streams.sync.samples });
  expect([...trace.x]).toEqual([3, 4, 5, 6]);
  expect(trace.messages).toEqual([
    { timeMs: 0, text: 'cts 1' },
    { timeMs: 3, text: 'cts 0' },
  ]);
});

test('a condition that no source can meet is refused', async () => {
  await expect(record({ pen: pen([1]) }, { start: 'trigger' })).rejects.toThrow(/needs a trigger/);
});

test('neither a failing device nor a full disk loses what was recorded', async () => {
  const eye = createSource({ kind: 'gaze', name: 'SDK', unit: 'px' });
  const journal = { write: () => Promise.reject(new Error('disk full')), close() {} };
  const recording = record({ eye: eye.source }, { journal });
  eye.sink.push({ timeMs: performance.now(), x: 1, y: 2 });
  eye.sink.fail(new Error('cable'));
  const { streams, warnings } = await recording;
  expect(streams.eye.samples).toHaveLength(1);
  expect(warnings.map(({ code }) => code).sort()).toEqual(['journal-failed', 'source-failed']);
});

test('a journal gives the same recording, and when cut anywhere, its whole lines', async () => {
  const journal = memoryJournal();
  const eye = replaySource(gazeTrace({ timeMs: [0, 2, 4], x: [1, NaN, 3], y: [1, NaN, 3] }), {
    realTime: false,
  });
  const recording = await record({ eye }, { journal });
  expect(parseJournal(journal.text)).toEqual(recording);
  for (let end = journal.text.indexOf('\n'); end < journal.text.length - 1; end++) {
    const text = journal.text.slice(0, end);
    const { streams, stoppedBy } = parseJournal(text);
    expect([stoppedBy, streams.eye.samples.length]).toEqual([
      'interrupted',
      text.match(/^\[.*\]$/gm)?.length ?? 0,
    ]);
  }
  expect(() => parseJournal(journal.text.replace('"version":1', '"version":2'))).toThrow(
    /version 2/,
  );
  expect(parseJournal(journal.text.replace('[0,', '[0;')).warnings[0].message).toMatch(/line 3/);
});

test('offset and drift are found under one-sided delays, and afresh after a reset', () => {
  const random = seededRandom(1);
  const samples = times(6000, 10).map((deviceTimeMs) => ({
    deviceTimeMs,
    timeMs: 500 + deviceTimeMs * (1 + 80e-6) - 4 * Math.log(random.uniform(1e-9, 1)),
  }));
  const [fit, second] = fitClock([...samples, { timeMs: 70_000, deviceTimeMs: 5 }]);
  expect(fit.offsetMs).toBeCloseTo(500, 1);
  expect(fit.driftPpm).toBeCloseTo(80, 0);
  expect(second).toMatchObject({ offsetMs: 69_995, start: 6000 });
});

test("samples that arrive in bursts get their device's spacing back", async () => {
  const { source, sink } = createSource({ kind: 'gaze', name: 'SDK', unit: 'px' });
  const recording = record({ eye: source });
  const now = performance.now() + 100;
  for (const i of times(8, 1))
    sink.push({ timeMs: now + 8 * (i >> 2), deviceTimeMs: 2 * i, x: 0, y: 0 });
  sink.end();
  const timing = measureTiming((await recording).streams.eye.samples);
  expect(timing.rateHz).toBeCloseTo(500, 6);
  expect(timing.jitterMs).toBeCloseTo(0, 6);
});

test('each axis has its own scale, and tilts become azimuth and altitude', () => {
  const sample = {
    timeMs: 0,
    x: 100,
    y: 100,
    pressure: 1,
    down: true,
    inRange: true,
    eraser: false,
  };
  const trace = penTraceOf({
    capabilities: {
      kind: 'pen',
      name: '',
      unit: 'device',
      stepsPerMm: { x: 100, y: 50 },
      tilt: true,
    },
    samples: [
      { ...sample, tiltXDeg: 0, tiltYDeg: 30 },
      { ...sample, eraser: true },
      { ...sample, down: false, inRange: false },
    ],
  });
  expect([trace.unit, trace.x[0], trace.y[0], trace.x[2], ...trace.stroke]).toEqual([
    'mm',
    1,
    2,
    NaN,
    1,
    0,
    0,
  ]);
  expect(trace.azimuthDeg[0]).toBeCloseTo(270, 9);
  expect(trace.altitudeDeg[0]).toBeCloseTo(60, 9);
});

test('a late sample is not a dropped one, and a counter is believed', () => {
  const samples = times(100, 5).map((timeMs) => ({ timeMs }));
  samples[10].timeMs += 4.5;
  samples.splice(50, 3);
  expect(measureTiming(samples)).toMatchObject({
    periodMs: 5,
    droppedSamples: 3,
    longestGapMs: 20,
  });
  const counted = [1, 2, 5].map((counter, timeMs) => ({ counter, timeMs }));
  expect(measureTiming(counted)).toMatchObject({ droppedSamples: 2, droppedFrom: 'counter' });
});

test('noise and board follow their definitions', () => {
  const trace = penTrace({ x: [0, 3, 0, 3], y: [0, 4, 0, 4] });
  expect(measureNoise(trace)).toMatchObject({ rmsSampleToSample: 5, peakToPeak: { x: 3, y: 4 } });
  expect(measureBoard(trace, { rulerMm: 2 })).toMatchObject({
    centre: { x: 1.5, y: 2 },
    unitsPerMm: 2.5,
  });
});
