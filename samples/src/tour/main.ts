import { mkdir, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { type Block, reportToHtml, type Section } from '@ductus/figures';
import { loadStops, runStop } from './run.js';

const SHOWN_ROWS = 8;
const reportPath = resolve('out/report.html');
await mkdir('out/samples', { recursive: true });
process.chdir('out/samples');

const sections: Section[] = [];
for (const stop of await loadStops()) {
  console.error(`ductus ${stop.command.join(' ')}`);
  const { table, notes = [], figures } = await runStop(stop);
  const more =
    table.rows.length > SHOWN_ROWS
      ? [`The first ${SHOWN_ROWS} of ${table.rows.length} rows are shown.`]
      : [];
  const blocks: Block[] = [
    { type: 'text', text: stop.explanation },
    {
      type: 'code',
      text: [...(stop.before?.commands ?? []), stop.command]
        .map((words) => `npx ductus ${words.join(' ')}`)
        .join('\n'),
    },
    ...((await figures?.()) ?? []),
    { type: 'table', table: { ...table, rows: table.rows.slice(0, SHOWN_ROWS) } },
    ...[...more, ...notes, `What the generator put in: ${stop.truth}`].map((text): Block => ({
      type: 'text',
      text,
    })),
  ];
  sections.push({ title: stop.title, blocks });
}
const intro =
  'Each section runs one command on synthetic samples, made by seeded generators so that the right answer is known. ' +
  'The files are in out/samples, where you can run the commands yourself. For errors measured on real data, see docs/validation.md.';
await writeFile(reportPath, reportToHtml({ title: 'A tour of Ductus', intro, sections }));
console.log(reportPath);
