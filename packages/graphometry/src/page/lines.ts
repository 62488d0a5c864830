import { extent, mean, median, type Point, quantile, sum } from '@ductus/core';
import { type Marks, turn } from './marks.js';
import { peaksOf, refinePeak, smoothRow } from './peaks.js';
import type { PageOptions } from './types.js';

/** A line's pixels, as indices into the marks, and the height of its middle along it. */
export interface TextLine {
  pixels: number[];
  centre(u: number): number;
}

/** The ink counted in square cells, as rows. */
function inkGrid({ u, v }: Marks, cell: number): { rows: Float32Array[]; origin: Point } {
  const [[left, right], [top, bottom]] = [extent(u), extent(v)];
  const origin = { x: left, y: top - 8 * cell };
  const rows = Array.from(
    { length: Math.ceil((bottom - origin.y) / cell) + 9 },
    () => new Float32Array(Math.ceil((right - left) / cell) + 1),
  );
  for (let i = 0; i < u.length; i++) {
    const place = (v[i] - origin.y) / cell;
    const row = place | 0;
    const column = Math.round((u[i] - left) / cell);
    rows[row][column] += 1 - (place - row);
    rows[row + 1][column] += place - row;
  }
  return { rows, origin };
}

/** The first distance at which the rows of ink repeat; a single line has none. */
function findPitch(rows: Float32Array[], pieceHeight: number): number | undefined {
  const strips = rows.map((row) => smoothRow(row, 3 * pieceHeight).filter((_, x) => x % 8 === 0));
  const likeness = new Float64Array(Math.min(rows.length, Math.ceil(8 * pieceHeight)));
  for (let lag = 0; lag < likeness.length; lag++)
    for (let y = lag; y < strips.length; y++)
      for (let x = 0; x < strips[y].length; x++) likeness[lag] += strips[y][x] * strips[y - lag][x];
  const lag = peaksOf(likeness, 0.1 * likeness[0]).find(
    (peak) =>
      peak > 0.7 * pieceHeight && extent(likeness.subarray(0, peak))[0] < 0.9 * likeness[peak],
  );
  return lag && refinePeak(likeness, lag);
}

/** Follows the crests of the smeared ink from left to right, across gaps too. */
function followRidges(rows: Float32Array[], pitch: number): Point[][] {
  const smeared = rows.map((row) => smoothRow(row, 1.2 * pitch));
  const columns = Array.from(rows[0], (_, x) =>
    smoothRow(
      smeared.map((row) => row[x]),
      0.17 * pitch,
    ),
  );
  const usual = quantile(
    columns.map((column) => extent(column)[1]),
    0.75,
  );
  const ridges: { path: Point[]; weight: number }[] = [];
  columns.forEach((column, x) => {
    for (const peak of peaksOf(column, 0.15 * usual).sort((a, b) => column[b] - column[a])) {
      const y = refinePeak(column, peak);
      let [nearest, least] = [-1, Infinity];
      ridges.forEach(({ path }, index) => {
        const end = path[path.length - 1];
        const reach = pitch * (x - end.x === 1 ? 0.15 : 0.35);
        if (end.x < x && Math.abs(end.y - y) < reach && x - end.x < least)
          [nearest, least] = [index, x - end.x];
      });
      if (nearest < 0) nearest = ridges.push({ path: [], weight: 0 }) - 1;
      ridges[nearest].path.push({ x, y });
      ridges[nearest].weight += column[peak];
    }
  });
  // Rows of ascenders and descenders make weaker crests of their own, close beside their line.
  const kept: Point[][] = [];
  for (const { path } of ridges.sort((a, b) => b.weight - a.weight)) {
    const beside = kept.find(
      (other) => median(path.map(({ x, y }) => Math.abs(y - heightOn(other, x)))) < 0.55 * pitch,
    );
    if (!beside) kept.push(path);
    else {
      beside.unshift(...path.filter(({ x }) => x < beside[0].x - pitch));
      beside.push(...path.filter(({ x }) => x > beside[beside.length - 1].x + pitch));
    }
  }
  return kept;
}

/** The height of a path that runs left to right; it stays level beyond its ends. */
function heightOn(path: readonly Point[], x: number): number {
  let low = 0;
  let high = path.length - 1;
  if (x <= path[low].x) return path[low].y;
  if (x >= path[high].x) return path[high].y;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (path[middle].x <= x) low = middle;
    else high = middle;
  }
  const a = path[low];
  const b = path[high];
  return a.y + ((b.y - a.y) * (x - a.x)) / (b.x - a.x);
}

/** Gives each piece to the line that it lies on. A piece that lies on two lines is cut between them. */
function assignPieces(marks: Marks, paths: Point[][], pitch: number): number[][] {
  const byPiece: number[][] = marks.pieceSizes.map(() => []);
  marks.pieces.forEach((piece, i) => byPiece[piece].push(i));
  const lines: number[][] = paths.map(() => []);
  for (const pixels of byPiece.filter(({ length }) => length > 0)) {
    const [top, bottom] = extent(pixels.map((i) => marks.v[i]));
    const near = paths.flatMap((path, line) => {
      const y = heightOn(path, marks.u[pixels[0]]);
      const [u, overhang] = [
        marks.u[pixels[0]],
        3 * pitch + marks.pieceSizes[marks.pieces[pixels[0]]],
      ];
      const beyond = u < path[0].x - overhang || u > path[path.length - 1].x + overhang;
      if (beyond || y < top - 0.8 * pitch || y > bottom + 0.8 * pitch) return [];
      const offsets = new Float64Array(pixels.length);
      let core = 0;
      for (let n = 0; n < pixels.length; n++) {
        offsets[n] = Math.abs(marks.v[pixels[n]] - heightOn(path, marks.u[pixels[n]]));
        if (offsets[n] < 0.15 * pitch) core++;
      }
      return [{ line, offsets, core, distance: mean(offsets) }];
    });
    near.sort((a, b) => b.core - a.core || a.distance - b.distance);
    const owners = near.filter(
      ({ core }, rank) =>
        rank === 0 || core > Math.max(0.3 * near[0].core, 0.6 * pitch * marks.strokeWidth),
    );
    if (owners.length === 0) continue;
    for (let n = 0; n < pixels.length; n++) {
      let owner = owners[0];
      for (const other of owners) if (other.offsets[n] < owner.offsets[n]) owner = other;
      lines[owner.line].push(pixels[n]);
    }
  }
  return lines;
}

/** Finds the lines of one column of writing, from the top down. */
export function findLines(marks: Marks, options: PageOptions): TextLine[] {
  const { pieceHeight, strokeWidth } = marks;
  const cell = Math.max(1, pieceHeight / 6);
  const { rows, origin } = inkGrid(marks, cell);
  const pitch =
    options.linePitchPx ??
    Math.min(4 * pieceHeight, cell * (findPitch(rows, pieceHeight / cell) ?? Infinity));
  const paths =
    options.lines?.map((path) =>
      path.map((point) => turn(point, marks.skewDeg)).sort((a, b) => a.x - b.x),
    ) ??
    followRidges(rows, pitch / cell).map((path) =>
      path.map(({ x, y }) => ({ x: origin.x + x * cell, y: origin.y + y * cell })),
    );
  const lines = assignPieces(marks, paths, pitch)
    .map((pixels, line) => ({ pixels, centre: (u: number) => heightOn(paths[line], u) }))
    .filter(({ pixels }) => pixels.length > (options.lines ? 0 : 2.5 * pieceHeight * strokeWidth))
    .map((line) => ({ line, v: sum(line.pixels.map((i) => marks.v[i])) / line.pixels.length }))
    .sort((a, b) => a.v - b.v);
  return lines.map(({ line }) => line);
}
