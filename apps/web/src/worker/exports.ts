import { reportOf } from '@ductus/analyses';
import { DuctusError, type Table } from '@ductus/core';
import { plotToSvg, type Report, reportToHtml } from '@ductus/figures';
import type { Figure, Reply, Request, Result } from '../job.js';
import type { Outcome } from './work.js';

async function figuresOf(outcome: Outcome<object>): Promise<Figure[]> {
  return (await outcome.figures()).flatMap((block) =>
    block.type === 'figure' ? { svgs: block.plots.map(plotToSvg), caption: block.caption } : [],
  );
}

async function reportFor(
  { job, state, filing }: Request,
  outcome: Outcome<object>,
  result: Result,
): Promise<Report> {
  const names = Object.values(state.files).flatMap((files = []) =>
    files.map(({ file }) => file.name),
  );
  const headline: Table = {
    columns: ['figure', 'value', 'unit'],
    rows: result.headline.map(([name, value, unit = '']) => [name, value, unit]),
  };
  const report = await reportOf(
    names.join(', ') || 'Synthetic sample',
    {
      ...outcome,
      warnings: result.warnings.map((message) => ({ code: 'shown', message })),
      figures: async () => [{ type: 'table', table: headline }, ...(await outcome.figures())],
    },
    filing,
  );
  report.sections[1].blocks.push({ type: 'code', text: result.code });
  return { ...report, title: `Ductus report: ${job}` };
}

/** Makes what a request wants from a finished run. */
export async function exported(
  request: Request,
  outcome: Outcome<object>,
  result: Result,
): Promise<Reply> {
  const { want = '' } = request;
  if (want === 'figures') return { figures: await figuresOf(outcome) };
  if (want === 'report.html')
    return { bytes: reportToHtml(await reportFor(request, outcome, result)) };
  if (want === 'provenance.json') {
    const { record } = await reportFor(request, outcome, result);
    if (!record) throw new DuctusError('empty-input', 'No analysis has been run here.');
    return { bytes: JSON.stringify(record, null, 2) };
  }
  if (want === 'table.csv')
    return { bytes: (await import('@ductus/io-formats')).writeCsv(outcome.table) };
  if (outcome.extras?.[want]) return { bytes: await outcome.extras[want]() };
  const plot = (await outcome.figures()).find((block) => block.type === 'figure')?.plots[0];
  if (!plot) throw new DuctusError('empty-input', 'This result has no picture.');
  return { bytes: plotToSvg(plot) };
}
