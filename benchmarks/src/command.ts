import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../apps/demo/bin/ductus.js', import.meta.url));
const REPORTER = new URL('report-usage.js', import.meta.url).href;

/** Extra certificates are read at each start, which can triple bare Node's time and so flatter a ratio to it. */
export const PLAIN_ENV = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** What one run of the command takes: processor time, time by the clock, and peak memory. */
export function cost(words: string[]): {
  seconds: number;
  clockSeconds: number;
  megabytes: number;
} {
  const startMs = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORTER, BIN, ...words, '--force'],
    {
      encoding: 'utf8',
      env: PLAIN_ENV,
      stdio: ['ignore', 'ignore', 'pipe'],
      maxBuffer: Infinity,
    },
  );
  if (status !== 0) throw new Error(`ductus ${words[0]} failed: ${stderr}`);
  const usage = JSON.parse(stderr.trim().split('\n').at(-1) ?? '') as NodeJS.ResourceUsage;
  return {
    seconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    clockSeconds: (performance.now() - startMs) / 1000,
    megabytes: usage.maxRSS / 1024,
  };
}

/** Works in an empty folder, which is removed afterwards. */
export async function inScratch<Value>(work: () => Promise<Value>): Promise<Value> {
  const home = process.cwd();
  const folder = mkdtempSync(join(tmpdir(), 'ductus-bench-'));
  process.chdir(folder);
  try {
    return await work();
  } finally {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  }
}
