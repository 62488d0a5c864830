import { expect, test } from 'vitest';
import { codes, drawn, wave } from '../../pen/pen.fixture.js';
import { patternDraw, patternFromMask, placePattern, spiralTest } from '../index.js';

const line = (...pairs) => ({ points: pairs.map(([x, y]) => ({ x, y })) });

test('two marks move, turn and scale a pattern', () => {
  const { points } = placePattern(line([0, 1], [0, 0], [1, 0]), [
    { x: 10, y: 10 },
    { x: 12, y: 12 },
  ]);
  expect(points[1]).toEqual({ x: expect.closeTo(12), y: expect.closeTo(10) });
});

test('a steady drift spends its closed-form share beyond each band', () => {
  const found = patternDraw(
    drawn(10, (t) => [10 * t, 0.8 * t]),
    line([0, 0], [100, 0]),
  );
  expect(found.bands.map(({ timePercent, exits }) => [timePercent, exits])).toEqual([
    [expect.closeTo(75, 0), 1],
    [expect.closeTo(37.5, 0), 1],
    [0, 0],
  ]);
  expect([found.meanError, found.rmsError, found.maxError]).toEqual(
    [4, 8 / Math.sqrt(3), 8].map((value) => expect.closeTo(value)),
  );
});

test('local search sees a stray onto the neighbouring line, and global search does not', () => {
  const [trace, hairpin] = [
    drawn(5, (t) => [10 * t, 2 * t]),
    line([0, 0], [100, 0], [100, 10], [0, 10]),
  ];
  expect(patternDraw(trace, hairpin).maxError).toBeCloseTo(5);
  expect(patternDraw(trace, hairpin, { search: 'local' }).maxError).toBeCloseTo(10);
  expect(codes(patternDraw(trace, line([0, 500], [9, 500])))).toEqual(['pattern-missed']);
});

const maskOf = (isInk) => ({
  width: 200,
  height: 200,
  data: new Uint8Array(40000).map((_, i) => isInk(i % 200, Math.floor(i / 200))),
});

test('a scanned ring is followed once round its middle', () => {
  const pattern = patternFromMask(
    maskOf((x, y) => Math.abs(Math.hypot(x - 100, y - 100) - 80) < 2),
  );
  const found = patternDraw(
    drawn(6.3, (t) => [100 + 80 * Math.cos(t), 100 + 80 * Math.sin(t)]),
    pattern,
  );
  expect(found.maxError).toBeLessThan(1);
  expect(found.direction).toBe('clockwise');
  expect(pattern.points.at(-1)).toEqual(pattern.points[0]);
});

test('a scanned wave is followed from the side asked for, and a broken one is refused', () => {
  const isWave = (x, y) => x > 10 && x < 190 && Math.abs(y - 100 - 15 * Math.sin(x / 20)) < 2;
  const { points } = patternFromMask(maskOf(isWave), { from: 'right' });
  expect([points[0].x > 178, points.at(-1).x < 22]).toEqual([true, true]);
  expect(() => patternFromMask(maskOf((x, y) => isWave(x, y) && Math.abs(x - 90) > 15))).toThrow(
    /could not be followed/,
  );
});

const spiral = (ripple, sense) => (t) => {
  const radius = 5 + 2 * t + ripple * wave(5, t);
  return [
    70 + radius * Math.cos(0.4 * Math.PI * t),
    90 - sense * radius * Math.sin(0.4 * Math.PI * t),
  ];
};

test('a true spiral gives back its centre, turns and width', () => {
  expect(spiralTest(drawn(20, spiral(0, -1)))).toMatchObject({
    centre: { x: expect.closeTo(70), y: expect.closeTo(90) },
    direction: 'clockwise',
    outward: true,
    turns: expect.closeTo(4),
    loopWidth: expect.closeTo(10),
    rmsError: expect.closeTo(0),
  });
});

test('tremor on a spiral shows in its error and its spectrum', () => {
  const found = spiralTest(drawn(20, spiral(0.2, 1)));
  expect(found).toMatchObject({
    direction: 'counter-clockwise',
    rmsError: expect.closeTo(0.2 / Math.SQRT2, 1),
    tremor: { amplitude: expect.closeTo(0.2, 2) },
  });
  expect(Math.abs(found.tremor.frequencyHz - 5)).toBeLessThan(0.25);
  expect(found.crossingsPerTurn).toBeCloseTo(50, 0);
});

test('a line or a dot is no spiral', () => {
  for (const at of [(t) => [t, 2 * t], () => [1, 1]])
    expect(() => spiralTest(drawn(3, at))).toThrow(/no spiral/);
});

test('an oval spiral is told from a shaky one', () => {
  const spiral = (stretch, ripple) =>
    spiralTest(
      drawn(20, (t) => {
        const angle = 0.4 * Math.PI * t;
        const radius = 2 * t + ripple * Math.sin(16 * angle);
        return [radius * Math.cos(angle), stretch * radius * Math.sin(angle)];
      }),
    );
  const [oval, shaky] = [spiral(1.8, 0), spiral(1, 0.3)];
  expect([oval.aspectRatio, oval.aspectAngleDeg]).toEqual([
    expect.closeTo(1.8),
    expect.closeTo(90, 0),
  ]);
  expect(oval.shapeError + oval.smoothnessError).toBeLessThan(0.02);
  expect(oval.widthVariationPercent).toBeLessThan(0.5);
  expect(codes(oval)).toContain('oval-spiral');
  expect(shaky.smoothnessError).toBeCloseTo(0.3 / Math.SQRT2, 1);
  expect(shaky.shapeError).toBeLessThan(0.04);
  expect(shaky.tightness).toBeCloseTo(0.1);
  // 16 waves a turn cross 32 times in 72 steps, and a difference over a step scales their slope by a sinc.
  const step = Math.PI / 36;
  const slope = (0.3 * 2 * Math.sin(8 * step)) / step / (5 / Math.PI);
  expect(shaky.firstOrderSmoothness).toBeCloseTo(Math.log(slope ** 2 / 2), 0.7);
  expect(shaky.firstOrderCrossingPercent).toBeCloseTo((100 * 32) / 72, -0.5);
});
