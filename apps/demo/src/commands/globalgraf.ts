import type { Cell } from '@ductus/core';
import { compareExaminations, type ExaminationComparison } from '@ductus/graphometry';
import type { Command } from '../cli/command.js';
import { numberFlag } from '../cli/flags.js';
import { loadExamination } from '../handwriting/examinations.js';

function rowsOf({ polygons, segments, density, arcs }: ExaminationComparison): Cell[][] {
  const rows: Cell[][] = [];
  for (const [name, key] of [
    ['Wk', 'shapeCoefficient'],
    ['Pw', 'proportion'],
    ['G', 'grafotyp'],
  ] as const)
    if (polygons)
      rows.push([
        name,
        ...polygons.samples.map((sample) => sample[key]),
        polygons.agreementPercent[key],
      ]);
  if (segments)
    rows.push(
      ['Wpl', null, null, segments.linearPercent],
      ['Wpk', null, null, segments.angularPercent],
    );
  for (const [name, key] of [
    ['Wgm', 'morpheme'],
    ['Wgl', 'letter'],
    ['Wimp', 'impulse'],
  ] as const)
    if (density)
      rows.push([
        name,
        ...density.samples.map((sample) => sample[key]),
        density.agreementPercent[key],
      ]);
  if (arcs)
    rows.push(
      ['WPKG', null, null, arcs.similarityPercent],
      ['Wi', ...arcs.identificationValues, null],
    );
  return rows;
}

export const command: Command<{ tolerance?: number }> = {
  arguments: '<a> <b>',
  options: [
    numberFlag(
      '--tolerance <percent>',
      'how far elements may differ and still agree (default: 10)',
    ),
  ],
  outputs: ['report', 'out'],
  example: 'globalgraf questioned.json known.json --tolerance 15',
  async run([first, second], { tolerance: tolerancePercent = 10 }, context) {
    const [a, b] = [await loadExamination(first, context), await loadExamination(second, context)];
    const result = compareExaminations(a, b, { tolerancePercent });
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
      json: { ...result, tolerancePercent, images: [a.image, b.image] },
      table: { columns: ['figure', 'a', 'b', 'agreementPercent'], rows: rowsOf(result) },
      notes,
    };
  },
};
