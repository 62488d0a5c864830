import {
  DuctusError,
  RADIANS_PER_DEGREE,
  type Raster,
  requireData,
  sum,
  type Warning,
} from '@ductus/core';
import { fingerprint } from '@ductus/imaging';
import { findInk } from '../ink/binarize.js';
import { removeRules } from '../ink/rules.js';
import { scaleOf } from '../scale.js';
import { linesByColumn } from './columns.js';
import { partOf, readWord } from './features.js';
import { describeLine, fragmentsOf, marginsOf } from './layout.js';
import { type Marks, marksOf, MAX_SKEW_DEG } from './marks.js';
import { requireSettings } from './settings.js';
import { slantOf, stackingOf } from './slant.js';
import type { PageMeasurement, PageOptions } from './types.js';
import { findWords } from './words.js';
import { findZones, type ZonedLine } from './zones.js';

/** Below this height in pixels, one pixel is more than a tenth of the middle zone. */
const COARSE_PX = 10;

function doubtsAbout(marks: Marks, lines: readonly ZonedLine[], size: number): Warning[] {
  const stray = 1 - sum(lines.map(({ pixels }) => pixels.length)) / marks.places.length;
  const feet = lines.flatMap(({ bottoms, baseline }) =>
    bottoms.map(({ x, y }) => Math.abs(y - baseline(x))),
  );
  const doubts: [boolean, string, string][] = [
    [
      size < COARSE_PX,
      'low-resolution',
      `The small letters are only ${size.toFixed(1)} pixels high, so zones and stroke width are coarse; scan at 300 dpi.`,
    ],
    [
      stray > 0.05,
      'stray-ink',
      `${Math.round(100 * stray)}% of the ink belongs to no line and was left out.`,
    ],
    [
      Math.abs(marks.skewDeg) === MAX_SKEW_DEG,
      'steep-lines',
      `The lines may be steeper than ${MAX_SKEW_DEG}°; turn the scan or give skewDeg.`,
    ],
    [
      feet.length < 12,
      'little-writing',
      'There are too few letters for the zones and the slant to be dependable.',
    ],
    [
      feet.filter((offset) => offset < 0.3 * size).length < 0.45 * feet.length,
      'irregular-lines',
      'Most strokes do not end on a baseline, so this may not be upright lines of writing; look at the picture.',
    ],
  ];
  return doubts.filter(([holds]) => holds).map(([, code, message]) => ({ code, message }));
}

/**
 * Measures a page of handwriting: its columns, lines, words, zones, slant, spacing, margins and
 * ink. Lengths are in mm if the scan has a resolution. To correct a result, add to its `settings`
 * and measure again.
 *
 * @source Ours
 * @measured Ink and pages: lines right on 18 of 18 pages
 * @command measure
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `no-signal` if there is too little to measure; `size-mismatch` if sizes differ;
 * `unsupported` for what it cannot handle.
 * @example
 * const page = await measurePage(scan);
 * console.log(page.lines.length, page.features.slantDeg);
 */
export async function measurePage(
  scan: Raster,
  options: PageOptions = {},
): Promise<PageMeasurement> {
  requireData(scan, 'an image or mask');
  const settings = requireSettings(options);
  const { unit, pixelSize } = scaleOf(scan);
  const ink = findInk(scan, settings);
  const minLengthPx = Math.max(60 * ink.strokeWidth, Math.max(scan.width, scan.height) / 5);
  const marks = marksOf(
    settings.keepRules ? ink.mask : removeRules(ink.mask, { minLengthPx }),
    settings,
  );

  const textLines = linesByColumn(marks, settings);
  const slantDeg = slantOf(
    textLines.map(({ pixels }) => stackingOf(marks, pixels, 80_000 / textLines.length)),
  );
  const shear = Math.tan((90 - slantDeg) * RADIANS_PER_DEGREE) || 0;
  const { lines: zoned, middleZone: size } = findZones(marks, textLines, shear);
  if (!(size > 0)) throw new DuctusError('no-signal', 'No line of writing was found on the page.');
  const words = findWords(marks, zoned, { shear, size }, settings).map((word) =>
    readWord(marks, zoned, word, { size, darkness: ink.darkness }),
  );

  const sizes = { pixelSize, size };
  const lines = zoned.map((line, index) => ({
    ...describeLine(
      marks,
      line,
      words.filter((word) => word.line === index),
      sizes,
    ),
    column: textLines[index].column,
  }));
  return {
    format: 'ductus-page',
    version: 1,
    image: await fingerprint(scan),
    settings: { ...settings, method: ink.method },
    unit,
    pixelSize,
    skewDeg: marks.skewDeg,
    ...partOf(words, pixelSize),
    margins: marginsOf(lines, scan.height, pixelSize),
    fragments: fragmentsOf(lines, words, sizes, settings.fragments),
    lines,
    words: words.map((word) => ({
      line: word.line,
      ...partOf([word], pixelSize),
      points: word.points,
    })),
    warnings: [...ink.warnings, ...doubtsAbout(marks, zoned, size)],
  };
}
