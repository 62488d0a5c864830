import { DuctusError } from '@ductus/core';
import type { FoundColumn } from './headings.js';
import type { Layout } from './layout.js';
import { type NumericColumns, readNumericColumns } from './numeric-columns.js';

/** The columns that were found, by their meaning. */
export type Found<Role extends string> = Partial<Record<Role, FoundColumn>>;

/** Reads every found column as numbers. */
export function readFound<Role extends string>(
  text: string,
  layout: Layout,
  found: Found<Role>,
  asText: readonly number[] = [],
): Omit<NumericColumns, 'columns'> & { values: Partial<Record<Role, Float64Array>> } {
  const entries = Object.entries(found) as [Role, FoundColumn][];
  const outside = entries.find(([, { index }]) => index >= layout.width);
  if (outside) {
    throw new DuctusError(
      'invalid-argument',
      `The file has ${layout.width} columns, so ${outside[0]} cannot be column ${outside[1].index + 1}.`,
    );
  }
  const { columns, ...rest } = readNumericColumns(
    text,
    layout,
    entries.map(([, { index }]) => index),
    asText,
  );
  return {
    ...rest,
    values: Object.fromEntries(entries.map(([role], i) => [role, columns[i]])) as Partial<
      Record<Role, Float64Array>
    >,
  };
}
