// What someone without a type checker tries first, and the slips that they are likely to make.
import { compareBullets, compareToolmarks, landSignature } from '@ductus/ballistic-match';
import { gazeTrace, mean, penTrace, quantile, requirePositive, sliceTrace } from '@ductus/core';
import { parsePigeonLog, checkScript } from '@ductus/experiments';
import { documentFromJson, parseDocument, parseReportTemplate } from '@ductus/figures';
import { parseKnnModel } from '@ductus/graphology-rules';
import { binarize, measurePage, parseExamination } from '@ductus/graphometry';
import { analyzePrint, extractSeal } from '@ductus/image-forensics';
import { parseHistory } from '@ductus/imaging';
import { parseFormTemplate, readForm } from '@ductus/ink-forms';
import { read, writeTab } from '@ductus/io-formats';
import * as kinematics from '@ductus/kinematics';
import { scanpath } from '@ductus/samples/gaze';
import { minimumJerkStrokes, scribble } from '@ductus/samples/pen';
import { expect, test } from 'vitest';

const { bursts, fixations, pathLength, pauses, penSummary, saccades, signatureModel } = kinematics;
const thrownBy = async (call) => {
  try {
    await call();
  } catch (thrown) {
    return thrown;
  }
  return undefined;
};
const { trace: gaze } = scanpath();
const scale = { unitsPerDegree: 30 };

test('fixations, saccades, pauses and bursts take a plain trace', () => {
  expect([fixations(gaze, scale).length, saccades(gaze, scale).length]).toEqual([12, 11]);
  const timeMs = [0, 10, 20, 30, 3030, 3040, 3050];
  const lifted = penTrace({ timeMs, x: timeMs, y: timeMs, pressure: [9, 9, 9, 0, 9, 9, 9] });
  expect(pauses(lifted)).toMatchObject([{ category: 'Up', durationMs: 3000 }]);
  expect(bursts(lifted)).toHaveLength(2);
});

test('the default method obeys a shortest fixation', () => {
  const all = fixations(gaze, scale).map(({ startMs, endMs }) => endMs - startMs);
  const minDurationMs = quantile(all, 0.5);
  expect(fixations(gaze, { ...scale, minDurationMs })).toHaveLength(
    all.filter((ms) => ms > minDurationMs).length,
  );
});

test('a slice of gaze keeps its eyes, and the messages within it', () => {
  const columns = { timeMs: [0, 2, 4, 6], x: [1, 2, 3, 4], y: [5, 6, 7, 8] };
  const messages = [0, 4].map((timeMs) => ({ timeMs, text: `at ${timeMs}` }));
  const { x, y } = gazeTrace(columns);
  const part = sliceTrace(
    { ...gazeTrace(columns), left: { x, y }, messages },
    { start: 1, end: 3 },
  );
  expect([[...part.timeMs], [...part.left.y], part.messages]).toEqual([
    [2, 4],
    [6, 7],
    [messages[1]],
  ]);
});

test('a sample that JSON turned into null stays missing', () => {
  const columns = JSON.parse(
    JSON.stringify({ x: [100, 101, NaN, 103, 104], y: [50, 50, NaN, 50, 50] }),
  );
  expect([pathLength(penTrace(columns)), mean(columns.y)]).toEqual([2, 50]);
});

const inSeconds = (trace) => ({ ...trace, timeMs: trace.timeMs.map((time) => time / 1000) });
const pending = () => read(writeTab(scribble(1)));

test.each([
  [/seconds/, () => penSummary(inSeconds(minimumJerkStrokes()))],
  [/seconds/, () => fixations(inSeconds(gaze), scale)],
  [/0 to 1/, () => quantile([1, 2, 3], 50)],
  [/not the text "30"/, () => requirePositive('30', 'x')],
  [/penTrace\(/, () => penSummary({ x: [0, 1], y: [0, 1], timeMs: [0, 5] })],
  [/list of reference/, () => signatureModel(scribble(1))],
  [/list of/, () => compareBullets({ marks: [] }, { marks: [] })],
  [/await/, () => penSummary(pending())],
  ...[
    penSummary,
    pauses,
    fixations,
    binarize,
    measurePage,
    analyzePrint,
    extractSeal,
    landSignature,
    compareToolmarks,
    readForm,
  ].map((method) => [/"data"/, async () => method(await pending())]),
])('a slip is named: %s', async (message, call) => {
  expect(await thrownBy(call)).toMatchObject({
    name: 'DuctusError',
    message: expect.stringMatching(message),
  });
});

test.each([
  ['ductus-document', parseDocument],
  ['ductus-knn-model', parseKnnModel],
  ['ductus-examination', parseExamination],
  ['ductus-edit-history', parseHistory],
  ['ductus-form-template', parseFormTemplate],
  ['ductus-writing-analysis', kinematics.parseAnalysis],
  [undefined, parseReportTemplate],
])('%s fails as every stored format does', async (format, parse) => {
  const texts = [
    '{\n"a": 1,,}',
    `\uFEFF${JSON.stringify({ format, version: 99 })}`,
    `\uFEFF${JSON.stringify({ format, version: 1 })}`,
  ];
  const faults = await Promise.all(texts.map((text) => thrownBy(() => parse(text))));
  expect(faults).toMatchObject([
    { code: 'syntax-error', line: 2 },
    { code: 'unsupported' },
    { code: 'damaged-file' },
  ]);
});

test('experiments has one door, and old names lead to the new', () => {
  expect([typeof parsePigeonLog, typeof checkScript, documentFromJson]).toEqual([
    'function',
    'function',
    parseDocument,
  ]);
  const model = signatureModel([1, 2, 3].map((seed) => scribble(seed)));
  expect(kinematics.verifySignature(scribble(4), model)).toEqual(
    kinematics.compareSignatures(model, scribble(4)),
  );
});
