import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { DuctusError } from '@ductus/core';

/** On Linux, what tells a living process from an earlier one that had its number. */
function birthOf(pid: number): string {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
    const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').slice(0, 8);
    return stat[0] === 'Z' ? 'dead' : `${boot}${stat[19]}`;
  } catch {
    return '';
  }
}

function isAlive(pid: number, birth: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'ESRCH') return false;
  }
  return [birth, ''].includes(birthOf(pid));
}

/**
 * Keeps a second process out of a folder, and returns the call that lets go. Each opener leaves a
 * claim and then looks for others, so two can both be refused but never both get in.
 */
export function lockFolder(folder: string): () => void {
  const claims = join(folder, 'locks');
  mkdirSync(claims, { recursive: true });
  const host = encodeURIComponent(hostname());
  const mine = [process.pid, birthOf(process.pid), host, randomUUID()].join('+');
  writeFileSync(join(claims, mine), '');
  const release = (): void => rmSync(join(claims, mine), { force: true });
  for (const claim of readdirSync(claims)) {
    const [pid, birth, itsHost, id] = claim.split('+');
    if (claim === mine || !id) continue;
    if (itsHost === host && !isAlive(Number(pid), birth)) {
      rmSync(join(claims, claim), { force: true });
      continue;
    }
    release();
    throw new DuctusError(
      'database-unavailable',
      `This archive is open in process ${pid} on ${itsHost}. Close it there, or use a PostgreSQL server to share an archive. If that process is gone, empty the folder "locks".`,
      { file: folder },
    );
  }
  return release;
}
