import { DuctusError, parseStored, requireShape, storedJson } from '@ductus/core';
import { z } from 'zod';
import { NAME } from '../templates/schema.js';
import type { FormTemplate } from '../templates/template.js';

const FORMAT = 'ductus-form-output';
const WHAT = 'output definition';

/** A column that is filled from the form. */
export interface FieldColumn {
  heading: string;
  /** A field's name. Several are joined; with the format `date` they are year, month, day, hour and minute. */
  field: string | string[];
  /** `decimal` rounds to two places, and `half-width` narrows katakana and Latin letters. @defaultValue the value as read */
  format?: 'text' | 'integer' | 'decimal' | 'date' | 'half-width';
  /** What stands between several fields or answers. @defaultValue a space between fields, `; ` between answers */
  separator?: string;
  /** What to write for a value, such as `{ "yes": "1", "no": "0" }` for a tick. */
  codes?: Record<string, string>;
}

/** A column of a field, of one fixed value, or about the record: its running number, template, files or flags. */
export type OutputColumn =
  | FieldColumn
  | { heading: string; fixed: string | number }
  | { heading: string; about: 'number' | 'template' | 'sheets' | 'flags' };

/** The columns of an exported table, in order. */
export interface FormOutput {
  columns: OutputColumn[];
}

const heading = z.string();
const OUTPUT: z.ZodType<FormOutput> = z.strictObject({
  columns: z
    .array(
      z.union(
        [
          z.strictObject({
            heading,
            field: z.union([NAME, z.array(NAME).min(1)]),
            format: z.enum(['text', 'integer', 'decimal', 'date', 'half-width']).optional(),
            separator: z.string().optional(),
            codes: z.record(z.string(), z.string()).optional(),
          }),
          z.strictObject({ heading, fixed: z.union([z.string(), z.number()]) }),
          z.strictObject({ heading, about: z.enum(['number', 'template', 'sheets', 'flags']) }),
        ],
        'needs a heading and one of field (with format, separator, codes), fixed and about',
      ),
    )
    .min(1),
});

const fieldsOf = (templates: readonly FormTemplate[]): { name: string; label?: string }[] =>
  templates.flatMap(({ pages }) => pages.flatMap(({ fields }) => fields));

/** Throws unless the definition is sound and the templates have its fields. */
export function requireOutput(output: FormOutput, templates: readonly FormTemplate[]): void {
  const known = new Set(fieldsOf(templates).map(({ name }) => name));
  const unknown = requireShape(OUTPUT, output)
    .columns.flatMap((column) => ('field' in column ? column.field : []))
    .find((name) => !known.has(name));
  if (unknown)
    throw new DuctusError(
      'not-found',
      `The ${WHAT} names the field "${unknown}", which no template has.`,
    );
}

/**
 * An output definition with every field. Given the `headings` of the table that another program
 * wants, it has those, each tied to the field of that name or label, or else empty.
 */
export function formOutput(
  templates: readonly FormTemplate[],
  options: { headings?: readonly string[] } = {},
): FormOutput {
  const fields = fieldsOf(templates);
  const folded = (text?: string): string | undefined =>
    text?.normalize('NFKC').trim().toLowerCase();
  if (options.headings) {
    const columns = options.headings.map((text): OutputColumn => {
      const field =
        fields.find(({ name }) => folded(name) === folded(text)) ??
        fields.find(({ label }) => folded(label) === folded(text));
      return field ? { heading: text, field: field.name } : { heading: text, fixed: '' };
    });
    return { columns };
  }
  const names = [...new Set(fields.map(({ name }) => name))];
  const [template, sheets, flags] = (['template', 'sheets', 'flags'] as const).map((about) => ({
    heading: names.includes(about) ? `record ${about}` : about,
    about,
  }));
  return {
    columns: [template, sheets, ...names.map((field) => ({ heading: field, field })), flags],
  };
}

/** Writes an output definition as JSON with a version. */
export function formOutputToJson(output: FormOutput): string {
  return storedJson(FORMAT, requireShape(OUTPUT, output), 2);
}

/** Reads an output definition. */
export function parseFormOutput(json: string): FormOutput {
  return parseStored(json, { format: FORMAT, check: (content) => requireShape(OUTPUT, content) });
}
