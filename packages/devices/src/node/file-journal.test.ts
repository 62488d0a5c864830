import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseJournal } from '../index.js';
import { fileJournal } from './index.js';

// A 1,000 Hz pen that says when its sample 1,500 has been recorded.
const RECORDER = `
import { penTrace } from '@ductus/core';
import { record, replaySource } from '@ductus/devices';
import { fileJournal } from '@ductus/devices/node';
const x = Array.from({ length: 60000 }, (_, i) => i);
await record({ pen: replaySource(penTrace({ x, y: x, timeMs: x })) }, {
  journal: fileJournal(process.argv[1]),
  onSample: (sample) => sample.x === 1500 && console.log('now'),
});`;

test('a killed recorder loses under a second, and its journal is not overwritten', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'ductus-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'killed.jsonl');
  const child = spawn(process.execPath, ['--input-type=module', '--eval', RECORDER, path]);
  await once(child.stdout, 'data');
  child.kill('SIGKILL');
  await once(child, 'exit');
  const { streams, stoppedBy } = parseJournal(readFileSync(path, 'utf8'));
  expect(stoppedBy).toBe('interrupted');
  expect(streams.pen.samples.length).toBeGreaterThan(500);
  expect(streams.pen.samples.every(({ x }, i) => x === i)).toBe(true);
  expect(() => fileJournal(path)).toThrow(/exists/);
});
