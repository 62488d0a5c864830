import { statfsSync } from 'node:fs';
import { DuctusError } from '@ductus/core';

const MEGABYTE = 1e6;
/** Files are refused before they eat into this, so that the archive can still be opened, read and exported. */
export const RESERVE_BYTES = 32 << 20;

export function freeBytes(folder: string): number {
  try {
    const { bavail, bsize, blocks } = statfsSync(folder);
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}

export function diskFull(folder: string, cause?: unknown, neededBytes?: number): DuctusError {
  const free = freeBytes(folder);
  const amounts = [
    Number.isFinite(free) && `${Math.floor(free / MEGABYTE)} MB are free`,
    neededBytes && `${Math.ceil(neededBytes / MEGABYTE)} MB are needed`,
  ].filter(Boolean);
  const reason = `The disk that holds this archive is full, or its quota is used up (${amounts.join(', ')}). What was stored before is safe; free some space and try again.`;
  return new DuctusError('database-unavailable', reason, { file: folder, cause });
}

export function requireSpace(folder: string, bytes: number): void {
  if (freeBytes(folder) < bytes) throw diskFull(folder, undefined, bytes);
}
