// AssemblyScript. The version without it is src/fft/columns.ts.

/** A row of a panel holds 16 complex values, in groups of four real parts and four imaginary parts. */
const ROW: usize = 128;
const GROUPS = ROW / 32;

function turn(at: usize, re: v128, im: v128, cos: v128, sin: v128): void {
  v128.store(at, f32x4.sub(f32x4.mul(re, cos), f32x4.mul(im, sin)));
  v128.store(at, f32x4.add(f32x4.mul(re, sin), f32x4.mul(im, cos)), 16);
}

/** Two steps of decimation in frequency, on every run of `span` rows. */
function quarters(panel: usize, height: usize, span: usize, twiddles: usize): void {
  const quarter = (span >> 2) * ROW;
  const step = (height / span) << 3;
  for (let start = panel; start < panel + height * ROW; start += span * ROW) {
    for (let a = start, k: usize = 0; a < start + quarter; k += step) {
      const cos1 = v128.load32_splat(twiddles + k);
      const sin1 = v128.load32_splat(twiddles + k, 4);
      const cos2 = v128.load32_splat(twiddles + 2 * k);
      const sin2 = v128.load32_splat(twiddles + 2 * k, 4);
      const cos3 = v128.load32_splat(twiddles + 3 * k);
      const sin3 = v128.load32_splat(twiddles + 3 * k, 4);
      for (const end = a + ROW; a < end; a += 32) {
        const b = a + quarter;
        const c = b + quarter;
        const d = c + quarter;
        const evenRe = f32x4.add(v128.load(a), v128.load(c));
        const evenIm = f32x4.add(v128.load(a, 16), v128.load(c, 16));
        const acRe = f32x4.sub(v128.load(a), v128.load(c));
        const acIm = f32x4.sub(v128.load(a, 16), v128.load(c, 16));
        const oddRe = f32x4.add(v128.load(b), v128.load(d));
        const oddIm = f32x4.add(v128.load(b, 16), v128.load(d, 16));
        const bdRe = f32x4.sub(v128.load(b), v128.load(d));
        const bdIm = f32x4.sub(v128.load(b, 16), v128.load(d, 16));
        v128.store(a, f32x4.add(evenRe, oddRe));
        v128.store(a, f32x4.add(evenIm, oddIm), 16);
        inline.always(turn(b, f32x4.sub(evenRe, oddRe), f32x4.sub(evenIm, oddIm), cos2, sin2));
        inline.always(turn(c, f32x4.add(acRe, bdIm), f32x4.sub(acIm, bdRe), cos1, sin1));
        inline.always(turn(d, f32x4.sub(acRe, bdIm), f32x4.add(acIm, bdRe), cos3, sin3));
      }
    }
  }
}

/** The last step, where the height is an odd power of two. */
function halves(panel: usize, height: usize): void {
  for (let start = panel; start < panel + height * ROW; start += 2 * ROW) {
    for (let at = start; at < start + ROW; at += 16) {
      const first = v128.load(at);
      const second = v128.load(at + ROW);
      v128.store(at, f32x4.add(first, second));
      v128.store(at + ROW, f32x4.sub(first, second));
    }
  }
}

/**
 * Transforms each column of a grid of interleaved complex values in place, with one column to a lane,
 * so that nothing is transposed. `height` is a power of two and `stride`, in bytes, a multiple of `ROW`.
 * `twiddles` holds exp(-2πik / height), and `order` each row's number with its bits reversed.
 */
export function columns(
  grid: usize,
  stride: usize,
  height: usize,
  twiddles: usize,
  order: usize,
  panel: usize,
  inverse: bool,
): void {
  // Swapping the real and imaginary parts before and after turns a forward transform into an inverse one.
  const re: usize = inverse ? 16 : 0;
  const im = 16 - re;
  const gain = f32x4.splat(inverse ? 1 / <f32>height : 1);
  for (let left = grid; left < grid + stride; left += ROW) {
    for (let i: usize = 0; i < GROUPS * height; i++) {
      const from = left + (i / GROUPS) * stride + (i % GROUPS) * 32;
      v128.store(
        panel + 32 * i + re,
        v128.shuffle<f32>(v128.load(from), v128.load(from, 16), 0, 2, 4, 6),
      );
      v128.store(
        panel + 32 * i + im,
        v128.shuffle<f32>(v128.load(from), v128.load(from, 16), 1, 3, 5, 7),
      );
    }
    let span = height;
    for (; span >= 4; span >>= 2) quarters(panel, height, span, twiddles);
    if (span === 2) halves(panel, height);
    for (let i: usize = 0; i < GROUPS * height; i++) {
      const from = panel + load<u32>(order + (i / GROUPS) * 4) * ROW + (i % GROUPS) * 32;
      const to = left + (i / GROUPS) * stride + (i % GROUPS) * 32;
      const real = f32x4.mul(v128.load(from + re), gain);
      const imaginary = f32x4.mul(v128.load(from + im), gain);
      v128.store(to, v128.shuffle<f32>(real, imaginary, 0, 4, 1, 5));
      v128.store(to, v128.shuffle<f32>(real, imaginary, 2, 6, 3, 7), 16);
    }
  }
}
