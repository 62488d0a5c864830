import { createHash } from 'node:crypto';
import { DuctusError } from '@ductus/core';
import type { Json } from '../../data/records.js';
import { isStorable } from '../../shapes.js';

export const sha256 = (content: Uint8Array | string): string =>
  createHash('sha256').update(content).digest('hex');

/** JSON with keys in order, so that a value has one spelling. */
export function canonical(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${value.map(canonical).join(',')}]`;
  const members = Object.entries(value)
    .filter(([, inner]) => inner !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, inner]) => `${JSON.stringify(key)}:${canonical(inner)}`);
  return `{${members.join(',')}}`;
}

/** A row without its empty columns. */
export const filled = <Row extends object>(row: Row): Row =>
  Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)) as Row;

export const rowHash = (row: object): string => sha256(canonical(filled(row)));

/** A value as it will be stored: typed arrays become arrays, and NaN becomes null. */
export function toJson(value: unknown): Json {
  const text = JSON.stringify(value ?? null, (key, inner: unknown) => {
    if (!isStorable(key) || (typeof inner === 'string' && !isStorable(inner)))
      throw new DuctusError(
        'invalid-argument',
        'Text with a NUL or a broken character cannot be stored.',
      );
    return ArrayBuffer.isView(inner) ? Array.from(inner as Uint8Array) : inner;
  });
  return JSON.parse(text) as Json;
}
