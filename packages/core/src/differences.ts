/** What JSON can hold. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** A place where two values differ, such as `lands.2.score`. */
export interface Difference {
  path: string;
  before?: Json;
  after?: Json;
}

const isBranch = (value: Json | undefined): value is Record<string, Json> =>
  typeof value === 'object' && value !== null;

/** Every place where two JSON values differ. Numbers within the relative `tolerance` are equal. */
export function differences(
  before: Json | undefined,
  after: Json | undefined,
  options: { tolerance?: number } = {},
): Difference[] {
  const { tolerance = 0 } = options;
  function under(path: string[], a: Json | undefined, b: Json | undefined): Difference[] {
    if (isBranch(a) && isBranch(b) && Array.isArray(a) === Array.isArray(b)) {
      const [first, second] = [a, b].map((branch) => new Map(Object.entries(branch)));
      return [...new Set([...first.keys(), ...second.keys()])].flatMap((key) =>
        under([...path, key], first.get(key), second.get(key)),
      );
    }
    const isSame =
      typeof a === 'number' && typeof b === 'number'
        ? Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b))
        : a === b;
    return isSame ? [] : [{ path: path.join('.'), before: a, after: b }];
  }
  return under([], before, after);
}
