import { readFileSync, writeFileSync } from 'node:fs';
import { write } from '@ductus/io-formats';
import { scanOf } from '@ductus/samples/handwriting';
import { drawnPage } from '@ductus/samples/page';
import { scribble } from '@ductus/samples/pen';
import { expect, test } from 'vitest';
import { ductus, scratch } from '../cli/run.fixture.js';

const path = scratch();
async function image(name, data) {
  writeFileSync(path(name), await write({ kind: 'image', data }, { name }));
  return path(name);
}
async function json(...words) {
  const { out, err, code } = await ductus(...words, '--json');
  expect(code, err).toBe(0);
  return JSON.parse(out);
}
const page = await image('page.png', drawnPage());

test('measure saves what it found, and repeats it only on the same image', async () => {
  const first = await json(
    'measure',
    page,
    '--word-gap',
    '999',
    '--save',
    path('m.json'),
    '--picture',
    path('m.svg'),
  );
  expect(first.words).toHaveLength(4);
  expect(readFileSync(path('m.svg'), 'utf8')).toContain('baseline');
  expect(await json('measure', page, '--from', path('m.json'))).toEqual(first);
  const other = await image('other.png', drawnPage({ seed: 2 }));
  expect((await ductus('measure', other, '--from', path('m.json'))).err).toMatch(/another image/);
});

test('verify takes scans, and gives likelihood ratios from a table of known scores', async () => {
  const [a, b, c, own, other] = await Promise.all(
    [
      [1, 0],
      [1, 1],
      [1, 2],
      [1, 3],
      [2, 0],
    ].map((seeds, i) => image(`s${i}.png`, scanOf(scribble(...seeds)))),
  );
  const rows = [0, 1, 2, 3, 4, 5].flatMap((i) => [`${i / 10},1`, `${-0.2 - i / 10},0`]);
  writeFileSync(path('known.csv'), ['score,same', ...rows].join('\n'));
  const { results } = await json(
    'verify',
    '--reference',
    a,
    b,
    c,
    '--questioned',
    own,
    other,
    '--calibration',
    path('known.csv'),
  );
  expect(results.map(({ likelihoodRatio }) => likelihoodRatio > 1)).toEqual([true, false]);

  const calibrated = (scorer) => {
    const named = rows.map((row) => `${row},${scorer}`);
    writeFileSync(path('named.csv'), ['score,same,scorer', ...named].join('\n'));
    return ductus(
      'verify',
      '--reference',
      a,
      b,
      '--questioned',
      own,
      '--calibration',
      path('named.csv'),
    );
  };
  expect((await calibrated(results[0].scorer)).err).not.toMatch(/known pairs again/);
  expect((await calibrated('')).err).toMatch(/does not say/);
  expect((await calibrated('another')).err).toMatch(/is for scores of "another"/);
});

test('evaluate gives the error rates of a table of scores', async () => {
  // Same-source scores 3 to 12 against 1 to 10: 64 of 100 pairs in order and 8 tied, and 4 in 10 wrong at 6.5.
  const rows = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10].flatMap((n) => [`${n + 2},1,w${n}`, `${n},0,w${n}`]);
  writeFileSync(path('scores.csv'), ['score,same,source', ...rows].join('\n'));
  expect(await json('evaluate', path('scores.csv'), '--report', path('scores.html'))).toMatchObject(
    {
      equalErrorPercent: expect.closeTo(40),
      auc: expect.closeTo(0.68),
      counts: { same: 10, different: 10, sources: 10 },
    },
  );
});

test('writers puts the two pages of one hand first', async () => {
  const same = await image('same.png', drawnPage({ seed: 5 }));
  const other = await image('left.png', drawnPage({ slantDeg: 95 }));
  expect((await json('writers', page, other, same)).pairs[0]).toMatchObject({ a: page, b: same });
});

test('examine starts a file and measures the marks added to it', async () => {
  await json('examine', page, path('e.json'), '--start');
  const marks = [
    {
      feature: 'word width',
      points: [
        { x: 0, y: 0 },
        { x: 200, y: 0 },
      ],
    },
  ];
  writeFileSync(
    path('e.json'),
    JSON.stringify({ ...JSON.parse(readFileSync(path('e.json'))), marks }),
  );
  expect(
    (await json('examine', page, path('e.json'), '--report', path('e.html'))).features[0].mean,
  ).toBeCloseTo(25.4);
});

test('shading finds even light, and nothing once the only ink is extracted away', async () => {
  expect((await json('shading', page, path('shade.png'))).lightingEvenness).toBeGreaterThan(0.98);
  await json('extract', page, path('gone.png'), '--remove', '#323232');
  expect((await ductus('shading', path('gone.png'), path('none.png'))).err).toMatch(/blank/);
});
