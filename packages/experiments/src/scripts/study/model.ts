import { DuctusError, type Point } from '@ductus/core';

/** A movement to replay, in shares of the tablet's width and height. */
export type Model = (Point & { down: boolean; timeMs: number })[];

/** Reads a model file: the rate, the resolution, the tablet's frame, then x, y and pressure. */
export function readModel(text: string, file: string): Model {
  const rows = text
    .split('\n')
    .map((row, i) => ({ line: i + 1, cells: row.trim().split(/\s+/) }))
    .filter(({ cells }) => cells[0] !== '')
    .map(({ line, cells }, i) => {
      const values = cells.map((cell) => Number(cell.replace(',', '.')));
      const count = [1, 2, 4][i] ?? 3;
      if (values.length >= count && values.every(Number.isFinite)) return values;
      throw new DuctusError('syntax-error', `A model needs ${count} numbers here.`, { file, line });
    });
  const [[rateHz] = [], , [left, top, right, bottom] = [], ...samples] = rows;
  if (!(rateHz >= 10 && rateHz <= 1000 && right > left && bottom !== top && samples.length > 0)) {
    const reason = "A model needs a rate of 10 to 1000 Hz, the tablet's frame, and samples.";
    throw new DuctusError('damaged-file', reason, { file });
  }
  return samples
    .filter((row, i) => i > 0 || samples.length === 1 || row.some(Boolean))
    .map(([x, y, pressure], i) => ({
      x: (x - left) / (right - left),
      y: (y - top) / (bottom - top),
      down: pressure > 0,
      timeMs: (1000 * i) / rateHz,
    }));
}
