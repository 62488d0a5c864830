import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { memoryStorage, parametersOf, runAnalysis } from '@ductus/analyses';
import { binarizeAnalysis } from '@ductus/analyses/binarize';
import { archiveMethod } from '@ductus/analyses/casework';
import { ANALYSES } from '@ductus/analyses/catalogue';
import { compareAnalysis } from '@ductus/analyses/compare';
import { gazeAnalysis } from '@ductus/analyses/gaze';
import { runAnalysis as runOnDisk } from '@ductus/analyses/node';
import { penAnalysis } from '@ductus/analyses/pen';
import { read, write, writeTab } from '@ductus/io-formats';
import { scanpath } from '@ductus/samples/gaze';
import { scanOf } from '@ductus/samples/handwriting';
import { minimumJerkStrokes, scribble } from '@ductus/samples/pen';
import { expect, onTestFinished, test } from 'vitest';

const strokes = (count) => writeTab(minimumJerkStrokes({ strokes: count }));
const gaze = { name: 'look', data: scanpath().trace };
const scan = {
  name: 'scan.png',
  bytes: await write({ kind: 'image', data: scanOf(scribble(1)) }, { name: '.png' }),
};
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);

test('bytes give a table with units, and a record of what it came from', async () => {
  const bytes = strokes(8);
  const { table, provenance } = await runAnalysis(penAnalysis, {
    files: new File([bytes], 'a.tab'),
  });
  const at = table.columns.indexOf('frequencyHz');
  expect([table.rows[0][at], table.units[at]]).toEqual([expect.closeTo(4, 0), 'Hz']);
  expect(provenance).toMatchObject({
    inputs: [
      { role: 'files', name: 'a.tab', sha256: createHash('sha256').update(bytes).digest('hex') },
    ],
    settings: { filter: 'kernel' },
    versions: { '@ductus/kinematics': expect.stringMatching(/^\d/) },
  });
});

test('a folder gives the same in memory and on threads, and a bad file does not stop it', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'ductus-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const files = { 'p10.tab': strokes(10), 'p2.tab': strokes(2), 'p3.tab': new Uint8Array() };
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  for (const result of [
    await runOnDisk(penAnalysis, { files: folder, jobs: 2 }),
    await runAnalysis(penAnalysis, { files: '.' }, { storage: memoryStorage(files) }),
  ]) {
    expect(result).toMatchObject({
      value: { results: [{ segments: 2 }, { segments: 10 }] },
      failed: [{ code: 'empty-input' }],
      passed: false,
    });
    expect(result.provenance.inputs).toHaveLength(3);
  }
});

test('outputs come back as bytes where there is no disk', async () => {
  const { files } = await runAnalysis(binarizeAnalysis, { scan, output: 'ink.png' });
  expect(new Set((await read(files.get('ink.png'))).data.data)).toEqual(new Set([0, 255]));
});

test('two images have two resolutions', async () => {
  const { value } = await runAnalysis(compareAnalysis, {
    front: scan,
    back: { ...scan, dpi: 600 },
    dpi: 300,
    output: 'both.png',
  });
  expect(Math.abs(Math.log2(value.transform[0]))).toBeCloseTo(1, 9);
});

test.each([
  [
    gazeAnalysis,
    { file: gaze, unitsPerDegree: 30, radiusDeg: 1 },
    '`radiusDeg` was not used: it applies only with `method` barycentre, multi-threshold.',
  ],
  [
    gazeAnalysis,
    { file: gaze, unitsPerDegree: 30, radius: 1 },
    '`radius` was not used: it is not among what gaze takes.',
  ],
  [
    penAnalysis,
    { files: { name: 'a.tab', bytes: strokes(4) }, decimal: ',' },
    '`decimal` was not used: it does not apply to files of this format.',
  ],
  [
    binarizeAnalysis,
    { scan: { ...scan, timeUnit: 's' }, output: 'a.png' },
    'scan.png: `timeUnit` was not used: it does not apply to this format.',
  ],
])('an option that does nothing is warned of: %#', async (analysis, request, message) => {
  expect(messagesOf(await runAnalysis(analysis, request))).toContain(message);
});

test("errors name a setting in the caller's terms alone", async () => {
  const terms = { unitsPerDegree: '“Units to a degree”' };
  await expect(runAnalysis(gazeAnalysis, { file: gaze }, { terms })).rejects.toThrow(
    /^look: .* visual angle \(“Units to a degree”\)\.$/,
  );
  await expect(runAnalysis(gazeAnalysis, { file: gaze, unitsPerDegree: '30' })).rejects.toThrow(
    '`unitsPerDegree` must be a number above 0, not the text "30".',
  );
  await expect(runAnalysis(gazeAnalysis, {})).rejects.toThrow('`file` is needed');
});

test('a run can be cancelled', async () => {
  const request = { files: { name: 'a.tab', bytes: strokes(4) } };
  await expect(
    runAnalysis(penAnalysis, request, { signal: AbortSignal.abort() }),
  ).rejects.toMatchObject({ code: 'aborted' });
});

test("an archive's worker runs any analysis on an item's files", async () => {
  const files = [
    { name: 'look.csv', bytes: await write({ kind: 'gaze', data: gaze.data }, { name: '.csv' }) },
  ];
  const { value } = await archiveMethod(gazeAnalysis).run(
    { files, fields: {}, settings: { unitsPerDegree: 30 } },
    {},
  );
  expect(value.events.filter(({ type }) => type === 'fixation')).toHaveLength(12);
});

test.each(Object.keys(ANALYSES))(
  '%s refers only to names that it has, and accepts its own defaults',
  async (name) => {
    const analysis = await ANALYSES[name].load();
    const parameters = parametersOf(analysis);
    const named = Object.values(parameters).flatMap(({ only = [], conflicts = [] }) => [
      ...[only].flat().flatMap(Object.keys),
      ...conflicts,
    ]);
    expect([...Object.keys(parameters), 'report']).toEqual(
      expect.arrayContaining([...named, ...analysis.positional]),
    );
    const own = [analysis.inputs, analysis.settings ?? {}, analysis.outputs ?? {}].flatMap(
      Object.keys,
    );
    expect(new Set(own).size).toBe(own.length);
    for (const setting of Object.values(analysis.settings ?? {}))
      if (setting.default !== undefined) expect(setting.accepts(setting.default)).toBe(true);
  },
);
