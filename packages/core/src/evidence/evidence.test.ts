import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  calibrateScores,
  equalErrorInterval,
  evaluateScores,
  knownScoresFromTable,
  likelihoodRatio,
  normalDeviate,
  seededRandom,
  tippettCurves,
} from '../index.js';

const sklearn = JSON.parse(
  readFileSync(new URL('../../reference/evidence.json', import.meta.url), 'utf8'),
);
const known = { same: sklearn.same, different: sklearn.different };
const near = (values) => values.map((value) => expect.closeTo(value, 10));
const codes = ({ warnings }) => warnings.map(({ code }) => code);

test('curves, costs and the fitted line equal those of scikit-learn, ties included', () => {
  const { curve, auc, cllr, cllrMin } = evaluateScores(known, { calibrated: true });
  expect([...curve.falseAcceptRate]).toEqual(near(sklearn.falseAcceptRate));
  expect([...curve.falseRejectRate]).toEqual(near(sklearn.falseRejectRate));
  expect([auc, cllr, cllrMin]).toEqual(near([sklearn.auc, sklearn.cllr, sklearn.cllrMin]));
  expect(calibrateScores(known)).toMatchObject({
    intercept: expect.closeTo(sklearn.intercept, 5),
    slope: expect.closeTo(sklearn.slope, 5),
  });
});

test('unit normal scores at +1 and -1 give the closed forms, however unequal their counts', () => {
  const normal = (length, mean) =>
    Array.from({ length }, (_, i) => mean + normalDeviate((i + 0.5) / length));
  const found = evaluateScores({ same: normal(1000, 1), different: normal(3000, -1) });
  // Φ(-1), Φ(√2), and the mean of log2(1 + exp(-2x)) over N(1, 1).
  expect(found.equalErrorPercent).toBeCloseTo(15.87, 1);
  expect(found.auc).toBeCloseTo(0.92135, 3);
  expect(found.cllr).toBeCloseTo(0.514, 2);
  expect(found.cllrMin).toBeLessThan(found.cllr);
  expect(found.misleadingPercent.same).toBeCloseTo(15.87, 0);
  expect(Math.log(likelihoodRatio(1, found.calibration).ratio)).toBeCloseTo(2, 1);
  expect(likelihoodRatio(99, found.calibration)).toMatchObject({
    ratio: expect.closeTo(3000),
    bounded: true,
  });
  expect([0.975, 0.001].map(normalDeviate)).toEqual(near([1.959963984540054, -3.090232306167813]));
});

test('repeating each score narrows the interval only if the sources are hidden', () => {
  const random = seededRandom(1);
  const [same, different] = [1, -1].map((mean) =>
    Array.from({ length: 60 }, () => random.normal(mean)),
  );
  const names = same.map((_, i) => `writer ${i}`);
  const repeat = (values) => values.flatMap((value) => Array(16).fill(value));
  const width = (scores) => equalErrorInterval(scores).high - equalErrorInterval(scores).low;
  const once = width({ same, different, sources: { same: names, different: names } });
  const repeated = { same: repeat(same), different: repeat(different) };
  const sources = { same: repeat(names), different: repeat(names) };
  expect(width({ ...repeated, sources })).toBeCloseTo(once, 10);
  expect(width(repeated)).toBeLessThan(once / 2);
});

test('the order of rows changes nothing', () => {
  const sorted = { same: known.same.toSorted(), different: known.different.toReversed() };
  expect(evaluateScores(sorted)).toEqual(evaluateScores(known));
});

test('a Tippett curve is the share of ratios at least as large', () => {
  const { log10Ratio, same, different } = tippettCurves({ same: [0, 2], different: [-1, 0] });
  expect([log10Ratio, same, different].map((curve) => [...curve])).toEqual([
    [-1, 0, 2],
    [1, 1, 0.5],
    [1, 0.5, 0],
  ]);
});

test('what the scores cannot support is left out, and said', () => {
  const apart = evaluateScores({ same: [3, 4], different: [1, 2] });
  expect(apart).not.toHaveProperty('cllr');
  expect(apart).not.toHaveProperty('equalErrorLowPercent');
  expect(codes(apart)).toEqual(['no-errors-seen', 'no-sources', 'no-calibration']);
  expect(codes(evaluateScores({ same: known.different, different: known.same }))).toContain(
    'reversed-scores',
  );
  const flat = Array.from({ length: 40 }, (_, i) => i % 4);
  expect(calibrateScores({ same: flat, different: flat })).toMatchObject({
    cllr: expect.closeTo(1),
    warnings: [{ code: 'weak-calibration' }],
  });
  expect(() => calibrateScores({ same: [1], different: flat })).toThrow(/at least 5/);
});

test('a calibration is not applied to other scores in silence', () => {
  const compared = { score: 1, scorer: 'new' };
  const made = (scorer) => calibrateScores({ ...known, scorer });
  expect(likelihoodRatio(compared, made('new')).warnings).toBeUndefined();
  expect(() => likelihoodRatio(compared, made('old'))).toThrow(/score the known pairs again/);
  expect(codes(likelihoodRatio(compared, made()))).toEqual(['unchecked-calibration']);
  const stored = { ...made(), scorer: undefined };
  expect(codes(likelihoodRatio(1, stored))).toEqual(['unchecked-calibration']);
});

test('a table gives its sources and scorer, and a wrong row is named', () => {
  const columns = ['Score', 'same', 'source_a', 'Source B', 'scorer'];
  const rows = [
    [2, 'yes', 7, 7, 'x'],
    [1, 0, 7, 'k', 'x'],
  ];
  expect(knownScoresFromTable({ columns, rows })).toEqual({
    same: [2],
    different: [1],
    sources: { same: [['7', '7']], different: [['7', 'k']] },
    scorer: 'x',
  });
  const withRow = (row) => () => knownScoresFromTable({ columns, rows: [...rows, row] });
  expect(withRow([1, 2, 7, 7, 'x'])).toThrow(/Row 3/);
  expect(withRow([1, 1, 7, 7, 'y'])).toThrow(/different scales/);
});
