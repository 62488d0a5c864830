import { expect, test } from 'vitest';
import { sigmaLognormal } from '../index.js';
import { drawn } from '../pen.fixture.js';

const STROKES = [
  { commandMs: 20, amplitude: 20, mu: -1.6, sigma: 0.2, startAngleDeg: 80, endAngleDeg: 30 },
  { commandMs: 170, amplitude: 30, mu: -1.5, sigma: 0.3, startAngleDeg: -40, endAngleDeg: -110 },
  { commandMs: 420, amplitude: 15, mu: -1.7, sigma: 0.25, startAngleDeg: 10, endAngleDeg: 70 },
];

/** Plamondon's arcs, by summing the lognormal in small steps. */
function place(seconds) {
  const at = [0, 0];
  for (const { commandMs, amplitude, mu, sigma, startAngleDeg, endAngleDeg } of STROKES) {
    const step = 1e-4;
    let done = 0;
    for (let age = step / 2; age < seconds - commandMs / 1000; age += step) {
      const share =
        (step * Math.exp(-((Math.log(age) - mu) ** 2) / (2 * sigma ** 2))) /
        (sigma * age * Math.sqrt(2 * Math.PI));
      const angle =
        (Math.PI / 180) * (startAngleDeg + (endAngleDeg - startAngleDeg) * (done + share / 2));
      done += share;
      at[0] += amplitude * share * Math.cos(angle);
      at[1] -= amplitude * share * Math.sin(angle);
    }
  }
  return at;
}

test.each([100, 200])('overlapping strokes give back their parameters at %d Hz', (rateHz) => {
  const { strokes, snrDb, pathError } = sigmaLognormal(drawn(1, place, rateHz));
  const margins = {
    commandMs: 10,
    amplitude: 0.3,
    mu: 0.05,
    sigma: 0.015,
    startAngleDeg: 1,
    endAngleDeg: 1,
  };
  expect(strokes).toHaveLength(3);
  STROKES.forEach((truth, i) => {
    for (const [name, margin] of Object.entries(margins))
      expect(Math.abs(strokes[i][name] - truth[name]), name).toBeLessThan(margin);
  });
  expect(snrDb).toBeGreaterThan(40);
  expect(pathError).toBeLessThan(0.1);
});

test('a pen that never moves has no model', () => {
  expect(() => sigmaLognormal(drawn(1, () => [0, 0]))).toThrow(/never moves/);
});
