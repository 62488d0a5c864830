/**
 * The red, green and blue of `#rrggbb` or `#rgb`, from 0 to 255. Other text gives an empty list.
 *
 * @example
 * parseHexColor('#ff8000'); // [255, 128, 0]
 */
export function parseHexColor(text: string): number[] {
  const digits = /^#?([\da-f]{6}|[\da-f]{3})$/i.exec(String(text).trim())?.[1] ?? '';
  const pairs = (digits.length === 3 ? digits.replace(/./g, '$&$&') : digits).match(/../g) ?? [];
  return pairs.map((pair) => parseInt(pair, 16));
}
