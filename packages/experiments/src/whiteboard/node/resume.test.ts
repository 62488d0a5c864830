import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { parsePigeonLog } from '../index.js';
import {
  begin,
  draw,
  planOf,
  pointsOf,
  pressOk,
  scratchFolder,
  serve,
  subjectAt,
  until,
} from '../study.fixture.js';
import { serveWhiteboard } from './index.js';

test('a client that drops in mid-line loses nothing, and its item waits for it', async () => {
  const [study, first, second] = await begin(planOf());
  first.choose(0);
  first.penDown({ x: 1, y: 1 });
  await until(() => second.strokes.length);
  first.line.isCut = true;
  first.line.socket.terminate();
  first.penMove({ x: 2, y: 2 });
  first.penUp();
  await until(() => second.view.isPaused);
  draw(first, [[3, 3]]);
  draw(second, [[4, 4]]);
  second.choose(0);
  await until(() => second.view.hasActed);
  first.line.isCut = false;
  await until(() => first.view.item === 1);
  for (const key of ['R1-1-0', 'R1-2-0'])
    expect(pointsOf(study.log(key)).sort()).toEqual(['1,1 2,2', '3,3', '4,4']);
  expect(study.log('R1-1-0').warnings).toMatchObject([{ code: 'paused' }]);
});

test('a page that is loaded again gets the drawing, and takes the place of the old one', async () => {
  const [, first, second] = await begin(planOf());
  first.penDown({ x: 1, y: 1 });
  await until(() => second.strokes.length);
  const again = subjectAt(first.link);
  await until(() => again.view && first.connection === 'replaced');
  again.penMove({ x: 9, y: 9 });
  draw(again, [[2, 2]]);
  await until(() => second.strokes.length === 2);
  expect([pointsOf(again), pointsOf(second)]).toEqual(Array(2).fill(['1,1', '2,2']));
});

test('a restart mends a cut journal, writes a missing log and does not count its time', async () => {
  const [study, first, second] = await begin(planOf('itemDuration=1000'));
  draw(first, [[1, 1]]);
  await until(() => second.strokes.length);
  await study.restart(async () => {
    appendFileSync(join(study.folder, 'trial.state', 'R1-1.jsonl'), '{"type":"de');
    await until(() => first.connection === 'lost');
    draw(first, [[2, 2]]);
  });
  await until(() => second.strokes.length === 2 && !second.view.isPaused && !first.view.isPaused);
  study.server.endRound();
  const [text, log] = [study.text('R1-2-0'), study.log('R1-2-0')];
  expect(pointsOf(log)).toEqual(['1,1', '2,2']);
  // Clients wait 250 ms before they try again.
  expect(log.pausedMs).toBeGreaterThan(200);
  await study.restart(() => rmSync(join(study.folder, 'trial-R1-2-0')));
  expect(study.text('R1-2-0')).toBe(text);
});

test('a server that is killed while both draw resumes with every point, once', async () => {
  const dataFolder = scratchFolder();
  async function start(resume) {
    const code = `import { serveWhiteboard } from '@ductus/experiments/whiteboard/node';
      const { urls } = await serveWhiteboard(${JSON.stringify({ plan: planOf(), dataFolder, resume, auto: true })});
      console.log(urls.join(' '));`;
    const child = spawn(process.execPath, ['--input-type=module', '--eval', code], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    onTestFinished(() => void child.kill());
    return {
      child,
      urls: String(await once(child.stdout, 'data'))
        .trim()
        .split(' '),
    };
  }
  const { child, urls } = await start(false);
  const clients = urls.map(subjectAt);
  await pressOk(clients);
  const lines = Array.from({ length: 100 }, (_, i) => [
    [i, 1],
    [i, 2],
    [i, 3],
  ]);
  for (const line of lines) for (const client of clients) draw(client, line);
  await once(clients[0].line.socket, 'message');
  child.kill('SIGKILL');
  await once(child, 'exit');
  for (const client of clients) client.choose(0);
  expect((await start(true)).urls).toEqual(urls);
  await until(() => clients[0].view.item === 1);
  const { strokes } = parsePigeonLog(readFileSync(join(dataFolder, 'trial-R1-1-0'), 'utf8'));
  for (const isLocal of [true, false])
    expect(pointsOf({ strokes: strokes.filter(({ local }) => local === isLocal) })).toEqual(
      lines.map((line) => line.join(' ')),
    );
});

test('a study is never overwritten, nor resumed under another plan', async () => {
  const { options } = await serve(planOf());
  await expect(serveWhiteboard(options)).rejects.toThrow('holds a study named "trial"');
  await expect(
    serveWhiteboard({ ...options, resume: true, plan: planOf('itemDuration=5') }),
  ).rejects.toThrow('The plan has changed');
  await expect(serveWhiteboard({ ...options, resume: true, port: undefined })).rejects.toThrow(
    'Cannot listen',
  );
});

test("only a token from the server's origin is admitted, and a subject gives no orders", async () => {
  const { server } = await serve(planOf());
  const [url] = server.urls;
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const statuses = [
    fetch(`${url}x`),
    fetch(url, { headers: { origin: 'http://other.test' } }),
    fetch(url.replace('/?', '/study?')),
  ];
  expect((await Promise.all(statuses)).map(({ status }) => status)).toEqual([401, 403, 400]);
  for (const [message, code] of [
    ['{"type":"next"}', 1008],
    [' '.repeat(70_000), 1009],
  ]) {
    const socket = new WebSocket(url.replace('http', 'ws'));
    await once(socket, 'open');
    socket.send(message);
    expect((await once(socket, 'close'))[0]).toBe(code);
  }
  expect(server.progress.round).toBe(0);
});
