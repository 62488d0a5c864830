// AssemblyScript. The version without it is src/cases/shift-sums.ts. Every size is in bytes.

function productRe(a: usize, b: usize, half: usize): v128 {
  return f32x4.add(
    f32x4.mul(v128.load(a), v128.load(b)),
    f32x4.mul(v128.load(a + half), v128.load(b + half)),
  );
}

function productIm(a: usize, b: usize, half: usize): v128 {
  return f32x4.sub(
    f32x4.mul(v128.load(a + half), v128.load(b)),
    f32x4.mul(v128.load(a), v128.load(b + half)),
  );
}

/**
 * Multiplies `a` by the conjugate of `b`, and gives the sum and the difference of each row and its
 * mirror row. A row holds its real parts and then its imaginary parts, `half` bytes each.
 */
export function fold(
  a: usize,
  b: usize,
  rows: usize,
  half: usize,
  sums: usize,
  differences: usize,
): void {
  for (let v: usize = 0; v <= rows / 2; v++) {
    const own = 2 * half * v;
    const mirror = 2 * half * ((rows - v) % rows);
    for (let u: usize = 0; u < half; u += 16) {
      const re = inline.always(productRe(a + own + u, b + own + u, half));
      const im = inline.always(productIm(a + own + u, b + own + u, half));
      const mirrorRe = inline.always(productRe(a + mirror + u, b + mirror + u, half));
      const mirrorIm = inline.always(productIm(a + mirror + u, b + mirror + u, half));
      v128.store(sums + own + u, f32x4.add(re, mirrorRe));
      v128.store(sums + own + u + half, f32x4.add(im, mirrorIm));
      v128.store(differences + own + u, f32x4.sub(re, mirrorRe));
      v128.store(differences + own + u + half, f32x4.sub(im, mirrorIm));
    }
  }
}

/** The matrix product of `a`, with `rows` rows of `inner` bytes, and `b`, whose rows have `width` bytes. It takes four rows and eight columns at a time. */
export function multiply(
  a: usize,
  rows: usize,
  inner: usize,
  b: usize,
  width: usize,
  into: usize,
): void {
  for (let row: usize = 0; row < rows; row += 4) {
    for (let column: usize = 0; column < width; column += 32) {
      let left0 = f32x4.splat(0);
      let left1 = left0,
        left2 = left0,
        left3 = left0;
      let right0 = left0,
        right1 = left0,
        right2 = left0,
        right3 = left0;
      const start = a + row * inner;
      for (let at = start, from = b + column; at < start + inner; at += 4, from += width) {
        const left = v128.load(from);
        const right = v128.load(from, 16);
        let factor = v128.load32_splat(at);
        left0 = f32x4.add(left0, f32x4.mul(factor, left));
        right0 = f32x4.add(right0, f32x4.mul(factor, right));
        factor = v128.load32_splat(at + inner);
        left1 = f32x4.add(left1, f32x4.mul(factor, left));
        right1 = f32x4.add(right1, f32x4.mul(factor, right));
        factor = v128.load32_splat(at + 2 * inner);
        left2 = f32x4.add(left2, f32x4.mul(factor, left));
        right2 = f32x4.add(right2, f32x4.mul(factor, right));
        factor = v128.load32_splat(at + 3 * inner);
        left3 = f32x4.add(left3, f32x4.mul(factor, left));
        right3 = f32x4.add(right3, f32x4.mul(factor, right));
      }
      const to = into + row * width + column;
      v128.store(to, left0);
      v128.store(to, right0, 16);
      v128.store(to + width, left1);
      v128.store(to + width, right1, 16);
      v128.store(to + 2 * width, left2);
      v128.store(to + 2 * width, right2, 16);
      v128.store(to + 3 * width, left3);
      v128.store(to + 3 * width, right3, 16);
    }
  }
}

// The version of these two without it is in src/search/lag-peaks.ts.

/** Adds up each `pooled` bytes into one 16-bit value, passing over missing ones, and returns the sum of squares. Zeros follow. */
export function pool(from: usize, count: usize, pooled: usize, to: usize): f64 {
  let energy: i64 = 0;
  for (let i: usize = 0; i < count; i++) {
    let total: i32 = 0;
    for (let end = from + pooled; from < end; from++) {
      const value = <i32>load<i8>(from);
      total += select<i32>(value, 0, value > -128);
    }
    store<i16>(to + 2 * i, <i16>total);
    energy += total * total;
  }
  v128.store(to + 2 * count, i32x4.splat(0));
  return <f64>energy;
}

function sumOf(lanes: v128): i32 {
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  );
}

/** The highest sum of `a[i + lag] * b[i]` over the lags from 0, four at a time. */
export function peak(a: usize, b: usize, bytes: usize, lags: usize): i32 {
  let best = i32.MIN_VALUE;
  for (let lag: usize = 0; lag < lags; lag += 4) {
    let first = i32x4.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let i: usize = 0, at = a + 2 * lag; i < bytes; i += 16, at += 16) {
      const values = v128.load(b + i);
      first = i32x4.add(first, i32x4.dot_i16x8_s(v128.load(at), values));
      second = i32x4.add(second, i32x4.dot_i16x8_s(v128.load(at, 2), values));
      third = i32x4.add(third, i32x4.dot_i16x8_s(v128.load(at, 4), values));
      fourth = i32x4.add(fourth, i32x4.dot_i16x8_s(v128.load(at, 6), values));
    }
    best = max(best, sumOf(first));
    if (lag + 1 < lags) best = max(best, sumOf(second));
    if (lag + 2 < lags) best = max(best, sumOf(third));
    if (lag + 3 < lags) best = max(best, sumOf(fourth));
  }
  return best;
}
