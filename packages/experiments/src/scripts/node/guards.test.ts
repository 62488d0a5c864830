import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import WebSocket from 'ws';
import { remoteFiles } from '../../dom/remote-files.js';
import { serveScript, studyAt, udpMessages } from './index.js';

const top = mkdtempSync(join(tmpdir(), 'ductus é '));
const inStudy = (...names) => join(top, 'study', ...names);
for (const folder of ['Scripts', 'Data']) mkdirSync(inStudy(folder), { recursive: true });
writeFileSync(join(top, 'outside.txt'), 'private');
writeFileSync(inStudy('Scripts', 'a.txt'), 'Beep');
writeFileSync(inStudy('Data', 'Other.tab'), 'earlier');
symlinkSync(top, inStudy('link'), 'junction');
const server = await serveScript({
  ...studyAt(inStudy('Scripts', 'a.txt')),
  participants: ['A', 'B'],
});
afterAll(async () => {
  await server.close();
  rmSync(top, { recursive: true });
});
const [url, second] = server.urls;
const bytes = new Uint8Array([65]);

test('only a token from the own origin is admitted, on loopback', async () => {
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  const answers = await Promise.all([
    fetch(url),
    fetch(`${url}x`),
    fetch(url, { headers: { origin: 'http://other.invalid' } }),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([200, 401, 403]);
  await expect(
    once(new WebSocket(url, { origin: 'http://other.invalid' }), 'open'),
  ).rejects.toThrow('403');
});

test('a message that is too large, malformed or one of a flood ends the connection', async () => {
  async function closing(link, send) {
    const socket = new WebSocket(link);
    await once(socket, 'open');
    send(socket);
    const [code, reason] = await once(socket, 'close');
    return `${code} ${reason}`;
  }
  expect(await closing(url, (socket) => socket.send('x'.repeat(70_000)))).toBe('1009 ');
  expect(await closing(url, (socket) => socket.send('{"type":"start"}'))).toMatch(
    /^1008 .*not accepted/,
  );
  const flood = (socket) =>
    Array.from({ length: 50_000 }, () => socket.send('{"type":"clock","sentMs":0}'));
  expect(await closing(second, flood)).toMatch(/^1008 Too many/);
});

test("a page reaches neither other folders, nor others' recordings, nor its script", async () => {
  const files = remoteFiles(url);
  for (const path of ['../outside.txt', 'link/outside.txt', join(top, 'outside.txt')]) {
    await expect(files.read(path)).rejects.toThrow(/outside the study|may not/);
    await expect(files.write(path, bytes, 'replace')).rejects.toThrow(/outside the study|may not/);
  }
  await expect(files.read('Data/Other.tab')).rejects.toThrow('may not');
  await expect(files.write('Scripts/a.txt', bytes, 'replace')).rejects.toThrow('may not');
  await expect(files.write('Data/Other.tab', bytes, 'create')).rejects.toMatchObject({
    code: 'file-exists',
  });
  await files.write('Data/Other.tab', bytes, 'replace');
  expect(readFileSync(inStudy('Data', 'Other.tab.1.bak'), 'utf8')).toBe('earlier');
});

test('a network message is one datagram', async () => {
  const receiver = createSocket('udp4').bind(0, '127.0.0.1');
  await once(receiver, 'listening');
  const [[datagram]] = await Promise.all([
    once(receiver, 'message'),
    udpMessages('127.0.0.1', receiver.address().port)('début'),
  ]);
  receiver.close();
  expect(String(datagram)).toBe('début');
});
