import { gazeTrace } from '@ductus/core';
import { expect, test } from 'vitest';
import { microsaccades, pupilEpochs, selectEye } from './index.js';

const timeMs = Float64Array.from({ length: 1000 }, (_, i) => 2 * i);

test('a ramp of pupil size is recovered through a blink and a spike', () => {
  const pupil = timeMs.map((t) => (t >= 900 && t < 1000 ? 0 : t === 1300 ? 5000 : 1000 + t / 8));
  const trace = {
    ...gazeTrace({ timeMs, x: timeMs, y: timeMs }),
    pupil,
    messages: [{ timeMs: 500, text: 'go' }],
  };
  const [epoch] = pupilEpochs(trace, { message: 'go', afterMs: 1000 }).epochs;
  // The baseline's samples centre on 399 ms, and a bin's on 9 ms after its start.
  expect(epoch.baseline).toBeCloseTo(1000 + 399 / 8);
  expect(epoch.artefacts).toBe(3);
  for (const bin of epoch.bins) expect(bin.change).toBeCloseTo((bin.timeMs + 110) / 8);
});

test('with two eyes, a microsaccade must be in both', () => {
  const step = (t) => 0.4 * Math.min(1, Math.max(0, t / 16));
  const eye = (...onsets) => ({
    x: timeMs.map(
      (t) => 0.005 * Math.sin(t / 7) + onsets.reduce((sum, at) => sum + step(t - at), 0),
    ),
    y: timeMs.map((t) => 0.005 * Math.cos(t / 5)),
  });
  const trace = {
    ...gazeTrace({ unit: 'deg', timeMs, ...eye(500) }),
    left: eye(500, 1200),
    right: eye(500),
  };
  const { movements } = microsaccades(trace);
  expect(movements).toMatchObject([{ binocular: true }]);
  expect(movements[0].amplitudeDeg).toBeCloseTo(0.4, 1);
  expect(Math.abs(movements[0].peakVelocityDegPerS - 25)).toBeLessThan(1);
  expect(microsaccades(selectEye(trace, { eye: 'left' })).movements).toHaveLength(2);
});
