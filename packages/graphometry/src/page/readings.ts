import { DuctusError, type Point } from '@ductus/core';
import { parseMeasurements } from '../stored.js';
import { outerLines } from './layout.js';
import { requireSettings } from './settings.js';
import type { PageMeasurement, PagePart, WritingFeatures } from './types.js';

/** The quantities of `@ductus/graphology-rules` that are read from each word. */
const WORD_STEMS = {
  VSC: 'middleZone',
  SSC: 'middleZoneWidth',
  VO: 'ovalHeight',
  SO: 'ovalWidth',
  VZC: 'upperZone',
  SZC: 'upperLoopWidth',
  DSC: 'lowerZone',
  SSPC: 'lowerLoopWidth',
  PB: 'wordSpacing',
  SD: 'strokeWidth',
  N: 'slantDeg',
} as const;

/** A page's single readings in mm, degrees and per cent, as `summarize` of `@ductus/graphology-rules` takes them. */
export interface PageReadings {
  values: Record<keyof typeof WORD_STEMS | 'PV' | 'RZ' | 'RS' | 'RL' | 'RD' | 'RCB', number[]>;
  /** The start, middle and end of each baseline. */
  baselines: [Point, Point, Point][];
}

const valuesOf = (parts: readonly PagePart[], feature: keyof WritingFeatures): number[] =>
  parts.flatMap(({ features }) => features[feature] ?? []);

/**
 * A page's readings in reading order: by word, but by line for the line spacing and side margins.
 * The line spacing is the paper from a baseline down to the tops of the next line's small letters.
 *
 * @example
 * const measurements = summarize(pageReadings(await measurePage(scan)));
 */
export function pageReadings(page: PageMeasurement): PageReadings {
  if (page.unit !== 'mm')
    throw new DuctusError(
      'missing-scale',
      'Readings are in mm, but the scan has no resolution; give one (`dpi`).',
    );
  const { lines, words, pixelSize, image } = page;
  const onLine = (line: number): PagePart[] => words.filter((word) => word.line === line);
  const inMm = ({ x, y }: Point): Point => ({ x: x * pixelSize, y: y * pixelSize });
  const inkArea = (page.features.inkRatio ?? 0) * page.box.width * page.box.height;
  return {
    values: {
      ...(Object.fromEntries(
        Object.entries(WORD_STEMS).map(([stem, feature]) => [stem, valuesOf(words, feature)]),
      ) as Record<keyof typeof WORD_STEMS, number[]>),
      PV: lines.flatMap(({ features: { linePitch, middleZone } }) =>
        linePitch === null || middleZone === null ? [] : linePitch - middleZone,
      ),
      RZ: onLine(0).map(({ box }) => box.y * pixelSize),
      RS: onLine(lines.length - 1).map(
        ({ box }) => (image.height - box.y - box.height) * pixelSize,
      ),
      RL: outerLines(lines, 'leftMargin').map(({ leftMargin }) => leftMargin),
      RD: outerLines(lines, 'rightMargin').map(({ rightMargin }) => rightMargin),
      RCB: [(100 * inkArea) / (image.width * image.height)],
    },
    baselines: lines.map(({ baseline: [start, middle, end] }) => [
      inMm(start),
      inMm(middle),
      inMm(end),
    ]),
  };
}

/** Reads a page that was stored with `JSON.stringify`. */
export function parsePage(text: string): PageMeasurement {
  const page = parseMeasurements(text, 'ductus-page', [
    'fragments',
    'lines',
    'words',
  ]) as PageMeasurement;
  return { ...page, settings: requireSettings(page.settings ?? {}) };
}
