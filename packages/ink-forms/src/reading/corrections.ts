import { DuctusError } from '@ductus/core';
import type { FormField } from '../templates/template.js';
import type { Correction, FieldValue, ReadPage } from './reading.js';
import { valueFault, valueOf } from './values.js';

/**
 * A page with corrections in place of its readings. The last one of a field holds, and clears its
 * flags; to confirm a reading, correct it to itself. Corrections of other pages are passed over.
 */
export function applyCorrections(page: ReadPage, corrections: readonly Correction[]): ReadPage {
  const fields = page.fields.map((field) => {
    const correction = corrections.findLast(
      (one) => one.pageId === page.pageId && one.field === field.name,
    );
    return correction ? { ...field, value: correction.value, flags: [], correction } : field;
  });
  return { ...page, fields };
}

/** Throws, naming the check, unless a field can hold a value. */
export function requireValue(field: FormField, value: FieldValue): FieldValue {
  const fault = valueFault(field, value);
  if (!fault) return value;
  throw new DuctusError(
    'invalid-argument',
    `For field "${field.name}", ${JSON.stringify(value)} ${fault}.`,
  );
}

function typedValue(field: FormField, text: string): FieldValue {
  const plain = text.normalize('NFKC');
  if (field.type === 'tick' || field.type === 'drawing') {
    if (/^(yes|true|1|x)$/i.test(plain)) return true;
    return /^(no|false|0|)$/i.test(plain) ? false : text;
  }
  if (field.type === 'choice' && field.multiple) return text.split(/\s*;\s*/).filter(Boolean);
  if (text === '') return null;
  if (field.type === 'number') return valueOf(field, plain) ?? text;
  if (field.type !== 'date') return text;
  return /^\d+$/.test(plain) ? (valueOf(field, plain) ?? text) : plain;
}

/**
 * Turns what a reviewer typed into a field's value, and throws if that fails the field's checks. A
 * tick takes yes or no; several answers are parted by semicolons; a date is written as its value is,
 * or as the digits of its cells.
 */
export function valueFromText(field: FormField, text: string): FieldValue {
  return requireValue(field, typedValue(field, text.trim()));
}

/** A value as text that {@link valueFromText} reads back. */
export function valueToText(value: FieldValue): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return Array.isArray(value) ? value.join('; ') : String(value ?? '');
}
