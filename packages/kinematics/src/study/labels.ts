import { DuctusError } from '@ductus/core';

const escaped = (text: string): string => text.replace(/[.+?^${}()|[\]\\]/g, '\\$&');

/**
 * Takes labels from the end of a path. In the pattern, `{name}` stands for a label and `*` for
 * anything to pass over; neither crosses a folder. Where several cuts fit, earlier labels are the
 * longer, so a participant may be called `P_01`; but in a pattern with `*`, labels are as short as
 * they can be. Undefined if the path does not fit.
 *
 * @throws `invalid-argument` for a pattern without labels, or with one name twice.
 * @example
 * labelsFromPath('study/PD/007_3.svc', '{group}/{participant}_{task}.svc'); // { group: 'PD', participant: '007', task: '3' }
 */
export function labelsFromPath(path: string, pattern: string): Record<string, string> | undefined {
  const parts = pattern
    .replaceAll('\\', '/')
    .normalize()
    .split(/\{([^{}]+)\}/);
  const names = parts.filter((_, i) => i % 2 === 1);
  if (names.length === 0 || new Set(names).size < names.length)
    throw new DuctusError(
      'invalid-argument',
      `\`labels\` must name each label once, as in {group}/{participant}_{task}.svc, not "${pattern}".`,
    );
  const label = pattern.includes('*') ? '([^/]+?)' : '([^/]+)';
  const source = parts
    .map((part, i) => (i % 2 ? label : escaped(part).replace(/\*+/g, '[^/]*')))
    .join('');
  const found = new RegExp(`(?:^|/)${source}$`, 'i').exec(path.replaceAll('\\', '/').normalize());
  return found ? Object.fromEntries(names.map((name, i) => [name, found[i + 1]])) : undefined;
}
