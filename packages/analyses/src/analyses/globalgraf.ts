import type { Cell } from '@ductus/core';
import {
  compareExaminations,
  type ExaminationComparison,
  parseExamination,
} from '@ductus/graphometry';
import { defineAnalysis } from '../definition/analysis.js';
import { file } from '../definition/files.js';
import { positive } from '../definition/settings.js';

/** GlobalGraf's names for the figures. */
const POLYGON_FIGURES = { Wk: 'shapeCoefficient', Pw: 'proportion', G: 'grafotyp' } as const;
const DENSITY_FIGURES = { Wgm: 'morpheme', Wgl: 'letter', Wimp: 'impulse' } as const;

function sideBySide<Key extends string>(
  names: Record<string, Key>,
  compared?: {
    samples: Record<NoInfer<Key>, number>[];
    agreementPercent: Record<NoInfer<Key>, number>;
  },
): Cell[][] {
  if (!compared) return [];
  return Object.entries(names).map(([name, key]) => [
    name,
    ...compared.samples.map((sample) => sample[key]),
    compared.agreementPercent[key],
  ]);
}

function rowsOf({ polygons, segments, density, arcs }: ExaminationComparison): Cell[][] {
  const rows = sideBySide(POLYGON_FIGURES, polygons);
  if (segments)
    rows.push(
      ['Wpl', null, null, segments.linearPercent],
      ['Wpk', null, null, segments.angularPercent],
    );
  rows.push(...sideBySide(DENSITY_FIGURES, density));
  if (arcs)
    rows.push(
      ['WPKG', null, null, arcs.similarityPercent],
      ['Wi', ...arcs.identificationValues, null],
    );
  return rows;
}

/** Two examinations' polygons, elements, densities and arcs, compared. */
export const globalgrafAnalysis = defineAnalysis({
  name: 'globalgraf',
  example: 'globalgraf questioned.json known.json --tolerance 15',
  positional: ['a', 'b'],
  inputs: { a: file('text', 'an examination'), b: file('text', 'another') },
  settings: {
    tolerancePercent: positive('how far elements may differ and still agree', { default: 10 }),
  },
  async run({ a, b, tolerancePercent }) {
    const first = await a.parse(parseExamination);
    const second = await b.parse(parseExamination);
    const result = compareExaminations(first, second, { tolerancePercent });
    const notes: string[] = [];
    if (result.polygons) {
      const { rankCorrelation: rank, quantileTest } = result.polygons;
      notes.push(
        `The sides' rank correlation is ${rank.r.toFixed(3)} (p ${rank.p.toFixed(3)}); the quantile test gives p ${quantileTest.p.toFixed(3)}.`,
      );
    }
    if (result.segments || result.density || result.arcs)
      notes.push("RAYGRAF's and KINEGRAF's formulas are unpublished; these are Ductus's own.");
    return {
      value: { ...result, tolerancePercent, images: [first.image, second.image] },
      table: { columns: ['figure', 'a', 'b', 'agreementPercent'], rows: rowsOf(result) },
      notes,
    };
  },
});
