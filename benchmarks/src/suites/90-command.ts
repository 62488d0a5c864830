import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { GROWING } from '../growing-inputs.js';
import { race, type Suite } from '../race.js';

const BIN = fileURLToPath(new URL('../../../apps/demo/bin/ductus.js', import.meta.url));
const REPORTER = new URL('../report-usage.js', import.meta.url).href;

function cost(words: string[]): { seconds: number; megabytes: number } {
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORTER, BIN, ...words, '--force'],
    { encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe'] },
  );
  if (status !== 0) throw new Error(`ductus ${words[0]} failed: ${stderr}`);
  const usage = JSON.parse(stderr.trim().split('\n').at(-1) ?? '') as NodeJS.ResourceUsage;
  return {
    seconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: usage.maxRSS / 1024,
  };
}

export const suite: Suite = {
  title: 'the command',
  method: 'Start-up beside bare Node; the aim is at most three times as long.',
  async run() {
    const start = await race({
      name: 'ductus --help',
      peer: 'node with no script',
      target: 0.33,
      ours: () => spawnSync(process.execPath, [BIN, '--help']),
      theirs: () => spawnSync(process.execPath, ['--eval', '']),
    });
    const [home, folder, rows] = [
      process.cwd(),
      mkdtempSync(join(tmpdir(), 'ductus-bench-')),
      [] as string[],
    ];
    process.chdir(folder);
    try {
      for (const [name, prepare] of Object.entries(GROWING)) {
        const [one, ten] = [cost(await prepare(1)), cost(await prepare(10))];
        rows.push(
          `| ${name} | ${one.seconds.toFixed(1)} | ${ten.seconds.toFixed(1)} | ${one.megabytes.toFixed(0)} | ${ten.megabytes.toFixed(0)} |`,
        );
      }
    } finally {
      process.chdir(home);
      rmSync(folder, { recursive: true });
    }
    const notes = `Each job with its usual input, and with ten times the samples, pixels or files. Times are processor time, start-up included, and memory is the peak.

| job | seconds | at ten times | MB | at ten times |
| --- | --- | --- | --- | --- |
${rows.join('\n')}`;
    return { results: [start], notes };
  },
};
