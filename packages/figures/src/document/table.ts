import { DuctusError, sum } from '@ductus/core';
import type { PageElement, TableCell, TableElement } from './document.js';
import { cornersOf, type Drawn, drawText } from './shapes.js';

type PlacedCell = Required<Pick<TableCell, 'columnSpan' | 'rowSpan'>> &
  TableCell & { row: number; column: number };

/** Gives each cell the next column that no span covers. */
function placeCells({ rows, columnWidths }: TableElement): PlacedCell[] {
  const freeFrom = columnWidths.map(() => 0);
  return rows.flatMap((cells, row) =>
    cells.map((entry) => {
      const cell = typeof entry === 'string' ? { text: entry } : entry;
      const { columnSpan = 1, rowSpan = 1 } = cell;
      const column = freeFrom.findIndex((from) => from <= row);
      const free = freeFrom.slice(column, column + columnSpan).filter((from) => from <= row);
      if (column < 0 || free.length < columnSpan || row + rowSpan > rows.length)
        throw new DuctusError(
          'invalid-argument',
          `The cells of row ${row + 1} do not fit in the table.`,
        );
      freeFrom.fill(row + rowSpan, column, column + columnSpan);
      return { ...cell, row, column, columnSpan, rowSpan };
    }),
  );
}

export function drawTable(table: TableElement, draw: (item: PageElement) => Drawn): Drawn {
  const { columnWidths, rowHeights = [] } = table;
  const heights = table.rows.map((_, row) => rowHeights[row] ?? 0);
  const textOf = ({ column, columnSpan, row, rowSpan, ...cell }: PlacedCell): Drawn =>
    drawText({
      stroke: {},
      paddingMm: 1,
      text: '',
      ...table,
      ...cell,
      type: 'text',
      x: table.x + sum(columnWidths.slice(0, column)),
      y: table.y + sum(heights.slice(0, row)),
      width: sum(columnWidths.slice(column, column + columnSpan)),
      height: sum(heights.slice(row, row + rowSpan)),
    });
  const contentOf = (cell: PlacedCell): Drawn[] => {
    const text = textOf(cell);
    return [text, draw({ type: 'group', ...text.corners[0], elements: cell.elements ?? [] })];
  };
  const cells = placeCells(table);
  for (const cell of [...cells].sort((a, b) => a.rowSpan - b.rowSpan)) {
    const last = cell.row + cell.rowSpan - 1;
    const bottom = Math.max(...contentOf(cell).flatMap(({ corners }) => corners.map(({ y }) => y)));
    heights[last] = Math.max(heights[last], bottom - table.y - sum(heights.slice(0, last)));
  }
  return {
    svg: cells
      .flatMap(contentOf)
      .map(({ svg }) => svg)
      .join(''),
    corners: cornersOf({ x: table.x, y: table.y, width: sum(columnWidths), height: sum(heights) }),
  };
}
