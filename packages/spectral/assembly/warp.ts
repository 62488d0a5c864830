// AssemblyScript. The plain version is src/time-series/dtw-costs.ts.

const EUCLIDEAN = 0;
const MANHATTAN = 2;

function square(value: v128): v128 {
  return f64x2.mul(value, value);
}

function extend(cell: usize, cost: v128, above: usize, diagonal: usize): void {
  const nearest = f64x2.pmin(v128.load(above), v128.load(above, 8));
  v128.store(cell, f64x2.add(cost, f64x2.pmin(nearest, v128.load(diagonal))));
}

/**
 * Accumulates warping costs along anti-diagonals, whose cells do not depend on each other. The
 * columns come reversed, so that both series are read forwards. For each diagonal, from two before
 * the first, `table` holds its first row, its count of cells and their address. Eight cells are
 * done at a time, so up to eight more may be written, and each diagonal gets an infinite cell at
 * either end.
 */
export function warp(
  rows: usize,
  height: i32,
  columns: usize,
  width: i32,
  channels: i32,
  metric: i32,
  table: usize,
): void {
  for (let d = -2; d < height + width - 1; d++) {
    const entry = table + 12 * (d + 2);
    const first = load<i32>(entry);
    const count = load<i32>(entry, 4);
    const cells = load<usize>(entry, 8);
    if (d >= 0) {
      const above = load<usize>(entry - 4) + 8 * (first - 1 - load<i32>(entry - 12));
      const diagonal = load<usize>(entry - 16) + 8 * (first - 1 - load<i32>(entry - 24));
      for (let at = 0; at < 8 * count; at += 64) {
        let a = rows + 8 * first + at;
        let b = columns + 8 * (width - 1 - d + first) + at;
        let c0 = f64x2.splat(0),
          c1 = c0,
          c2 = c0,
          c3 = c0;
        for (let k = 0; k < channels; k++, a += 8 * height, b += 8 * width) {
          const d0 = f64x2.sub(v128.load(a), v128.load(b));
          const d1 = f64x2.sub(v128.load(a, 16), v128.load(b, 16));
          const d2 = f64x2.sub(v128.load(a, 32), v128.load(b, 32));
          const d3 = f64x2.sub(v128.load(a, 48), v128.load(b, 48));
          if (metric === MANHATTAN) {
            c0 = f64x2.add(c0, f64x2.abs(d0));
            c1 = f64x2.add(c1, f64x2.abs(d1));
            c2 = f64x2.add(c2, f64x2.abs(d2));
            c3 = f64x2.add(c3, f64x2.abs(d3));
          } else {
            c0 = f64x2.add(c0, square(d0));
            c1 = f64x2.add(c1, square(d1));
            c2 = f64x2.add(c2, square(d2));
            c3 = f64x2.add(c3, square(d3));
          }
        }
        if (metric === EUCLIDEAN) {
          c0 = f64x2.sqrt(c0);
          c1 = f64x2.sqrt(c1);
          c2 = f64x2.sqrt(c2);
          c3 = f64x2.sqrt(c3);
        }
        extend(cells + at, c0, above + at, diagonal + at);
        extend(cells + at + 16, c1, above + at + 16, diagonal + at + 16);
        extend(cells + at + 32, c2, above + at + 32, diagonal + at + 32);
        extend(cells + at + 48, c3, above + at + 48, diagonal + at + 48);
      }
    }
    // The path starts from a cell of no cost, diagonally before the first.
    store<f64>(cells - 8, d === -2 ? 0 : Infinity);
    store<f64>(cells + 8 * count, Infinity);
  }
}
