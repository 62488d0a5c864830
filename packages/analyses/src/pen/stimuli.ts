import { DuctusError, extent, type Mask, mean, type Raster } from '@ductus/core';
import {
  type FittsTarget,
  type Pattern,
  patternFromMask,
  type PatternMaskOptions,
  placePattern,
} from '@ductus/kinematics/tests';
import type { InputFile } from '../run/input-file.js';

interface Placement {
  patternMarks?: number[];
  patternStart?: PatternMaskOptions['from'];
  marks?: number[];
}

const marksOf = ([x1, y1, x2, y2]: number[]): NonNullable<Pattern['marks']> => [
  { x: x1, y: y1 },
  { x: x2, y: y2 },
];

/** The rarer of a picture's two tones: HAND's patterns are white on black, and scans the reverse. */
async function lineIn(picture: Raster): Promise<Mask> {
  const { width, height, data } = (await import('@ductus/imaging')).toGrey(picture);
  const [darkest, lightest] = extent(data);
  const dark = Uint8Array.from(data, (level) => Number(level < (darkest + lightest) / 2));
  return { width, height, data: mean(dark) > 0.5 ? dark.map((isDark) => 1 - isDark) : dark };
}

async function pointsOf(
  file: InputFile,
  { marks, patternStart }: Placement,
): Promise<Pattern['points']> {
  if (await file.isImage()) {
    if (!marks)
      throw new DuctusError(
        'missing-scale',
        'A picture must be placed on the tablet; say where its marks were touched (`marks`).',
      );
    return patternFromMask(await lineIn(await file.read('image')), { from: patternStart }).points;
  }
  const { x, y, stroke } = await file.read('pen');
  return Array.from(x, (value, i) => ({ x: value, y: y[i] })).filter((_, i) => stroke[i] > 0);
}

/** The line that was traced, where it lay on the tablet. */
export function readPattern(file: InputFile, placement: Placement): Promise<Pattern> {
  const { marks, patternMarks } = placement;
  return file.about(async () => {
    const pattern = {
      points: await pointsOf(file, placement),
      marks: patternMarks && marksOf(patternMarks),
    };
    return marks ? placePattern(pattern, marksOf(marks)) : pattern;
  });
}

/** The targets of a trial plan, in order. */
export async function readTargets(file: InputFile): Promise<FittsTarget[]> {
  const { columns, rows } = await file.read('table');
  const { findColumns } = await import('@ductus/io-formats');
  const { amplitude, width } = findColumns(columns, { amplitude: /^amplitude$/, width: /^width$/ });
  if (!amplitude || !width || amplitude.unit !== width.unit)
    throw new DuctusError(
      'ambiguous-input',
      'A plan needs the columns amplitude and width, in one unit.',
      { file: file.name },
    );
  return rows.map((row) => ({
    amplitude: Number(row[amplitude.index]),
    width: Number(row[width.index]),
  }));
}
