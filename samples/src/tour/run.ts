import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { main, type Outcome } from '@ductus/demo';
import { write } from '@ductus/io-formats';
import type { Stop } from './stop.js';

/** Every stop, in the order of the file names. */
export async function loadStops(): Promise<Stop[]> {
  const names = (await readdir(new URL('stops/', import.meta.url)))
    .filter((name) => name.endsWith('.js'))
    .sort();
  return Promise.all(
    names.map(async (name) => ((await import(`./stops/${name}`)) as { stop: Stop }).stop),
  );
}

/** Writes a stop's files into the working folder. */
export async function writeFiles(stop: Stop): Promise<void> {
  for (const [name, content] of Object.entries(stop.files())) {
    await mkdir(dirname(name), { recursive: true });
    await writeFile(name, typeof content === 'string' ? content : await write(content, { name }));
  }
}

/** Writes a stop's files and runs its command on them. */
export async function runStop(stop: Stop): Promise<Outcome> {
  await writeFiles(stop);
  if (stop.before) await rm(stop.before.makes, { recursive: true, force: true });
  for (const command of stop.before?.commands ?? []) await run(command);
  return run(stop.command);
}

async function run(command: string[]): Promise<Outcome> {
  let outcome: Outcome | undefined;
  let complaints = '';
  await main([...command, '--force'], {
    out: () => undefined,
    err: (text) => (complaints += text),
    onOutcome: (found) => (outcome = found),
  });
  if (!outcome) throw new Error(complaints);
  return outcome;
}
