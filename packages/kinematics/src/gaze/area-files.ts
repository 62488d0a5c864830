import { type Box, DuctusError, type Point, type Table } from '@ductus/core';
import type { Area } from './areas.js';

/** An ellipse becomes a polygon of this many corners, which strays from it by under 0.1% of its radius. */
const ELLIPSE_CORNERS = 96;
const SHAPE_LINE = /^(RECTANGLE|ELLIPSE|FREEHAND)\s+(\S+)\s+(.*)$/i;
const CORNER = /^(-?[\d.]+)\s*,\s*(-?[\d.]+)\s*/;

const boxBetween = ([left, top, right, bottom]: number[]): Box => ({
  x: Math.min(left, right),
  y: Math.min(top, bottom),
  width: Math.abs(right - left),
  height: Math.abs(bottom - top),
});

const ellipseIn = ({ x, y, width, height }: Box): Point[] =>
  Array.from({ length: ELLIPSE_CORNERS }, (_, i) => ({
    x: x + (width / 2) * (1 + Math.cos((2 * Math.PI * i) / ELLIPSE_CORNERS)),
    y: y + (height / 2) * (1 + Math.sin((2 * Math.PI * i) / ELLIPSE_CORNERS)),
  }));

/** The area on one line in Data Viewer's notation, if it is one. */
export function areaOfLine(line: string): Area | undefined {
  const [, kind, id, values] = SHAPE_LINE.exec(line.trim()) ?? [];
  if (!kind) return undefined;
  if (kind.toUpperCase() === 'FREEHAND') {
    const shape: Point[] = [];
    let rest = values;
    for (let corner; (corner = CORNER.exec(rest)); rest = rest.slice(corner[0].length))
      shape.push({ x: Number(corner[1]), y: Number(corner[2]) });
    const isSound = shape.length >= 3 && shape.every(({ x, y }) => Number.isFinite(x + y));
    return isSound ? { shape, label: rest || id } : undefined;
  }
  const words = values.split(/\s+/);
  const edges = words.slice(0, 4).map(Number);
  if (edges.length < 4 || !edges.every(Number.isFinite)) return undefined;
  const box = boxBetween(edges);
  return {
    shape: kind.toUpperCase() === 'ELLIPSE' ? ellipseIn(box) : box,
    label: words.slice(4).join(' ') || id,
  };
}

/**
 * Reads the rectangles, ellipses and freehand areas of a Data Viewer `.ias` file.
 *
 * @throws `syntax-error`, naming the line, for anything else, such as an area that moves;
 * `empty-input` if there is no area.
 * @example
 * const areas = parseIas('RECTANGLE 1 100 80 300 200 face');
 */
export function parseIas(text: string): Area[] {
  const areas = text.split(/\r\n?|\n/).flatMap((line, i) => {
    if (/^\s*(#|$)/.test(line)) return [];
    const area = areaOfLine(line);
    if (area) return [area];
    const reason = /^\s*-?\d+\s+-?\d+\s+[A-Z]/.test(line)
      ? 'Areas that move or last for a time are not supported.'
      : 'Expected RECTANGLE or ELLIPSE with an id and four edges, or FREEHAND with an id and three corners or more.';
    throw new DuctusError('syntax-error', reason, { line: i + 1 });
  });
  if (areas.length === 0) throw new DuctusError('empty-input', 'This file lists no areas.');
  return areas;
}

/** The first column with one of these names, whatever its case, separators and unit of pixels; or -1. */
export function columnNamed({ columns }: Table, ...names: string[]): number {
  const plain = columns.map((name) =>
    name
      .toLowerCase()
      .replace(/[^a-z\d]/g, '')
      .replace(/px$/, ''),
  );
  return names.map((name) => plain.indexOf(name)).find((index) => index >= 0) ?? -1;
}

/** A cell that must hold a number. */
export function numberIn({ columns, rows }: Table, row: number, column: number): number {
  const value = Number(String(rows[row][column] ?? '').trim() || NaN);
  if (Number.isFinite(value)) return value;
  throw new DuctusError('damaged-file', `Row ${row + 1} has no number under "${columns[column]}".`);
}

/** A cell as text, or undefined if it is empty or its column is absent. */
export const textIn = ({ rows }: Table, row: number, column: number): string | undefined =>
  String(rows[row][column] ?? '') || undefined;

/**
 * Rectangles from a table with the columns `left`, `top`, `right`, `bottom` or `x`, `y`, `width`,
 * `height`, and optionally `label` and `trial`.
 *
 * @throws `damaged-file` if a column or a number is missing.
 * @example
 * const areas = areasFromTable({ columns: ['x', 'y', 'width', 'height'], rows: [[0, 0, 80, 60]] });
 */
export function areasFromTable(table: Table): (Area & { shape: Box })[] {
  const edges = ['left', 'top', 'right', 'bottom'].map((name) => columnNamed(table, name));
  const sizes = [['x', 'left'], ['y', 'top'], ['width'], ['height']].map((names) =>
    columnNamed(table, ...names),
  );
  const columns = edges.includes(-1) ? sizes : edges;
  if (columns.includes(-1))
    throw new DuctusError(
      'damaged-file',
      'Boxes need the columns left, top, right, bottom or x, y, width, height.',
    );
  const labels = columnNamed(table, 'label', 'text', 'word', 'name', 'area');
  const trials = columnNamed(table, 'trial');
  return table.rows.map((_, row) => {
    const [a, b, c, d] = columns.map((column) => numberIn(table, row, column));
    return {
      shape: boxBetween(columns === edges ? [a, b, c, d] : [a, b, a + c, b + d]),
      label: textIn(table, row, labels),
      trial: textIn(table, row, trials),
    };
  });
}
