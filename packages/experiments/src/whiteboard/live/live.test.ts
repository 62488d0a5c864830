import { expect, test } from 'vitest';
import {
  begin,
  draw,
  planOf,
  pointsOf,
  pressOk,
  serve,
  subjectAt,
  until,
} from '../study.fixture.js';

const LINE = [
  [10, 20],
  [30, 40],
];
const finish = (...clients) => clients.forEach((client) => client.choose(0));
/** Waits until a client has been sent all that its partner did so far. */
async function settled(from, to) {
  from.penMove({ x: 1, y: 1 });
  await until(() => to.pointer);
}

// The board is 200 x 200, so its pixels run to 199 and its halves part at 100.
test.each([
  ['', '10,20 30,40', '10,20 30,40'],
  ['rotateDrawing=180', '189,179 169,159', '189,179 169,159'],
  ['rotateDrawing=90', '20,189 40,169', '179,10 159,30'],
  ['divideScreenHorizontal=true transposeRegions=true', '10,120 30,140', '10,120 30,140'],
  ['divideScreenVertical=true transposeRegions=true deltaSize=3', '110,20 130,40', '110,20 130,40'],
])('each sees and logs the other through "%s"', async (options, fromFirst, fromSecond) => {
  const [study, first, second] = await begin(planOf(`editorWidth=200 editorHeight=200 ${options}`));
  draw(first, LINE);
  await until(() => pointsOf(second)[0] === fromFirst);
  draw(second, LINE, 'red');
  await until(() => pointsOf(first)[1] === fromSecond);
  finish(first, second);
  await until(() => first.view.item === 1);
  const { strokes } = study.log('R1-2-0');
  expect(
    pointsOf({ strokes: strokes.filter(({ local, color }) => !local && color === 'green') }),
  ).toEqual([fromFirst]);
  expect(
    pointsOf({ strokes: strokes.filter(({ local, color }) => local && color === 'red') }),
  ).toEqual(['10,20 30,40']);
  expect(first.strokes).toEqual([]);
});

test.each([
  ['divideScreenHorizontal=true', ['10,20 150,99'], ['150,150 10,100']],
  ['divideScreenVertical=true', ['10,20 99,150'], ['150,150 100,20']],
  ['divideScreenHorizontal=true transposeRegions=true', ['10,20 150,99'], ['10,20 150,99']],
  ['divideScreenVertical=true transposeRegions=true', ['150,150 100,20'], ['150,150 100,20']],
])('with %s and the other area locked, each keeps to a half', async (options, ...expected) => {
  const [, ...clients] = await begin(
    planOf(`editorWidth=200 editorHeight=200 otherAreaLocked=true ${options}`),
  );
  for (const client of clients) {
    draw(client, [
      [10, 20],
      [150, 150],
    ]);
    draw(client, [
      [150, 150],
      [10, 20],
    ]);
  }
  expect(clients.map(pointsOf)).toEqual(expected);
});

test('the server holds a client to the rules that it breaks', async () => {
  const [, drawer, follower] = await begin(
    planOf(
      'taskType=pictionaryTask pickType=4 showSharedPtr=true canChangeColor=false divideScreenVertical=true otherAreaLocked=true',
      '12 1 2 1 2 1',
    ),
  );
  Object.assign(follower.view, { canDraw: true });
  draw(follower, [[500, 5]]);
  Object.assign(drawer.view.options, { divideScreenVertical: false });
  draw(drawer, [[500, 5]]);
  draw(drawer, LINE, 'red');
  draw(drawer, [
    [1, 1],
    [700, 1],
  ]);
  await Promise.all([settled(drawer, follower), settled(follower, drawer)]);
  const seen = [drawer, follower].map(({ strokes }) =>
    pointsOf({ strokes: strokes.filter(({ local }) => !local) }),
  );
  expect(seen).toEqual([[], ['1,1 399,1']]);
});

test('a partner sees a line when it ends, or a chunk when it is sent', async () => {
  const [, first, second] = await begin(planOf('partnerScreenUpdateType=oneLineAtTime'));
  first.penDown({ x: 1, y: 2 });
  first.choose(0);
  await until(() => first.view.hasActed);
  expect(second.strokes).toEqual([]);
  first.penUp();
  await until(() => second.strokes.length === 1);

  const [, third, fourth] = await begin(
    planOf('partnerScreenUpdateType=inChunks showSharedPtr=true'),
  );
  draw(third, LINE);
  await settled(third, fourth);
  expect(fourth.strokes).toEqual([]);
  third.send();
  await until(() => pointsOf(fourth)[0] === '10,20 30,40');
});

test('typed text is shared by the line, and cannot forge a record', async () => {
  const [study, first, second] = await begin(
    planOf('editorType=textEditor partnerScreenUpdateType=oneLineAtTime'),
  );
  first.write('é\nFreeLine 200 1 2 local red 1,1');
  await until(() => second.texts.remote === 'é\n');
  finish(first, second);
  await until(() => first.view.item === 1);
  expect(study.log('R1-2-0')).toMatchObject({
    strokes: [],
    events: [{}, { origin: 'remote', text: expect.stringMatching(/^text %C3%A9%0AFree/) }, {}, {}],
  });
});

test('an item ends at its limit, and half-way the pair waits for the experimenter', async () => {
  const [study, first, second] = await begin(planOf('itemDuration=1 halfWayWarning=true'));
  await until(() => first.view.isHalfWay && second.view.isHalfWay);
  const { startMs, endMs } = study.log('R1-1-0');
  expect([endMs - startMs, first.view.notice]).toEqual([1000, 'Time is up.']);
  first.ready();
  second.ready(true);
  await until(() => second.view.hasActed);
  expect([first.view.hasActed, study.server.progress.pairs[0].phase]).toEqual([false, 'half-way']);
  study.server.release();
  first.ready();
  await until(() => first.view.phase === 'drawing');
});

test('partners change by round; rounds start by themselves, but not after a rest', async () => {
  const study = await serve(
    planOf('restartAfterRound=2', '1 2 2 1 2 1 3 4 2  1 1 4 1 3 1 2 4 1  1 1 2 1 4 1', 4),
    { auto: true },
  );
  const clients = study.server.urls.map(subjectAt);
  for (const partner of [1, 2]) {
    await pressOk(clients);
    draw(clients[0], LINE);
    await until(() => clients[partner].strokes.length);
    expect(clients.filter(({ strokes }) => strokes.length > 0)).toEqual([
      clients[0],
      clients[partner],
    ]);
    expect(() => study.server.nextRound()).toThrow('still running');
    finish(...clients);
  }
  await until(() => clients.every(({ view }) => /rest/.test(view.notice)));
  expect(study.log('R2-3-1').strokes).toHaveLength(1);
  study.server.nextRound();
  await until(() => clients.map(({ view }) => view.phase).join() === 'ready,waiting,waiting,ready');
});

test('what a Pictionary follower is sent does not depend on the targets', async () => {
  const heard = [];
  for (const seed of [1, 2]) {
    const [, drawer, follower] = await begin(
      planOf('taskType=pictionaryTask sortFollowerItems=true', '12 1 2 1 2 1'),
      { seed },
    );
    heard.push({ words: drawer.view.words, view: follower.view, text: follower.line.heard.join() });
  }
  expect(heard[0].words).not.toEqual(heard[1].words);
  expect(heard[0].view).toEqual(heard[1].view);
  expect(heard[0].text).not.toMatch(/global\/|"right"|seed/);
});

test('a used button is disabled, and the DATA file tells the three results apart', async () => {
  const [study, drawer, follower] = await begin(
    planOf(
      'taskType=pictionaryTask oneUseButtons=true giveTaskFeedback=false randomizeItems=false followerDefaultColor=1 canChangeColor=false',
      '12 1 2 1 2 1',
    ),
  );
  expect([drawer.view.palette, follower.view.palette]).toEqual([['green'], ['red']]);
  const indexOf = (label) => follower.view.choices.findIndex((choice) => choice.label === label);
  for (const [item, label] of ['house', 'cat', 'I have already used this'].entries()) {
    if (item) follower.choose(indexOf('house'));
    follower.choose(indexOf(label));
    await until(() => follower.view.item === item + 1);
  }
  expect([follower.view.phase, follower.view.notice]).toEqual(['drawing', '']);
  study.server.endRound();
  const rows = study
    .text('R1-1-DATA')
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  expect(rows.map((row) => [row[4], row[16], row[17]].join(' '))).toEqual([
    'result target2 answer2',
    'correct global/0 global/0',
    'wrong global/1 global/2',
    'already-used global/2 already-used',
    'stopped global/3 ',
  ]);
});

test('music comes without its name, and an answer stays hidden until both have answered', async () => {
  const [study, first, second] = await begin(planOf('taskType=musicTask pickType=5'));
  const tune = (index) => fetch(first.link.replace('/?', `/tune?index=${index}&`));
  expect([(await (await tune(0)).arrayBuffer()).byteLength, (await tune(1)).status]).toEqual([
    44 + 2 * 800,
    400,
  ]);
  first.played(0);
  finish(first);
  await until(() => first.view.hasActed);
  expect([second.view.hasActed, second.view.choices.every(({ enabled }) => enabled)]).toEqual([
    false,
    true,
  ]);
  finish(second);
  await until(() => first.view.notice === 'Correct.');
  expect(first.line.heard.join()).not.toContain('slow1');
  expect(study.log('R1-1-0').events[1].text).toBe('play-tune TUNES/J-Maj/slow1.au');
});
