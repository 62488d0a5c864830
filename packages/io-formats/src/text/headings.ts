import { DuctusError, requireChoice } from '@ductus/core';

/** A column heading taken apart. */
export interface Heading {
  /** In lower case, without unit, spaces or punctuation. */
  name: string;
  /** One of `s`, `ms`, `us`, `m`, `cm`, `mm`, `um`, `nm`, `in`, `px`, `deg`, `rad`, `device`. */
  unit?: string;
}

const UNITS: Record<string, RegExp> = {
  s: /^(s|secs?|seconds?)$/,
  ms: /^(ms|msecs?|millis|milliseconds?)$/,
  us: /^([uµμ]s|[uµμ]secs?|microseconds?)$/,
  m: /^(m|met(er|re)s?)$/,
  cm: /^cm$/,
  mm: /^(mm|millimet(er|re)s?)$/,
  um: /^([uµμ]m|microns?|micromet(er|re)s?)$/,
  nm: /^nm$/,
  in: /^(in|inch|inches)$/,
  px: /^(px|pix|pixels?)$/,
  deg: /^(deg|degrees?|°|dva)$/,
  rad: /^rad$/,
  device: /^(device|lines|counts|steps)$/,
};

/**
 * Splits a heading such as `Time (s)`, `x_mm` or `movementTimeMs` into its name and unit.
 *
 * @example
 * parseHeading('Time (s)'); // { name: 'time', unit: 's' }
 */
export function parseHeading(heading: string): Heading {
  const words =
    heading
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{N}°]+/gu) ?? [];
  const unit = Object.keys(UNITS).find((key) => UNITS[key].test(words.at(-1) ?? ''));
  if (!unit) return { name: words.join('') };
  return { name: words.slice(0, words.at(-2) === 'in' ? -2 : -1).join(''), unit };
}

/** Where a column is, and the unit that its heading states. */
export interface FoundColumn {
  index: number;
  unit?: string;
}

/**
 * Finds the column for each meaning by the patterns for its name, or as the `columns` option says.
 * Of several that fit, one that alone states a unit wins; otherwise the caller must choose.
 */
export function findColumns<Role extends string>(
  header: readonly string[],
  patterns: Record<Role, RegExp>,
  columns: readonly string[] = [],
): Partial<Record<Role, FoundColumn>> {
  const roles = Object.keys(patterns) as Role[];
  const byPosition = columns.length > 0 && !columns.some((entry) => entry.includes('='));
  const headings = (byPosition ? columns : header).map(parseHeading);
  const found: Partial<Record<Role, FoundColumn>> = {};

  for (const entry of byPosition ? [] : columns) {
    const [role, wanted = ''] = entry.split(/=(.*)/).map((part) => part.trim());
    const named = header.findIndex((heading) => heading.toLowerCase() === wanted.toLowerCase());
    const index = named < 0 && /^[1-9]\d*$/.test(wanted) ? Number(wanted) - 1 : named;
    if (index < 0)
      throw new DuctusError(
        'invalid-argument',
        `There is no column "${wanted}"; the columns are ${header.join(', ')}.`,
      );
    found[requireChoice(role, roles, "A column's meaning")] = {
      index,
      unit: headings[index]?.unit,
    };
  }
  const taken = new Set(
    Object.values<FoundColumn | undefined>(found).map((column) => column?.index),
  );
  for (const role of roles.filter((name) => !found[name])) {
    let fits = headings.flatMap(({ name, unit }, index) => {
      // A heading that is only a unit, such as "seconds", is matched by that unit in brackets.
      const matches = !taken.has(index) && patterns[role].test(name || `(${unit})`);
      return matches ? [{ index, unit: unit ?? parseHeading(header[index] ?? '').unit }] : [];
    });
    if (fits.filter(({ unit }) => unit).length === 1) fits = fits.filter(({ unit }) => unit);
    if (fits.length > 1) {
      const names = fits.map(({ index }) => header[index] ?? index + 1);
      throw new DuctusError(
        'ambiguous-input',
        `Columns ${names.join(' and ')} could each be ${role}; choose one (\`columns\` ${role}=${names[0]}).`,
      );
    }
    if (fits.length === 1) found[role] = fits[0];
  }
  if (byPosition) {
    const used = Object.values<FoundColumn | undefined>(found).map((column) => column?.index);
    const stray = columns.find((entry, i) => !used.includes(i) && !/^[-_]?$/.test(entry.trim()));
    if (stray) requireChoice(stray, [...roles, '-'], "A column's meaning");
  }
  return found;
}

const MS_PER_UNIT: Record<string, number> = { s: 1000, ms: 1, us: 0.001 };

/** Converts times to ms, in place. Refuses a column whose unit nobody has stated. */
export function timesToMs(
  values: Float64Array,
  unit: string | undefined,
  heading: string,
): Float64Array {
  const factor = MS_PER_UNIT[unit ?? ''] as number | undefined;
  if (factor === undefined) {
    throw new DuctusError(
      'ambiguous-input',
      `Column ${heading} states no unit of time; give it (\`timeUnit\` s, ms or us).`,
    );
  }
  // Rounding to a nanosecond undoes the binary error of the conversion: 0.022 s is 22 ms.
  if (factor !== 1) values.forEach((value, i) => (values[i] = Number((value * factor).toFixed(6))));
  return values;
}

/** Millimetres in each unit of length that a heading can state. */
export const MM_PER_UNIT: Partial<Record<string, number>> = {
  m: 1000,
  cm: 10,
  mm: 1,
  um: 1e-3,
  nm: 1e-6,
  in: 25.4,
};
