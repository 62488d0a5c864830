/**
 * The chance of an F ratio at least this large. The incomplete beta function is summed by the finite
 * recurrence that whole degrees of freedom allow.
 */
export function fTail(f: number, between: number, within: number): number {
  if (!(f > 0)) return 1;
  if (f === Infinity) return 0;
  const x = within / (within + between * f);
  let [a, b] = [within % 2 ? 0.5 : 1, between % 2 ? 0.5 : 1];
  let share =
    a === 1 ? 1 - (1 - x) ** b : b === 1 ? Math.sqrt(x) : (2 / Math.PI) * Math.asin(Math.sqrt(x));
  // The log of x^a (1 - x)^b / B(a, b).
  let term =
    a * Math.log(x) + b * Math.log1p(-x) - Math.log([1, 2, Math.PI][(within % 2) + (between % 2)]);
  for (; a < within / 2; a++) {
    share -= Math.exp(term) / a;
    term += Math.log((x * (a + b)) / a);
  }
  for (; b < between / 2; b++) {
    share += Math.exp(term) / b;
    term += Math.log(((1 - x) * (a + b)) / b);
  }
  return Math.min(1, Math.max(0, share));
}

/** The two-sided chance of Student's t. */
export const tTails = (t: number, freedom: number): number => fTail(t * t, 1, freedom);

/** The two-sided chance of so uneven a split of fair coin tosses. */
export function signTails(heads: number, tosses: number): number {
  const fewer = Math.min(heads, tosses - heads);
  if (2 * fewer >= tosses) return 1;
  return Math.min(
    1,
    2 * fTail((tosses - fewer) / (fewer + 1), 2 * (fewer + 1), 2 * (tosses - fewer)),
  );
}

/** Halving an interval this often leaves less than the precision of a double. */
const HALVINGS = 55;

/**
 * The two-sided critical value of Student's t.
 *
 * @example
 * criticalT(0.95, 10); // 2.228
 */
export function criticalT(confidence: number, freedom: number): number {
  if (freedom < 1) return NaN;
  // The search is over an angle, whose tangent reaches any t.
  const tAt = (angle: number): number => Math.sqrt(freedom) * Math.tan(angle);
  let low = 0;
  let high = Math.PI / 2;
  for (let step = 0; step < HALVINGS; step++) {
    const middle = (low + high) / 2;
    if (1 - tTails(tAt(middle), freedom) < confidence) low = middle;
    else high = middle;
  }
  return tAt(low);
}
