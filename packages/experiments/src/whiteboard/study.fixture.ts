import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { memoryFiles } from '../scripts/index.js';
import { BoardClient, parsePigeonLog, parsePlan } from './index.js';
import { serveWhiteboard } from './node/index.js';

export const WORDS =
  'house tree cat boat cup key sun fish star shoe clock bell moon car book <b>hat'.split(' ');

/** An AU file of µ-law bytes at 8 kHz. */
export function au(bytes) {
  const file = Buffer.alloc(24);
  [0x2e736e64, 24, bytes.length, 1, 8000, 1].forEach((field, i) =>
    file.writeUInt32BE(field, 4 * i),
  );
  return Buffer.concat([file, Buffer.from(bytes)]);
}

const TUNES = ['J-Maj', 'J-Min', 'C-Maj', 'C-Min'].flatMap((kind) =>
  ['slow1', 'slow2', 'fast1', 'fast2'].map((name) => `TUNES/${kind}/${name}.au`),
);

export const MATERIALS = {
  ...Object.fromEntries(WORDS.map((word, i) => [`PICT/global/${i}`, `${word}\r\n`])),
  'PICT/round0': WORDS.map((_, i) => `global/${i}`).join('\r\n'),
  'PICT/round1': WORDS.map((_, i) => 15 - i).join('\n'),
  ...Object.fromEntries(TUNES.map((path, i) => [path, au(Array(800).fill(i))])),
  'TUNES/round0': 'J-Maj/slow1.au  j-maj\\slow1.au\nJ-Maj/slow1.au\tC-Min/fast2.au\n',
};

export const planOf = (options = '', rounds = '2 1 2 1 2 1', subjects = 2) =>
  parsePlan(`${subjects}\n#\ntrial\n#\n${options}\n#\n${rounds}`);

export const until = (condition) =>
  expect.poll(condition, { timeout: 60_000, interval: 5 }).toBeTruthy();

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'ductus board '));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Serves a plan until the test ends. `restart` stops the server, calls its argument and resumes. */
export async function serve(plan, more = {}) {
  const folder = scratchFolder();
  const options = { plan, dataFolder: folder, files: memoryFiles(MATERIALS), seed: 1, ...more };
  const text = (key) => readFileSync(join(folder, `trial-${key}`), 'utf8');
  const study = {
    ...{ folder, options, text, server: await serveWhiteboard(options) },
    log: (key) => parsePigeonLog(text(key)),
    async restart(meanwhile) {
      await study.server.close();
      await meanwhile();
      study.server = await serveWhiteboard({ ...options, resume: true });
    },
  };
  onTestFinished(() => study.server.close());
  return study;
}

/** A client with `heard`, all that it was sent, and `socket`. While `isCut`, it cannot connect. */
export function subjectAt(url) {
  const line = { heard: [], isCut: false, socket: undefined };
  class Tapped extends WebSocket {
    constructor(address) {
      super(line.isCut ? address.replace('token=', 'token=x') : address);
      line.socket = this.on('message', (data) => line.heard.push(String(data)));
    }
  }
  const client = new BoardClient(url, { WebSocket: Tapped });
  onTestFinished(() => client.close());
  return Object.assign(client, { line });
}

export async function pressOk(clients, control = false) {
  await until(() => clients.every(({ view }) => view?.phase === 'ready'));
  for (const client of clients) client.ready(control);
  await until(() => clients.every(({ view }) => view.phase === 'drawing'));
}

/** A study whose first item has begun. */
export async function begin(plan, more) {
  const study = await serve(plan, more);
  const clients = study.server.urls.map(subjectAt);
  study.server.nextRound();
  await pressOk(clients);
  return [study, ...clients];
}

export function draw(client, [first, ...rest], color) {
  client.penDown({ x: first[0], y: first[1] }, color);
  for (const [x, y] of rest) client.penMove({ x, y });
  client.penUp();
}

export const pointsOf = ({ strokes }) =>
  strokes.map(({ points }) => points.map(({ x, y }) => `${x},${y}`).join(' '));
