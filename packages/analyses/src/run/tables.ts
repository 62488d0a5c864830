import { type Table, tableOf } from '@ductus/core';
import type { Analysis, Findings, Row } from '../definition/analysis.js';
import { splitUnit } from '../definition/settings.js';

/** A table that knows the unit of each column. `{unit}` stands for the row's own `unit`. */
export interface TableWithUnits extends Table {
  units: (string | undefined)[];
}

/** Lays findings out under the columns that their analysis declares. */
export function laidOut(
  found: Findings['table'],
  { columns = [], units = {} }: Pick<Analysis, 'columns' | 'units'>,
): TableWithUnits {
  const table =
    'columns' in found
      ? found
      : tableOf(
          found as Row[],
          columns.filter((name) => found.length === 0 || found.some((record) => name in record)),
        );
  return {
    ...table,
    units: table.columns.map((name) =>
      Object.hasOwn(units, name) ? units[name] : splitUnit(name).unit,
    ),
  };
}

/** A table with every column that any row has, `first` leading. */
export function tableOfRows(rows: readonly Row[], first: readonly string[] = ['file']): Table {
  const columns = new Set(first);
  for (const row of rows) for (const name of Object.keys(row)) columns.add(name);
  return tableOf(rows, [...columns]);
}

/** Several tables under the union of their columns, so that recordings with and without gaze can share a file. */
export function joinTables(tables: readonly Table[]): Table {
  const widestFirst = [...tables].sort((a, b) => b.columns.length - a.columns.length);
  const columns = [...new Set(widestFirst.flatMap((table) => table.columns))];
  const rows = tables.flatMap((table) => {
    const places = columns.map((column) => table.columns.indexOf(column));
    return table.rows.map((row) => places.map((place) => row[place] ?? null));
  });
  return { columns, rows };
}
