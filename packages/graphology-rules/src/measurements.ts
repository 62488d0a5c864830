import type { Table } from '@ductus/core';

/** One sample's values by measurement code. A missing one is absent, `null` or NaN. */
export type Measurements = Readonly<Record<string, number | string | null | undefined>>;

/** What every interpretation carries with it. */
export const VALIDITY =
  'Handwriting has no demonstrated power to reveal personality, emotion or lying. The kNN of the thesis ' +
  'that this method follows was right 16.7% of the time, less often than always naming the commonest class. ' +
  'Do not base decisions about people on it.';

/** A measurement, or `undefined` if it is missing. */
export function valueOf(sample: Measurements, code: string): number | string | undefined {
  // A heading in another letter case stands for the code, unless two do.
  const keys = Object.hasOwn(sample, code)
    ? [code]
    : Object.keys(sample).filter((key) => key.toLowerCase() === code.toLowerCase());
  const value = keys.length === 1 ? sample[keys[0]] : undefined;
  if (typeof value === 'string') return /^(|-|\?|NA|NaN|N\/A)$/i.test(value) ? undefined : value;
  return value === null || Number.isNaN(value) ? undefined : value;
}

/** One sample per row of a table whose columns are named by measurement code. */
export function measurementsFromTable(table: Table): Measurements[] {
  return table.rows.map((row) =>
    Object.fromEntries(table.columns.map((code, i) => [code, row[i]])),
  );
}
