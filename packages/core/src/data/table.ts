/** `null` is an empty cell. */
export type Cell = string | number | null;

/** Named columns over rows of cells. */
export interface Table {
  columns: string[];
  rows: Cell[][];
}

/**
 * Lays records out as a table.
 *
 * @example
 * const table = tableOf([{ file: 'a.tab', segments: 12 }], ['file', 'segments']);
 */
export function tableOf<Key extends string>(
  records: readonly Partial<Record<NoInfer<Key>, Cell | boolean>>[],
  columns: readonly Key[],
): Table {
  const toCell = (value: Cell | boolean | undefined): Cell =>
    typeof value === 'boolean' ? Number(value) : (value ?? null);
  return {
    columns: [...columns],
    rows: records.map((record) => columns.map((column) => toCell(record[column]))),
  };
}

/** A cell as a person reads it: four significant digits, and whole numbers in full. */
export function formatCell(cell: Cell): string {
  if (typeof cell === 'string') return cell;
  if (cell === null || Number.isNaN(cell)) return '';
  return String(Math.abs(cell) >= 1000 ? Math.round(cell) : Number(cell.toPrecision(4)));
}

/**
 * A result's plain numbers and words as cells, under names that may take a prefix.
 *
 * @example
 * cellsOf({ x: 1, y: 2, points: [] }, 'start'); // { startX: 1, startY: 2 }
 */
export function cellsOf(result: object, prefix: string = ''): Record<string, Cell> {
  const entries = Object.entries(result).flatMap(
    ([name, value]: [string, unknown]): [string, Cell][] => {
      const key = prefix ? prefix + name[0].toUpperCase() + name.slice(1) : name;
      if (typeof value === 'boolean') return [[key, Number(value)]];
      return typeof value === 'number' || typeof value === 'string' ? [[key, value]] : [];
    },
  );
  return Object.fromEntries(entries);
}
