import { childAt, type XmlElement } from '../text/xml.js';

/** For each target channel, its value from a point's stored values. */
export type ChannelMap = Map<string, (point: readonly number[]) => number>;

function boundNames(mapping: XmlElement, role: 'source' | 'target', fallback: string[]): string[] {
  const names = mapping.children.flatMap(
    ({ name, attributes }) => (name === 'bind' && attributes[role]) || [],
  );
  return names.length > 0 ? names.map((name) => name.replace(/^.*#/, '')) : fallback;
}

/** Compiles an identity or affine mapping, or a product of them. Any other gives `undefined`. */
export function compileMapping(
  mapping: XmlElement,
  sources: string[],
  targets: string[],
): ChannelMap | undefined {
  const { type } = mapping.attributes;
  if (type === 'product') {
    const parts = mapping.children
      .filter(({ name }) => name === 'mapping')
      .map((part) => compileMapping(part, sources, targets));
    return parts.includes(undefined)
      ? undefined
      : new Map(parts.flatMap((part) => [...(part ?? [])]));
  }
  const from = boundNames(mapping, 'source', sources).map((name) => sources.indexOf(name));
  const to = boundNames(mapping, 'target', targets);
  if (from.includes(-1)) return undefined;
  if (type === 'identity')
    return new Map(
      childAt(mapping, 'bind') ? to.map((name, i) => [name, (point) => point[from[i]]]) : [],
    );
  const matrix = (childAt(mapping, 'affine') ?? childAt(mapping, 'matrix'))?.text;
  if (type !== 'affine' || !matrix) return undefined;
  // A row has a weight for each source, and then a constant.
  const rows = matrix
    .split(',')
    .filter((row) => row.trim())
    .map((row) => row.trim().split(/\s+/).map(Number));
  if (rows.some((row) => row.length < 2 || row.length > from.length + 1 || row.some(Number.isNaN)))
    return undefined;
  const valueBy =
    (row: number[]) =>
    (point: readonly number[]): number =>
      row.reduce(
        (sum, weight, i) =>
          sum + (i === row.length - 1 ? weight : weight && weight * point[from[i]]),
        0,
      );
  return new Map(rows.slice(0, to.length).map((row, i) => [to[i], valueBy(row)]));
}
