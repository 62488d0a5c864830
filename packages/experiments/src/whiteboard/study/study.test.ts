import { seededRandom } from '@ductus/core';
import { expect, test } from 'vitest';
import { playable } from '../../media/au.js';
import { memoryFiles } from '../../scripts/index.js';
import { checkPlan, parsePlan } from '../index.js';
import { au, MATERIALS, planOf, WORDS } from '../study.fixture.js';
import { openTask } from './tasks.js';

const files = memoryFiles(MATERIALS);
async function dealt(options, items, rounds = 1) {
  const { deal } = await openTask(planOf(options, `${items} 1 2 1 2 1 `.repeat(rounds)), files);
  return Array.from({ length: rounds }, (_, round) =>
    deal(round, seededRandom(round)).map(({ parts }) => parts),
  );
}

test('a plan is read with its comments, loose spacing and changing partners', () => {
  const plan = parsePlan(
    '\uFEFF\r\n4  // subjects\r\n#\r\npilot-1 // name\r\n#\r\nitemLength=120 taskType = genericTask showSharedPtr =TRUE rotateDrawing= 180\r\nedgeColor=0, 255, 0 mainWindowX=3\r\ndrawPalette=green; 1,2,3 itemDuraton=3\r\n#\r\n20\r\n2\r\n2\r\n1 2 1\r\n3 4 2\r\n#\r\n5 1 4\r\n1 3 1\r\n4 2 1\r\n',
  );
  expect(plan).toMatchObject({ subjects: 4, name: 'pilot-1' });
  expect(plan.options).toMatchObject({
    itemDuration: 120,
    showSharedPtr: true,
    rotateDrawing: 180,
    edgeColor: '0,255,0',
    drawPalette: ['green', '1,2,3'],
    editorHeight: 635,
  });
  expect(
    plan.rounds.map(({ items, pairs }) => [
      items,
      ...pairs.map(({ subjects, group }) => `${subjects}:${group}`),
    ]),
  ).toEqual([
    [20, '1,2:1', '3,4:2'],
    [5, '1,3:1', '4,2:1'],
  ]);
  expect(plan.warnings.map(({ message }) => message)).toEqual([
    'Line 8: the option itemDuraton is not known, and has no effect.',
  ]);
});

test.each([
  ['rotateDrawing=45', '1 1 2 1 2 1', 'line 5: rotateDrawing must be one of 0, 90, 180'],
  ['drawPalette=green;256,0,0', '1 1 2 1 2 1', 'a colour name or r,g,b'],
  ['showSharedPtr', '1 1 2 1 2 1', 'line 5: An option is written as key=value'],
  ['', '1 1 2\n1 1 1', 'line 8: Round 1 names subject 1 twice'],
  ['', '1 1 2 1 3 1', 'from 1 to 2, but found "3"'],
  ['', '1 1 2 1 2', "ends before the pair's group"],
])('the fault of a plan is named: %s %s', (options, rounds, message) => {
  expect(() => planOf(options, rounds)).toThrow(message);
});

test("a plan's name and materials stay within its folders, and must be there", async () => {
  expect(() => parsePlan('2\n#\n../up\n#\n#\n1 1 2 1 2 1')).toThrow(
    'cannot be part of a file name',
  );
  const plan = planOf('taskType=pictionaryTask pickType=1', '12 1 2 1 2 1 '.repeat(3));
  await expect(checkPlan(plan, files)).rejects.toThrow('Cannot find the file "round2" in PICT');
  await expect(checkPlan(plan, memoryFiles({ 'PICT/round0': '../../secret' }))).rejects.toThrow(
    'leads outside',
  );
});

// The table of section 4.3.1.
test.each([
  [0, true, false, true],
  [1, true, false, false],
  [2, false, false, true],
  [3, false, false, false],
  [4, true, true, true],
  [5, true, true, false],
  [6, false, true, true],
  [7, false, true, false],
])('Pictionary type %i: swaps %s, blocks %s, repeats %s', async (type, swaps, blocks, repeats) => {
  const [first, second] = await dealt(
    `taskType=pictionaryTask pickType=${type} randomizeItems=false`,
    12,
    2,
  );
  const [drawer, follower] = first[0];
  expect([first.length, drawer.words, follower.choices.length, follower.canDraw]).toEqual([
    12,
    WORDS.slice(0, 12),
    16,
    !blocks,
  ]);
  expect(second[0][swaps ? 1 : 0].words).toEqual(
    (repeats ? WORDS : WORDS.toReversed()).slice(0, 12),
  );
});

test('Pictionary shuffles targets apart from distractors, and sorts for the follower', async () => {
  const [[[drawer, follower]]] = await dealt(
    'taskType=pictionaryTask drawerSeeAll=true sortFollowerItems=true',
    12,
  );
  expect(drawer.words).not.toEqual(WORDS);
  expect(drawer.words.slice(12).sort()).toEqual(WORDS.slice(12).sort());
  expect(follower.choices.map(({ label }) => label)).toEqual(WORDS.toSorted());
});

test('in music types 0 and 1, exactly one piece is common, and it is the right answer', async () => {
  for (const [type, counts] of [
    [0, [1, 2]],
    [1, [2, 2]],
  ])
    for (const [first, second] of (await dealt(`taskType=musicTask pickType=${type}`, 20))[0]) {
      expect([first.tunes.length, second.tunes.length, second.canDraw]).toEqual([
        ...counts,
        type === 1,
      ]);
      expect(first.tunes.filter((tune) => second.tunes.includes(tune))).toEqual([second.right]);
    }
});

test.each([
  [2, /\/.*\//, 4],
  [4, /\/.*(slow|fast)/, 8],
])('music type %i is balanced', async (type, kind, kinds) => {
  const [items] = await dealt(`taskType=musicTask pickType=${type}`, 16);
  const cells = items.map(([first]) => first.right + kind.exec(first.tunes[0])[0]);
  expect(cells.map((cell) => cells.filter((other) => other === cell).length)).toEqual(
    Array(16).fill(8 / kinds),
  );
  for (const [first, second] of items)
    expect(first.tunes[0] === second.tunes[0]).toBe(first.right === 'same');
});

test('music type 3 has both answers, and type 5 follows its round file', async () => {
  expect(
    new Set((await dealt('taskType=musicTask pickType=3', 20))[0].map(([first]) => first.right))
      .size,
  ).toBe(2);
  const [items] = await dealt('taskType=musicTask pickType=5', 2);
  expect(items.map(([, second]) => `${second.tunes} ${second.right}`)).toEqual([
    'TUNES/J-Maj/slow1.au same',
    'TUNES/C-Min/fast2.au different',
  ]);
});

test("µ-law decodes as Python's audioop does", () => {
  expect([...new Int16Array(playable(au([0, 0x7f, 0x80, 0x35, 0xe9]), 'a.au').buffer, 44)]).toEqual(
    [-32124, 0, 32124, -3260, 228],
  );
  expect(() => playable(new Uint8Array(99), 'a.au')).toThrow('a.au: This is not an AU file');
});
