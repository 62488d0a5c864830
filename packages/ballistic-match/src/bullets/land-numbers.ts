/** No rifling has more lands. */
const MOST_LANDS = 24;
const LABELLED = /(?<![a-z])l(?:and|ea)?[ _-]*(\d+)/gi;

const baseName = (path: string): string => path.replace(/^.*[\\/]/s, '').replace(/\.\w+$/, '');

function isNumbering(numbers: number[]): boolean {
  return (
    new Set(numbers).size === numbers.length && numbers.every((number) => number <= MOST_LANDS)
  );
}

/**
 * The land that each file shows, from 0, if the names tell: by a number after "L" or "land", or by
 * the only number in which they differ.
 *
 * @example
 * landNumbers(['B30-L1.x3p', 'B30-L3.x3p']); // [0, 2]
 */
export function landNumbers(names: readonly string[]): number[] | undefined {
  const bases = names.map(baseName);
  const labelled = bases.map((name) => Number([...name.matchAll(LABELLED)].at(-1)?.[1] ?? NaN));
  const digits = bases.map((name) => (name.match(/\d+/g) ?? []).map(Number));
  const varying = (digits[0] ?? [])
    .map((_, k) => digits.map((all) => all[k]))
    .filter((column) => new Set(column).size > 1);
  const numbers = [labelled, ...(varying.length === 1 ? varying : [])].find(isNumbering);
  if (!numbers) return undefined;
  // Numbers that run on from an earlier bullet, such as 7 to 12, count from their own start.
  const lowest = Math.min(...numbers);
  const first = lowest === 0 || lowest > numbers.length ? lowest : 1;
  return numbers.map((number) => number - first);
}
