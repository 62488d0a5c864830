import { formatCell, type Raster } from '@ductus/core';
import { agreementPercent, binarize, type Grafotyp, grafotyp } from '@ductus/graphometry';
import { defineAnalysis } from '../definition/analysis.js';
import { file, optionalFile } from '../definition/files.js';
import { READING_BY_KIND } from '../definition/reading.js';
import { INK } from '../handwriting/ink.js';
import { figureOf, HALF_WIDTH } from '../run/report.js';

/** The contour of a scanned signature, or the agreement of two. */
export const grafotypAnalysis = defineAnalysis({
  name: 'grafotyp',
  example: 'grafotyp questioned.png known.png --report grafotyp.pdf',
  positional: ['a', 'b'],
  inputs: {
    a: file('image', 'a scanned signature'),
    b: optionalFile('image', 'another, to compare it with', { reading: READING_BY_KIND.image }),
  },
  settings: INK,
  columns: ['file', 'unit', 'area', 'perimeter', 'shapeCoefficient', 'proportion', 'grafotyp'],
  units: { area: '{unit}²', perimeter: '{unit}' },
  async run({ a, b, ...ink }) {
    const scans: Raster[] = [];
    const samples: (Grafotyp & { file: string; threshold: number | null })[] = [];
    for (const input of b ? [a, b] : [a]) {
      const scan = await input.read('image');
      const { mask, threshold } = await input.analyse(() => binarize(scan, ink));
      scans.push(scan);
      samples.push({ file: input.name, threshold, ...(await input.analyse(() => grafotyp(mask))) });
    }
    const agreement = b ? agreementPercent(samples[0].grafotyp, samples[1].grafotyp) : null;
    return {
      value: { samples, agreementPercent: agreement },
      table: samples,
      notes: b && [
        `The two grafotyps agree to ${formatCell(agreement)}%. This figure alone says little about who wrote them.`,
      ],
      async figures() {
        const { grafotypPlot } = await import('@ductus/graphometry/report');
        return figureOf(
          ...samples.map((sample, i) => ({
            ...grafotypPlot(scans[i], sample),
            title: sample.file,
            width: HALF_WIDTH,
          })),
        );
      },
    };
  },
});
