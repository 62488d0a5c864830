import { CASE_MARKS, cmc, compareCaseMarks } from '@ductus/ballistic-match';
import { checkpoint, DuctusError, pairsOf } from '@ductus/core';
import { CORRECTIONS, DRAWN_PAIRS, ExhibitReader } from '../ballistics/exhibits.js';
import { defineAnalysis } from '../definition/analysis.js';
import { files } from '../definition/files.js';
import { choice, toggle } from '../definition/settings.js';

/** Cartridge cases compared by their breech-face and firing-pin marks. */
export const casesAnalysis = defineAnalysis({
  name: 'cases',
  example: 'cases evidence.x3p test-1.x3p test-2.x3p --cmc --report cases.html',
  positional: ['files'],
  inputs: {
    files: files('surface', 'scans of cartridge cases', { fewest: 2 }),
    corrections: CORRECTIONS,
  },
  settings: {
    cmc: toggle('also count congruent matching cells, and the High CMC'),
    mark: choice(CASE_MARKS, 'the mark to compare', { default: 'breech-face' }),
  },
  columns: ['a', 'b', 'score', 'rotationDeg', 'cmc', 'highCmc', 'cells'],
  async run({ files: inputs, ...given }, work) {
    const reader = await ExhibitReader.open(inputs, given, work);
    const read = [];
    for (const input of inputs) {
      const exhibit = await reader.case(input);
      const mark = exhibit.marks.find(({ kind }) => kind === given.mark);
      if (!mark)
        throw new DuctusError(
          'no-signal',
          `No ${given.mark} mark was found; code it by hand (\`corrections\`).`,
          { file: input.name },
        );
      read.push({ file: input.name, exhibit, mark });
    }
    const compared = [];
    const allPairs = pairsOf(read);
    for (const [a, b] of allPairs) {
      const areal = await compareCaseMarks(a.mark, b.mark);
      const counted = given.cmc
        ? await cmc(a.mark, b.mark, { rotationDeg: areal.rotationDeg, high: true })
        : undefined;
      checkpoint(work.progress, compared.push({ a, b, areal, counted }) / allPairs.length);
    }
    const ranked = compared.sort((first, second) => second.areal.score - first.areal.score);
    const pairs = ranked.map(({ a, b, areal, counted }) => ({
      a: a.file,
      b: b.file,
      ...areal,
      ...(counted && { cmc: counted.cmc, highCmc: counted.highCmc, cells: counted.cells.length }),
    }));
    return {
      value: {
        pairs,
        cases: read.map(({ file, exhibit }) => ({
          file,
          class: exhibit.class,
          regions: exhibit.regions,
        })),
      },
      data: ranked,
      table: pairs,
      async figures() {
        const { caseFigures } = await import('@ductus/ballistic-match/report');
        return ranked
          .slice(0, DRAWN_PAIRS)
          .flatMap(({ a, b, areal, counted }) =>
            caseFigures(a.mark, b.mark, areal, { names: [a.file, b.file], cells: counted?.cells }),
          );
      },
    };
  },
});
