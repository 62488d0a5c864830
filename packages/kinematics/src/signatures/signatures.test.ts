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
  for (const [references, code] of [
    [[genuine], 'few-references'],
    [Array(5).fill(genuine), 'copied-references'],
  ]) {
    const own = signatureModel(references);
    expect(own.warnings).toMatchObject([{ code }]);
    expect(Number.isFinite(compareSignatures(own, genuine).score)).toBe(true);
    expect(compareSignatures(own, genuine).warnings).toMatchObject([{ code: 'copy-of-reference' }]);
  }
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
