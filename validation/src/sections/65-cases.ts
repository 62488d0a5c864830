import {
  caseFromScan,
  cmc,
  compareCaseMarks,
  indexEntry,
  type IndexEntry,
  search,
} from '@ductus/ballistic-match';
import { extent, pairsOf } from '@ductus/core';
import { load } from '../data.js';
import { markdownTable } from '../document.js';

async function searches(entries: IndexEntry[]): Promise<string> {
  let right = 0;
  for (const query of entries)
    if ((await search({ entries }, query)).combined[0].source === query.source) right++;
  return `Searching the others with each case puts its own slide first ${right} times in ${entries.length}.`;
}

export async function measure(): Promise<string> {
  const cases = [];
  for (const [file, slide] of (await load('ballistics/cases/sources.csv', 'table')).rows) {
    cases.push({
      id: String(file),
      source: String(slide),
      exhibit: caseFromScan(await load(`ballistics/cases/${String(file)}`, 'surface')),
    });
  }
  const pairs: { isSame: boolean; scores: number[] }[] = [];
  for (const [a, b] of pairsOf(cases)) {
    const [first, second] = [a.exhibit.marks[0], b.exhibit.marks[0]];
    const { score, rotationDeg } = await compareCaseMarks(first, second);
    const cells = await cmc(first, second, { rotationDeg, high: true });
    pairs.push({ isSame: a.source === b.source, scores: [score, cells.cmc, cells.highCmc ?? NaN] });
  }
  const [same, different] = [true, false].map((wanted) =>
    pairs.filter(({ isSame }) => isSame === wanted),
  );
  const rows = ['areal correlation', 'CMC', 'High CMC'].map((method, i) => {
    const [matches, others] = [same, different].map((group) =>
      group.map(({ scores }) => scores[i]),
    );
    const range = (scores: number[]): string =>
      extent(scores)
        .map((score) => score.toFixed(i === 0 ? 2 : 0))
        .join(' to ');
    return [
      method,
      range(matches),
      range(others),
      String(matches.filter((score) => score <= extent(others)[1]).length),
    ];
  });
  return `## Cartridge cases

Every pair of the ${cases.length} trimmed breech faces in \`ballistics/cases\` (Fadul et al. 2011, NIST), from consecutively made slides. The filter band was chosen on this set, without cross-validation.

${markdownTable(['method', `${same.length} same-slide pairs`, `${different.length} different-slide pairs`, 'same-slide pairs not above all others'], rows)}

${await searches(cases.map(({ exhibit, ...names }) => indexEntry(exhibit, names)))}`;
}
