import {
  DuctusError,
  extent,
  median,
  type Profile,
  requirePositive,
  type Surface,
  type Warning,
} from '@ductus/core';
import type { ReadOptions, ReadResult } from '../content.js';
import { requireGridSize } from '../limits.js';
import { type Found, readFound } from '../text/columns.js';
import { findColumns, MM_PER_UNIT, parseHeading } from '../text/headings.js';
import type { Layout } from '../text/layout.js';
import { writeColumns } from '../text/write-columns.js';

const COLUMNS = {
  x: /^(x|position|distance|sample)$/,
  y: /^y$/,
  z: /^(z|height|heights|depth|signature|profile)$/,
};
type Role = keyof typeof COLUMNS;
/** Positions printed with few digits may miss their grid line by this share of a step. */
const GRID_TOLERANCE = 0.3;

/** The even grid that positions lie on, and each one's index in it. */
function gridOf(
  positions: Float64Array,
  name: string,
): { start: number; step: number; size: number; indices: Float64Array } {
  const levels = Float64Array.from(new Set(positions)).sort();
  const [start, end] = extent(levels);
  const rough = median(levels.map((level, i) => level - levels[i - 1]));
  // Counting each gap on its own keeps the rounding of printed positions from adding up.
  const steps = levels.reduce(
    (count, level, i) => count + (i > 0 ? Math.round((level - levels[i - 1]) / rough) : 0),
    0,
  );
  const step = (end - start) / steps;
  const indices = positions.map((position) => Math.round((position - start) / step));
  if (
    !indices.every(
      (index, i) => Math.abs(start + index * step - positions[i]) <= GRID_TOLERANCE * step,
    )
  ) {
    throw new DuctusError(
      'unsupported',
      `The ${name} positions do not lie on an even grid of two or more points; resample the scan first.`,
    );
  }
  return { start, step: Number(step.toPrecision(12)), size: steps + 1, indices };
}

function isTopography(layout: Layout, options: ReadOptions): boolean {
  if (options.kind === 'surface' || options.kind === 'profile') return true;
  const names = (options.columns ?? layout.header ?? []).map(
    (heading) => parseHeading(heading.split('=')[0]).name,
  );
  const has = (role: Role): boolean => names.some((name) => COLUMNS[role].test(name));
  const isKnown = (name: string): boolean =>
    /^(|remarks?|notes?|comments?)$/.test(name) ||
    Object.values(COLUMNS).some((pattern) => pattern.test(name));
  return has('z') && names.every(isKnown);
}

/** Reads x-y-z text as a surface and heights as a profile, or gives `undefined` if the text is neither. */
export function topographyFromText(
  text: string,
  layout: Layout,
  options: ReadOptions,
): ReadResult<'surface' | 'profile'> | undefined {
  const isXyz = /\.xyz$/i.test(options.name ?? '') && layout.width === 3;
  if (!isXyz && !isTopography(layout, options)) return undefined;
  const header = layout.header ?? [['z'], ['x', 'z'], ['x', 'y', 'z']][layout.width - 1] ?? [];
  const found: Found<Role> = findColumns(header, COLUMNS, options.columns);
  if (!found.z)
    throw new DuctusError(
      'ambiguous-input',
      'No column holds heights; name the columns (`columns` x,y,z).',
    );
  const { values, warnings } = readFound(text, layout, found);
  const inUm = (role: Role): Float64Array | undefined => {
    const mm = MM_PER_UNIT[found[role]?.unit ?? options.lengthUnit ?? ''];
    return mm === undefined
      ? undefined
      : values[role]?.map((value) => value * Number((1000 * mm).toPrecision(6)));
  };
  const [x, y, z] = [inUm('x'), inUm('y'), inUm('z')];
  if (values.x && values.y) {
    if (!x || !y || !z)
      throw new DuctusError(
        'missing-scale',
        'The x, y and z columns do not all state a unit; give it (`lengthUnit` m, mm, um or nm).',
      );
    return { format: 'xyz', kind: 'surface', data: surfaceOf(x, y, z), warnings };
  }
  const stored = values.z ?? new Float64Array(0);
  return {
    format: 'csv',
    kind: 'profile',
    data: profileOf({ x, z, stored }, options, warnings),
    warnings,
  };
}

function surfaceOf(x: Float64Array, y: Float64Array, z: Float64Array): Surface {
  const [across, down] = [gridOf(x, 'x'), gridOf(y, 'y')];
  requireGridSize(across.size, down.size);
  const heightsUm = new Float64Array(across.size * down.size).fill(NaN);
  z.forEach((height, i) => (heightsUm[down.indices[i] * across.size + across.indices[i]] = height));
  const metadata = { offsetXUm: across.start, offsetYUm: down.start };
  return {
    width: across.size,
    height: down.size,
    spacingXUm: across.step,
    spacingYUm: down.step,
    heightsUm,
    metadata,
  };
}

function profileOf(
  columns: { x?: Float64Array; z?: Float64Array; stored: Float64Array },
  options: ReadOptions,
  warnings: Warning[],
): Profile {
  const { x, z, stored } = columns;
  if (x && z) {
    const { start, step, size, indices } = gridOf(x, 'x');
    requireGridSize(size, 1);
    const heightsUm = new Float64Array(size).fill(NaN);
    z.forEach((height, i) => (heightsUm[indices[i]] = height));
    return { startUm: start, spacingUm: step, heightsUm };
  }
  if (z && options.spacingUm !== undefined)
    return {
      startUm: 0,
      spacingUm: requirePositive(options.spacingUm, 'The spacing'),
      heightsUm: z,
    };
  warnings.push({
    code: 'no-scale',
    message:
      'The profile has no true scale; give its unit (`lengthUnit`) and, without positions, its step (`spacingUm`).',
  });
  return { unit: 'device', startUm: 0, spacingUm: 1, heightsUm: stored };
}

/** Writes a surface as x-y-z text in µm, with unmeasured heights empty. */
export function writeXyz(surface: Surface): Uint8Array {
  const { width, heightsUm, metadata } = surface;
  return writeColumns({
    x_um: heightsUm.map(
      (_, i) => (Number(metadata.offsetXUm) || 0) + (i % width) * surface.spacingXUm,
    ),
    y_um: heightsUm.map(
      (_, i) => (Number(metadata.offsetYUm) || 0) + Math.floor(i / width) * surface.spacingYUm,
    ),
    z_um: heightsUm,
  });
}

/** Writes a profile as CSV. */
export function writeProfileCsv({ unit, startUm, spacingUm, heightsUm }: Profile): Uint8Array {
  const positions = heightsUm.map((_, i) => startUm + i * spacingUm);
  return writeColumns(
    unit ? { sample: positions, height: heightsUm } : { x_um: positions, height_um: heightsUm },
  );
}
