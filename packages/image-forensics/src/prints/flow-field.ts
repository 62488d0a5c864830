import { blurred } from '@ductus/imaging/planes';
import { mean, solveLinear } from '@ductus/core';

/** A grid of windows. */
export interface Grid {
  columns: number;
  rows: number;
}

/** A direction field as doubled-angle vectors, so that opposite directions add up. Length is weight. */
export type Field = Record<'cos' | 'sin', Float32Array>;

export const emptyField = ({ columns, rows }: Grid): Field => ({
  cos: new Float32Array(columns * rows),
  sin: new Float32Array(columns * rows),
});

export function setDirection(field: Field, window: number, angle: number, weight: number): void {
  field.cos[window] = weight * Math.cos(2 * angle);
  field.sin[window] = weight * Math.sin(2 * angle);
}

export const angleAt = (field: Field, window: number): number =>
  Math.atan2(field.sin[window], field.cos[window]) / 2;

export const strengthAt = ({ cos, sin }: Field, window: number): number =>
  Math.sqrt(cos[window] ** 2 + sin[window] ** 2);

export const blurGrid = (data: Float32Array, grid: Grid, sigma: number): Float32Array =>
  blurred({ width: grid.columns, height: grid.rows, channels: 1, data }, sigma).data;

export const smoothed = ({ cos, sin }: Field, grid: Grid, sigma: number): Field => ({
  cos: blurGrid(cos, grid, sigma),
  sin: blurGrid(sin, grid, sigma),
});

/** Adds a multiple of one field to another. */
export function addField(sum: Field, part: Field, weight: number): void {
  for (let i = 0; i < sum.cos.length; i++) {
    sum.cos[i] += weight * part.cos[i];
    sum.sin[i] += weight * part.sin[i];
  }
}

/** Ridges that run parallel to a print's outline, as they do around a fingertip. */
export function outlineField(coverage: Float32Array, grid: Grid, sigma: number): Field {
  const [field, soft, { columns }] = [emptyField(grid), blurGrid(coverage, grid, sigma), grid];
  for (let i = columns; i < soft.length - columns; i++) {
    const [x, y] = [soft[i + 1] - soft[i - 1], soft[i + columns] - soft[i - columns]];
    const slope = x * x + y * y;
    setDirection(field, i, Math.atan2(y, x), slope / (slope + (0.2 / sigma) ** 2));
  }
  return field;
}

/** Windows are measured in about the radius of a print, and the fit is damped by this weight. */
const TREND = { radius: 7.5, damping: 0.0125 };

/** Makes a function that fits a polynomial to a field, to carry its curvature into unknown parts of a print. */
export function trendFitter(
  coverage: Float32Array,
  grid: Grid,
  degree: number,
): (field: Field) => Field {
  const windows = [...coverage.keys()].filter((window) => coverage[window] > 0.1);
  const [xs, ys] = [
    windows.map((window) => window % grid.columns),
    windows.map((window) => Math.floor(window / grid.columns)),
  ].map((values) => {
    const middle = mean(values);
    return values.map((value) => (value - middle) / TREND.radius);
  });
  const terms: Float64Array[] = [];
  for (let order = 0; order <= degree; order++)
    for (let power = 0; power <= order; power++)
      terms.push(Float64Array.from(xs, (x, i) => x ** power * ys[i] ** (order - power)));
  const moment = (first: Float64Array, second: Float64Array, weights?: Float64Array): number => {
    let total = 0;
    for (let i = 0; i < first.length; i++)
      total += first[i] * second[i] * (weights ? weights[i] : 1);
    return total;
  };
  return (field) => {
    const weights = Float64Array.from(windows, (window) => strengthAt(field, window));
    const gram = terms.map((first, j) =>
      terms.map((second, k) => moment(first, second, weights) + (j === k ? TREND.damping : 0)),
    );
    const [cos, sin] = [field.cos, field.sin].map((part) => {
      const values = Float64Array.from(windows, (window) => part[window]);
      return solveLinear(
        gram,
        terms.map((term) => moment(term, values)),
      );
    });
    const trend = emptyField(grid);
    windows.forEach((window, i) => {
      let x = 0;
      let y = 0;
      for (let k = 0; k < terms.length; k++) {
        x += cos[k] * terms[k][i];
        y += sin[k] * terms[k][i];
      }
      const length = Math.max(1, Math.sqrt(x * x + y * y));
      trend.cos[window] = x / length;
      trend.sin[window] = y / length;
    });
    return trend;
  };
}
