import { type Raster, tableOf } from '@ductus/core';
import {
  applyRules,
  type Interpretation,
  measurementsFromTable,
  parseRules,
  summarize,
  VALIDITY,
} from '@ductus/graphology-rules';
import { measurePage, pageReadings } from '@ductus/graphometry';
import { drawnPage } from '@ductus/samples/page';
import { type Job, literal } from '../../worker/work.js';

export interface View {
  validity: string;
  findings: Interpretation['findings'];
}

export const job: Job<View, object> = async (work) => {
  const [given] = work.given('sample');
  const table =
    given && !/\.(png|jpe?g|tiff?|bmp)$/i.test(given.file.name)
      ? await work.read(given, 'table')
      : undefined;
  const scan = table
    ? undefined
    : await work.load('sample', 'image', [
        'page.png',
        async (): Promise<Raster> => drawnPage({ skewDeg: 2 }),
      ]);
  const page = scan && (await work.keep('page', [scan.data], () => measurePage(scan.data)));
  work.warn(page?.warnings ?? [], scan?.name);
  const samples = page
    ? [summarize(pageReadings(page))]
    : table
      ? measurementsFromTable(table.data)
      : [];

  const [file] = work.given('rules');
  const rules = file ? await work.parse(file, parseRules) : parseRules(work.text('rules'));
  const results = applyRules(samples, { rules });
  const rows = results.flatMap(({ fired, undecided, findings }, sample) =>
    rules.map(({ number, description, condition }) => ({
      sample: sample + 1,
      rule: number,
      description,
      result: fired.includes(number)
        ? 'fires'
        : undecided.includes(number)
          ? 'not measured'
          : 'does not fire',
      condition,
      conclusion: findings.find(({ rule }) => rule === number)?.conclusion,
    })),
  );
  const count = (result: string): number => rows.filter((row) => row.result === result).length;
  return {
    view: { validity: VALIDITY, findings: results.length === 1 ? results[0].findings : [] },
    headline: [
      ['Rules fired', count('fires')],
      ['Not measured', count('not measured')],
      ['Rules', rules.length],
      ['Samples', samples.length],
    ],
    table: tableOf(rows, ['sample', 'rule', 'description', 'result', 'condition', 'conclusion']),
    async figures() {
      const plots =
        scan && page
          ? [(await import('@ductus/graphometry/report')).pagePlot(scan.data, page)]
          : [];
      const { ruleFigures } = await import('@ductus/graphology-rules/report');
      return [
        { type: 'warning', text: VALIDITY },
        ...(page ? [{ type: 'figure' as const, plots }] : []),
        ...ruleFigures(rules, results),
      ];
    },
    code: {
      imports: {
        ...(file && { 'node:fs': 'readFileSync' }),
        ...(page && { '@ductus/graphometry': 'measurePage, pageReadings' }),
        '@ductus/graphology-rules': `applyRules, parseRules, ${page ? 'summarize' : 'measurementsFromTable'}`,
      },
      lines: [
        scan
          ? `const samples = [summarize(pageReadings(await measurePage(${scan.code})))];`
          : `const samples = measurementsFromTable(${table?.code});`,
        `const rules = parseRules(${file ? `readFileSync(${literal(file.file.name)}, "utf8")` : literal(work.text('rules'))});`,
        'console.log(applyRules(samples, { rules }).flatMap(({ fired }) => fired).length);',
      ],
    },
  };
};
