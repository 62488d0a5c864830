import { DuctusError } from '@ductus/core';
import { z } from 'zod';
import type { Fields } from './data/records.js';
import { NAME, shaped, TEXT } from './shapes.js';

/** One field of a form. */
export interface Field {
  name: string;
  label?: string;
  /** `text` is one line. */
  type: 'text' | 'longText' | 'integer' | 'number' | 'date' | 'boolean' | 'choice';
  /** The pick list of a `choice`. */
  list?: string;
  required?: boolean;
  /** Cannot change once it is filled. */
  fixed?: boolean;
  /** Left out of exports under pseudonyms. */
  personal?: boolean;
  maxLength?: number;
  min?: number;
  max?: number;
}

/** The typed fields of some kind of case or item. */
export interface Form {
  name: string;
  fields: Field[];
  /** When changing a form, the version that was read. */
  version?: number;
}

/** The values of a `choice`. */
export interface PickList {
  name: string;
  values: string[];
  /** The values are only suggestions. */
  open?: boolean;
  /** When changing a list, the version that was read. */
  version?: number;
}

const FIELD = z
  .strictObject({
    name: NAME,
    label: TEXT.optional(),
    type: z.enum(['text', 'longText', 'integer', 'number', 'date', 'boolean', 'choice']),
    list: NAME.optional(),
    required: z.boolean().optional(),
    fixed: z.boolean().optional(),
    personal: z.boolean().optional(),
    maxLength: z.int().positive().optional(),
    min: z.number().optional(),
    max: z.number().optional(),
  })
  .refine(({ type, list }) => (type === 'choice') === (list !== undefined), {
    message: 'a choice needs a list, and no other type takes one',
  });

export const FORM: z.ZodType<Form> = z.strictObject({
  name: NAME,
  fields: z
    .array(FIELD)
    .refine(
      (all) => new Set(all.map(({ name }) => name)).size === all.length,
      'a name is repeated',
    ),
  version: z.int().optional(),
});

export const PICK_LIST: z.ZodType<PickList> = z.strictObject({
  name: NAME,
  values: z.array(NAME),
  open: z.boolean().optional(),
  version: z.int().optional(),
});

export const VALUE = z.union(
  [TEXT, z.number(), z.boolean()],
  'must be text, a number or a boolean',
);

function shapeOf(field: Field, lists: readonly PickList[]): z.ZodType {
  const { type, min = -Infinity, max = Infinity, maxLength = Infinity } = field;
  const text = TEXT.refine(
    (value) => [...value].length <= maxLength,
    `is longer than ${maxLength} characters`,
  );
  const list = lists.find(({ name }) => name === field.list);
  return {
    text: text.refine((value) => !/[\r\n]/.test(value), 'must be one line'),
    longText: text,
    integer: z.int('must be a whole number').min(min).max(max),
    number: z.number('must be a number').min(min).max(max),
    date: z.iso.date('must be a date such as 2026-03-31'),
    boolean: z.boolean('must be true or false'),
    choice: text.refine(
      (value) => list?.open === true || list?.values.includes(value.normalize('NFC')),
      `must be one of ${list?.values.slice(0, 12).join(', ')}`,
    ),
  }[type];
}

/** Applies changes to fields. Only what changes is checked, so a form can be edited without locking its old records. */
export function changedFields(
  before: Fields | undefined,
  changes: Record<string, Fields[string] | null | undefined>,
  form: Form | undefined,
  lists: readonly PickList[],
): Fields {
  const values = new Map(Object.entries(before ?? {}));
  const refusal = (name: string, reason: string): DuctusError =>
    new DuctusError('invalid-argument', `Field "${name}" ${reason}.`);
  for (const [key, given] of Object.entries(changes)) {
    const name = shaped(NAME, key, 'A field name');
    if (given === undefined || given === values.get(name)) continue;
    const field = form?.fields.find((one) => one.name === name);
    if (field?.fixed && values.has(name)) throw refusal(name, 'cannot change once it is filled');
    if (given === null || given === '') {
      if (field?.required) throw refusal(name, 'is required');
      values.delete(name);
      continue;
    }
    if (form && !field) throw refusal(name, `is not in the form "${form.name}"`);
    shaped(field ? shapeOf(field, lists) : VALUE, given, `Field "${name}"`);
    values.set(name, typeof given === 'string' ? given.normalize('NFC') : given);
  }
  const missing = form?.fields.find(({ name, required }) => required && !values.has(name));
  if (missing && !before) throw refusal(missing.name, 'is required');
  return Object.fromEntries(values);
}

/**
 * Turns typed-in text into the types of a form's fields. Without a field to go by, only text that is
 * a number written plainly becomes one, so `007` stays text. What does not fit is left to be refused on saving.
 */
export function fieldsFromText(texts: Record<string, string>, form?: Form): Fields {
  const typed = (name: string, text: string): Fields[string] => {
    const type = form?.fields.find((field) => field.name === name)?.type;
    if (type === 'boolean' && /^(true|yes|false|no)$/i.test(text)) return /^[ty]/i.test(text);
    const isNumber = type
      ? (type === 'integer' || type === 'number') &&
        /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text)
      : String(Number(text)) === text && Number.isFinite(Number(text));
    return isNumber ? Number(text) : text;
  };
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, typed(name, text)]));
}
