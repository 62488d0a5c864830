import { graphologyAnalysis } from '@ductus/analyses/graphology';
import { measureAnalysis } from '@ductus/analyses/measure';
import { tableOf } from '@ductus/core';
import { type Interpretation, VALIDITY } from '@ductus/graphology-rules';
import { drawnPage } from '@ductus/samples/page';
import type { Job } from '../../worker/work.js';

export interface View {
  validity: string;
  findings: Interpretation['findings'];
}

function standingOf(rule: number, { fired, undecided }: Interpretation): string {
  if (fired.includes(rule)) return 'fires';
  return undecided.includes(rule) ? 'not measured' : 'does not fire';
}

export const job: Job<View, object> = async (work) => {
  const file = await work.file('sample', ['page.png', () => drawnPage({ skewDeg: 2 })]);
  const [rulesFile = { name: 'The rules', data: work.text('rules') }] = await work.given('rules');
  const ran = await work.run(graphologyAnalysis, { files: file, rules: rulesFile });
  const { results } = ran.value;
  const { rules } = ran.data;
  const rows = results.flatMap((found, sample) =>
    rules.map(({ number, description, condition }) => ({
      sample: sample + 1,
      rule: number,
      description,
      result: standingOf(number, found),
      condition,
      conclusion: found.findings.find(({ rule }) => rule === number)?.conclusion,
    })),
  );
  const count = (result: string): number => rows.filter((row) => row.result === result).length;
  return {
    view: { validity: VALIDITY, findings: results.length === 1 ? results[0].findings : [] },
    headline: [
      ['Rules fired', count('fires')],
      ['Not measured', count('not measured')],
      ['Rules', rules.length],
      ['Samples', results.length],
    ],
    table: tableOf(rows, ['sample', 'rule', 'description', 'result', 'condition', 'conclusion']),
    async figures() {
      const isScan = await work.open(graphologyAnalysis, 'files', file).isImage();
      const page = isScan
        ? await (await work.run(measureAnalysis, { scan: file }, { quiet: true })).figures()
        : [];
      return [{ type: 'warning', text: VALIDITY }, ...page, ...(await ran.figures())];
    },
    code: ran.printing('value.results.flatMap(({ fired }) => fired).length'),
  };
};
