import { DuctusError } from '@ductus/core';
import type { Edit } from '@ductus/imaging';
import { settingType } from '../definition/settings.js';

/** A number, a truth value or a list where it reads as one, and otherwise a word. */
function valueFrom(typed: string): unknown {
  if (typed.trim() !== '' && Number.isFinite(Number(typed))) return Number(typed);
  try {
    return JSON.parse(typed);
  } catch {
    return typed;
  }
}

/** Cuts at colons, commas and spaces, except within brackets and braces. */
function wordsOf(typed: string): string[] {
  const words = [''];
  let depth = 0;
  for (const letter of typed) {
    depth += Number('[{'.includes(letter)) - Number(']}'.includes(letter));
    if (depth === 0 && /[:,\s]/.test(letter)) words.push('');
    else words[words.length - 1] += letter;
  }
  return words.filter((word) => word !== '');
}

/** One edit of an image. */
export const step = settingType<Edit>({
  type: 'data',
  form: 'name:option=value,...',
  range: 'an operation with its options as name=value, with a decimal point',
  accepts: (value) => typeof (value as Edit | undefined)?.operation === 'string',
  fromText(typed) {
    const [operation, ...settings] = wordsOf(typed);
    const entries = settings.map((setting) => /^(\w+)=(.+)$/.exec(setting) ?? []);
    if (entries.some(([, name]) => !name)) return undefined;
    return {
      operation,
      options: Object.fromEntries(entries.map(([, name, value]) => [name, valueFrom(value)])),
    };
  },
});

/** A history names a further image by its hash, where a person gives its number. */
export function withHashes({ operation, options = {} }: Edit, hashes: string[]): Edit {
  const hashOf = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(hashOf);
    if (typeof value !== 'number') return value;
    if (hashes[value - 1]) return hashes[value - 1];
    throw new DuctusError('invalid-argument', `\`further\` names no image number ${value}.`);
  };
  const entries = Object.entries(options).map(([name, value]) => [
    name,
    name === 'other' || name === 'parts' ? hashOf(value) : value,
  ]);
  return { operation, options: Object.fromEntries(entries) };
}
