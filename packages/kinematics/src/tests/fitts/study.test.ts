import { expect, test } from 'vitest';
import { fittsOutliers, fittsStudy, pathAccuracy } from '../index.js';

// End points with a standard deviation of 1, and an effective difficulty of 2 bits.
const sequence = (movementTimeMs, labels) =>
  [-1, 0, 1].map((overshoot) => ({
    amplitude: 20,
    width: 5,
    effectiveAmplitude: 3 * 4.133,
    overshoot,
    movementTimeMs,
    ...labels,
  }));

test('throughput is a mean of means, by the logged amplitude, with conditions apart', () => {
  const { participants, byCondition } = fittsStudy([
    ...sequence(1000, { participant: 'a', condition: 'mouse', block: '1' }),
    ...sequence(500, { participant: 'a', condition: 'mouse', block: '2' }),
    ...sequence(400, { participant: 'b', condition: 'mouse' }),
    ...sequence(2000, { participant: 'a', condition: 'pad' }),
  ]);
  const rates = (rows) =>
    rows.map(({ throughputBitsPerS }) => Number(throughputBitsPerS.toFixed(9)));
  expect([rates(participants), rates(byCondition)]).toEqual([
    [3, 5, 1],
    [4, 1],
  ]);
  expect(byCondition[0].throughputHighBitsPerS).toBeCloseTo(4 + 12.706);
});

test('each outlier rule names its trials', () => {
  const trial = (overshoot, movementTimeMs = 500) => ({
    amplitude: 100,
    width: 10,
    overshoot,
    movementTimeMs,
  });
  const trials = [trial(-60), trial(25), trial(0, 5000), trial(9), ...Array(15).fill(trial(0))];
  expect(
    fittsOutliers(trials, { maxDeviations: 3, maxWidths: 2, minAmplitudeShare: 0.5 }).slice(0, 5),
  ).toEqual(['short', 'far', 'time', 'end point', undefined]);
  expect(fittsOutliers(trials, {}).filter(Boolean)).toEqual([]);
});

test('a path that swerves and overshoots is counted as such', () => {
  const corners = [
    [0, 0],
    [30, 20],
    [60, -20],
    [100, 0],
    [140, 0],
    [100, 0],
    [100, 0],
  ];
  const along = (axis) =>
    corners
      .slice(1)
      .flatMap((to, i) =>
        Array.from(
          { length: 10 },
          (_, k) => corners[i][axis] + (k / 10) * (to[axis] - corners[i][axis]),
        ),
      );
  const found = pathAccuracy({
    start: { x: 0, y: 0 },
    target: { x: 100, y: 0 },
    width: 20,
    x: along(0),
    y: along(1),
  });
  expect(found).toMatchObject({
    targetReentries: 1,
    taskAxisCrossings: 1,
    movementDirectionChanges: 2,
    orthogonalDirectionChanges: 1,
    movementError: expect.closeTo(5),
    movementOffset: expect.closeTo(0),
  });
});
