import { DuctusError, type Point } from '@ductus/core';
import { calibrateImage, measureDistance, type ScaleSource } from '@ductus/image-forensics/compare';
import { defineAnalysis } from '../definition/analysis.js';
import { file, optionalFile } from '../definition/files.js';
import { numbers, positive, repeated } from '../definition/settings.js';
import type { InputFile } from '../run/input-file.js';

const lineOf = ([x, y, toX, toY]: number[]): { from: Point; to: Point } => ({
  from: { x, y },
  to: { x: toX, y: toY },
});

async function scaleSourceOf(given: {
  ruler?: number[];
  combs?: number[][];
  ridgePeriodMm?: number;
  like?: InputFile;
}): Promise<ScaleSource | undefined> {
  const { ruler, combs, ridgePeriodMm, like } = given;
  if (ruler) return { ruler: { ...lineOf(ruler), lengthMm: ruler[4] } };
  if (like) return { like: await like.read('image') };
  if (!combs !== !ridgePeriodMm)
    throw new DuctusError('invalid-argument', '`combs` and `ridgePeriodMm` go together.');
  return combs && ridgePeriodMm ? { combs: combs.map(lineOf), ridgePeriodMm } : undefined;
}

/** Lengths on an image, at a scale from its file, a ruler or its ridges. */
export const distanceAnalysis = defineAnalysis({
  name: 'distance',
  example: 'distance photo.jpg --ruler 40,900,1040,905,50 --line 300,200,520,410',
  positional: ['image'],
  offers: ['rows'],
  inputs: {
    image: file('image', 'the picture'),
    like: optionalFile('image', "take another image's resolution", { conflicts: ['dpi'] }),
  },
  settings: {
    lines: repeated(
      numbers('x,y,x,y...')('points to measure along; may be repeated', {
        flag: '--line',
        unit: 'px',
        required: true,
      }),
      'spaced',
    ),
    ruler: numbers('x,y,x,y,mm')('calibrate by a known length', {
      conflicts: ['combs', 'like', 'dpi'],
    }),
    combs: repeated(
      numbers('x,y,x,y')('calibrate from a first ridge to a sixth', {
        flag: '--comb',
        conflicts: ['like', 'dpi'],
      }),
    ),
    ridgePeriodMm: positive("the ridges' assumed spacing; adults' is near 0.45", {
      only: { combs: true },
    }),
  },
  columns: ['line', 'length', 'unit', 'lengthPx'],
  units: { length: '{unit}' },
  async run({ image: input, lines, ...scale }) {
    if (lines.some(({ length }) => length % 2))
      throw new DuctusError('invalid-argument', 'Each point of a line needs an x and a y.');
    const scan = await input.read('image');
    const source = await scaleSourceOf(scale);
    const image = source ? calibrateImage(scan, source) : scan;
    const results = lines.map((values) => {
      const points = values.flatMap((x, k) => (k % 2 ? [] : [{ x, y: values[k + 1] }]));
      return { line: values.join(', '), ...measureDistance(image, points) };
    });
    const doubt =
      source || input.reading.dpi ? '' : ", the file's own; a camera's is no true scale";
    return {
      value: { dpi: image.dpi, results },
      table: results,
      notes: image.dpi ? [`At ${image.dpi.x.toFixed(1)} dpi${doubt}.`] : [],
    };
  },
});
