import {
  DuctusError,
  extent,
  mean,
  type Point,
  type Raster,
  requireChoice,
  standardDeviation,
} from '@ductus/core';
import { type Fingerprint, fingerprint } from '@ductus/imaging';
import { dpiFromRuler, type Ruler, scaleOf } from '../scale.js';
import { parseMeasurements } from '../stored.js';
import type { DrawnShape } from './shapes.js';
import { measurePoints, type Tool } from './tools.js';

/** An examiner's measurements on one image. It is plain JSON; the values follow from the points. */
export interface Examination {
  format: 'ductus-examination';
  version: 1;
  image: Fingerprint;
  /** Takes the place of the image's resolution. */
  ruler?: Ruler;
  /** Such as the case number and the examiner's name. */
  properties: Record<string, string>;
  /** Each named feature with its tool; add your own. */
  features: { name: string; tool: Tool }[];
  /** Points in pixels. */
  marks: { feature: string; points: Point[]; note?: string }[];
  /** Drawn in this order, under the marks. */
  shapes?: DrawnShape[];
}

/** The running statistics of one feature. */
export interface FeatureStatistics {
  feature: string;
  unit: string;
  values: number[];
  count: number;
  min: number;
  max: number;
  mean: number;
  /** `null` for one value. */
  standardDeviation: number | null;
}

const FEATURES: [string, Tool][] = [
  ['central zone height', 'distance'],
  ['upper zone height', 'distance'],
  ['lower zone height', 'distance'],
  ['letter slant', 'slant'],
  ['word width', 'distance'],
  ['oval size', 'size'],
  ['letter spacing', 'distance'],
  ['word spacing', 'distance'],
  ['letter proportion', 'proportion'],
  ['stroke length', 'curve'],
];

const GLOBALGRAF_FEATURES: [string, Tool][] = [
  ['outline', 'area'],
  ['diagonal', 'distance'],
  ['base', 'distance'],
  ['element', 'distance'],
  ['piece', 'distance'],
  ['arc', 'path'],
];

/** An examination of a scan with no marks yet, and the features of Graphlog or those that {@link compareExaminations} reads. */
export async function startExamination(
  scan: Raster,
  options: { features?: 'graphlog' | 'globalgraf' } = {},
): Promise<Examination> {
  const set = requireChoice(options.features ?? 'graphlog', ['graphlog', 'globalgraf'], 'features');
  const features = (set === 'graphlog' ? FEATURES : GLOBALGRAF_FEATURES).map(([name, tool]) => ({
    name,
    tool,
  }));
  return {
    format: 'ductus-examination',
    version: 1,
    image: await fingerprint(scan),
    properties: {},
    features,
    marks: [],
  };
}

/**
 * The values and statistics of every feature that has marks.
 *
 * @example
 * const rows = featureStatistics({ ...examination, marks: [{ feature: 'word width', points }] });
 */
export function featureStatistics({
  image,
  ruler,
  features,
  marks,
}: Examination): FeatureStatistics[] {
  const scale = scaleOf(ruler ? { dpi: dpiFromRuler(ruler) } : image);
  const names = features.map((feature) => feature?.name);
  const twice = names.find((name, i) => names.indexOf(name) !== i);
  if (twice) throw new DuctusError('invalid-argument', `The feature "${twice}" is listed twice.`);
  for (const mark of marks) requireChoice(mark?.feature, names, "A mark's feature");
  return features.flatMap(({ name, tool }) => {
    const readings = marks
      .filter(({ feature }) => feature === name)
      .map(({ points }) => measurePoints(tool, points, scale));
    if (readings.length === 0) return [];
    const values = readings.map(({ value }) => value);
    const [min, max] = extent(values);
    const spread = values.length > 1 ? standardDeviation(values) : null;
    return {
      feature: name,
      unit: readings[0].unit,
      values,
      count: values.length,
      min,
      max,
      mean: mean(values),
      standardDeviation: spread,
    };
  });
}

/** Reads an examination that was stored with `JSON.stringify`. */
export function parseExamination(text: string): Examination {
  return parseMeasurements(text, 'ductus-examination', ['features', 'marks']) as Examination;
}
