import { penTrace } from '@ductus/core';
import { scribble } from '@ductus/samples/pen';
import { expect, test } from 'vitest';
import { resampleTrace } from '../pen/index.js';
import { signatureModel, compareSignatures } from './index.js';

const model = signatureModel([1, 2, 3, 4, 5].map((attempt) => scribble(1, attempt)));
const genuine = scribble(1, 6);
const scoreOf = (trace) => compareSignatures(model, trace).score;

test('the writer outscores another writer, and a slow tracing of the very same line', () => {
  expect(scoreOf(genuine)).toBeGreaterThan(0);
  expect(scoreOf(scribble(2))).toBeLessThan(0);
  expect(scoreOf({ ...genuine, timeMs: genuine.timeMs.map((time) => 2.5 * time) })).toBeLessThan(0);
});

test('place, clock and sampling rate do not matter', () => {
  const moved = {
    ...genuine,
    x: genuine.x.map((x) => x + 500),
    timeMs: genuine.timeMs.map((t) => t + 1e6),
  };
  expect(scoreOf(moved)).toBeCloseTo(scoreOf(genuine), 3);
  expect(
    Math.abs(scoreOf(resampleTrace(genuine, { sampleRateHz: 133 })) - scoreOf(genuine)),
  ).toBeLessThan(1);
});

test('the worst departure is where the signature was altered', () => {
  const y = genuine.y.map(
    (value, i) => value + (i >= 200 && i < 240 ? 2 * Math.sin((Math.PI * i) / 10) : 0),
  );
  const [worst] = compareSignatures(model, { ...genuine, y }).departures;
  expect(Math.abs((worst.startMs + worst.endMs) / 2 - 1100)).toBeLessThan(100);
  expect(compareSignatures(model, genuine).departures).toEqual([]);
});

test('one reference, or copies of it, give a finite score and a warning', () => {
  for (const [references, codes] of [
    [[genuine], ['few-references']],
    [Array(5).fill(genuine), ['copied-references', 'few-references']],
  ]) {
    const own = signatureModel(references);
    expect(own.warnings.map(({ code }) => code)).toEqual(codes);
    expect(Number.isFinite(compareSignatures(own, genuine).score)).toBe(true);
    expect(compareSignatures(own, genuine).warnings).toMatchObject([{ code: 'copy-of-reference' }]);
  }
});

test('a copy among the references changes no score, and another hand among them is named', () => {
  const known = [1, 2, 3, 4, 5].map((attempt) => scribble(1, attempt));
  expect(model.warnings).toEqual([]);
  expect(compareSignatures(signatureModel([known[0], ...known]), genuine).score).toBe(
    scoreOf(genuine),
  );
  expect(signatureModel(known.with(2, scribble(2))).warnings).toMatchObject([
    { code: 'references-disagree', message: expect.stringContaining('reference 3') },
  ]);
  // Two attempts at a zigzag agree with each other, so no single reference stands out.
  const zigzag = (trace) => ({ ...trace, x: trace.x.map((_, i) => 9 * Math.sin(i / 23)) });
  const twoHands = [...known.slice(0, 3), zigzag(scribble(2)), zigzag(scribble(3))].map(
    (trace, k) => ({
      ...trace,
      y: trace.y.map((y, i) => y + 0.7 * Math.sin(i / 6 + k)),
    }),
  );
  expect(signatureModel(twoHands).warnings).toMatchObject([{ code: 'references-disagree' }]);
});

test('the course of pressure counts where all have it, and its range does not', () => {
  const pressed = (trace, swing, range = 1) => ({
    ...trace,
    pressure: trace.timeMs.map((time) => range * (500 + swing * Math.sin(time / 200))),
  });
  const own = signatureModel([1, 2, 3, 4, 5].map((attempt) => pressed(scribble(1, attempt), 300)));
  const { score, usedPressure } = compareSignatures(own, pressed(genuine, 300));
  expect(usedPressure).toBe(true);
  expect(compareSignatures(own, pressed(genuine, 300, 8)).score).toBeCloseTo(score, 6);
  expect(compareSignatures(own, pressed(genuine, -300)).score).toBeLessThan(score - 3);
  expect(compareSignatures(own, { ...genuine, pressure: undefined })).toMatchObject({
    usedPressure: false,
    warnings: [{ code: 'pressure-unused' }],
  });
});

test('what cannot be compared is refused', () => {
  expect(() => scoreOf({ ...genuine, unit: 'device' })).toThrow(/resolution/);
  expect(() => signatureModel([genuine, { ...genuine, timeMs: undefined }])).toThrow(
    /^reference 2: .*no timestamps/,
  );
  expect(() => scoreOf(penTrace({ unit: 'mm', x: [0, 1], y: [0, 1], timeMs: [0, 10] }))).toThrow(
    /too little/,
  );
});
