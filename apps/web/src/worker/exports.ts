import { reportOf } from '@ductus/analyses';
import { DuctusError, type Table } from '@ductus/core';
import { plotToSvg, reportToHtml } from '@ductus/figures';
import type { Figure, Reply, Request, Result } from '../job.js';
import type { Outcome } from './work.js';

async function figuresOf(outcome: Outcome<object>): Promise<Figure[]> {
  return (await outcome.figures()).flatMap((block) =>
    block.type === 'figure' ? { svgs: block.plots.map(plotToSvg), caption: block.caption } : [],
  );
}

async function reportHtml(
  { job, state }: Request,
  outcome: Outcome<object>,
  result: Result,
): Promise<string> {
  const names = Object.values(state.files).flatMap((files = []) =>
    files.map(({ file }) => file.name),
  );
  const headline: Table = {
    columns: ['figure', 'value', 'unit'],
    rows: result.headline.map(([name, value, unit = '']) => [name, value, unit]),
  };
  const report = await reportOf(names.join(', ') || 'Synthetic sample', {
    ...outcome,
    warnings: result.warnings.map((message) => ({ code: 'shown', message })),
    figures: async () => [{ type: 'table', table: headline }, ...(await outcome.figures())],
  });
  report.sections[0].blocks.push({ type: 'code', text: result.code });
  return reportToHtml({ ...report, title: `Ductus report: ${job}` });
}

/** Makes what a request wants from a finished run. */
export async function exported(
  request: Request,
  outcome: Outcome<object>,
  result: Result,
): Promise<Reply> {
  const { want = '' } = request;
  if (want === 'figures') return { figures: await figuresOf(outcome) };
  if (want === 'report.html') return { bytes: await reportHtml(request, outcome, result) };
  if (want === 'table.csv')
    return { bytes: (await import('@ductus/io-formats')).writeCsv(outcome.table) };
  if (outcome.extras?.[want]) return { bytes: await outcome.extras[want]() };
  const plot = (await outcome.figures()).find((block) => block.type === 'figure')?.plots[0];
  if (!plot) throw new DuctusError('empty-input', 'This result has no picture.');
  return { bytes: plotToSvg(plot) };
}
