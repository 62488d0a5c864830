import { expect, test } from 'vitest';
import { fixationsFromTable, layOutText, measureReading } from '../index.js';

const layout = { origin: { x: 0, y: 0 }, characterWidth: 10, lineHeight: 50 };
const stop = (x, y, durationMs = 200) => ({ x, y, durationMs, startMs: 0 });

test('the measures of a sequence worked out by hand', () => {
  // The boxes start at -5, 45, 95, 145 and 195. The eye goes to words 1, 3, 3, 2, 3, 4.
  const words = layOutText('aaaa bbbb cccc dddd eeee', layout).map((word, i) => ({
    ...word,
    region: i < 2 ? 'subject' : 'rest',
  }));
  const path = [
    [20, 100],
    [105, 110],
    [130, 120],
    [70, 130],
    [120, 140],
    [170, 150],
  ];
  const found = measureReading(
    path.map(([x, ms]) => stop(x, 25, ms)),
    { words },
  );
  expect(found.fixations.map(({ word }) => word)).toEqual([1, 3, 3, 2, 3, 4]);
  expect(found.words).toMatchObject([
    { singleFixationMs: 100, goPastMs: 100, launchSite: NaN },
    { skipped: 1, firstFixationMs: NaN, totalTimeMs: 130, rereadingMs: 130, regressionsIn: 1 },
    {
      firstFixationMs: 110,
      singleFixationMs: NaN,
      gazeDurationMs: 230,
      goPastMs: 500,
      totalTimeMs: 370,
      rereadingMs: 140,
      regressionsOut: 1,
      firstPassRegression: 1,
      landingPosition: 10,
      launchSite: 75,
    },
    { gazeDurationMs: 150, firstPassRegression: 0 },
    { skipped: NaN, totalTimeMs: 0 },
  ]);
  expect(found.regions[1]).toMatchObject({ gazeDurationMs: 230, goPastMs: 650, totalTimeMs: 520 });
});

const words = layOutText(Array(6).fill('word '.repeat(12)).join('\n'), layout);
const drifting = Array.from({ length: 72 }, (_, i) =>
  stop(20 + 50 * (i % 12), 25 + 50 * Math.floor(i / 12) + 0.6 * i),
);
const lines = drifting.map((_, i) => 1 + Math.floor(i / 12));

test('lines survive a drift of nearly a whole line, in either direction of reading', () => {
  const linesOf = (...given) => measureReading(...given).fixations.map(({ line }) => line);
  expect(linesOf(drifting, { words })).toEqual(lines);
  const mirrored = words.map((word) => ({
    ...word,
    box: { ...word.box, x: -word.box.x - word.box.width },
  }));
  expect(
    linesOf(
      drifting.map((one) => ({ ...one, x: -one.x })),
      { words: mirrored },
    ),
  ).toEqual(lines);
});

test('a stray is set aside, and a correction wins', () => {
  const given = drifting.with(5, stop(300, 900)).with(7, { ...drifting[7], correctedLine: 2 });
  const { fixations } = measureReading(given, { words });
  expect([fixations[5].line, fixations[7].line, fixations[7].word]).toEqual([0, 2, 20]);
});

test('a table with a missing position names its row', () => {
  const table = { columns: ['start_ms', 'end_ms', 'x_px', 'y_px'], rows: [[0, 90, '', 4]] };
  expect(() => fixationsFromTable(table)).toThrow(/Row 1.*x_px/);
});
