// AssemblyScript. The plain version is src/filters/weighted-rows.ts.

function add(total: v128, weight: v128, a: v128, b: v128): v128 {
  return f32x4.add(total, f32x4.mul(weight, f32x4.add(a, b)));
}

/** A weighted sum of pairs of rows. Each tap is two addresses and a weight; `bytes` is rounded up to 128. */
export function weigh(output: usize, bytes: usize, taps: usize, count: i32): void {
  const end = taps + 12 * count;
  for (let at: usize = 0; at < bytes; at += 128) {
    let s0 = f32x4.splat(0),
      s1 = s0,
      s2 = s0,
      s3 = s0,
      s4 = s0,
      s5 = s0,
      s6 = s0,
      s7 = s0;
    for (let tap = taps; tap < end; tap += 12) {
      const a = load<usize>(tap) + at;
      const b = load<usize>(tap, 4) + at;
      const weight = v128.load32_splat(tap, 8);
      s0 = add(s0, weight, v128.load(a, 0), v128.load(b, 0));
      s1 = add(s1, weight, v128.load(a, 16), v128.load(b, 16));
      s2 = add(s2, weight, v128.load(a, 32), v128.load(b, 32));
      s3 = add(s3, weight, v128.load(a, 48), v128.load(b, 48));
      s4 = add(s4, weight, v128.load(a, 64), v128.load(b, 64));
      s5 = add(s5, weight, v128.load(a, 80), v128.load(b, 80));
      s6 = add(s6, weight, v128.load(a, 96), v128.load(b, 96));
      s7 = add(s7, weight, v128.load(a, 112), v128.load(b, 112));
    }
    v128.store(output + at, s0, 0);
    v128.store(output + at, s1, 16);
    v128.store(output + at, s2, 32);
    v128.store(output + at, s3, 48);
    v128.store(output + at, s4, 64);
    v128.store(output + at, s5, 80);
    v128.store(output + at, s6, 96);
    v128.store(output + at, s7, 112);
  }
}
