import { inCallersTerms, reportOf, Workspace } from '@ductus/analyses';
import { diskStorage } from '@ductus/analyses/node';
import { DuctusError, formatCell, messageOf, type Table } from '@ductus/core';
import type { Report } from '@ductus/figures';
import { READING_TERMS } from '../host/options.js';
import type { Command, Context, Streams } from './command.js';

interface SharedOptions {
  json?: boolean;
  force?: boolean;
  report?: string;
  out?: string;
}

const LONGEST_TITLE = 200;

/** Keeps text from files on one line, and from sending escape codes to the terminal. */
const printable = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

function tableLines(table: Table): string[] {
  const rows = [table.columns, ...table.rows.map((row) => row.map(formatCell))].map((row) =>
    row.map(printable),
  );
  const widths = table.columns.map((_, i) =>
    rows.reduce((widest, row) => Math.max(widest, row[i].length), 0),
  );
  const isText = table.columns.map((_, i) => table.rows.some((row) => typeof row[i] === 'string'));
  return rows.map((row) =>
    row
      .map((cell, i) => (isText[i] ? cell.padEnd(widths[i]) : cell.padStart(widths[i])))
      .join('  ')
      .trimEnd(),
  );
}

async function contentOf(report: Report, path: string): Promise<Uint8Array | string> {
  if (/\.pdf$/i.test(path)) return (await import('@ductus/figures/node')).reportToPdf(report);
  return (await import('@ductus/figures')).reportToHtml(report);
}

/** Runs a command and delivers its outcome. Any failure becomes one line and exit code 1. */
export async function execute(
  name: string,
  command: Command,
  args: string[],
  options: SharedOptions,
  streams: Streams,
): Promise<number> {
  const force = options.force === true;
  const files = new Workspace({ storage: diskStorage, overwrite: force });
  const terms = { ...READING_TERMS, overwrite: '--force', ...command.terms };
  const progress = (line: string): void =>
    streams.err(`${printable(inCallersTerms(line, terms))}\n`);
  const context: Context = {
    force,
    files,
    progress,
    warn: (found, file) => files.warn(found, file),
  };
  const warningsSoFar = () =>
    files.warnings.map(({ code, message }) => ({ code, message: inCallersTerms(message, terms) }));
  try {
    const report = command.outputs?.includes('report') ? options.report : undefined;
    const out = command.outputs?.includes('out') ? options.out : undefined;
    if (report && !/\.(html?|pdf)$/i.test(report))
      throw new DuctusError('unsupported', 'A report must end in .html or .pdf.', { file: report });
    await files.requireFree([report, out]);

    const outcome = await command.run(args, options as never, context);
    if (out) await files.saveContent(out, { kind: 'table', data: outcome.rows ?? outcome.table });
    if (report) {
      const title = `ductus ${name} ${args.join(' ')}`.slice(0, LONGEST_TITLE);
      await files.save(
        report,
        await contentOf(await reportOf(title, { ...outcome, warnings: warningsSoFar() }), report),
      );
    }
    streams.onOutcome?.(outcome);

    const warnings = warningsSoFar();
    const lines = options.json
      ? [JSON.stringify({ ...outcome.json, warnings })]
      : [...tableLines(outcome.table), ...(outcome.notes ?? []).map(printable)];
    streams.out(`${lines.join('\n')}\n`);
    for (const { message } of warnings) progress(`warning: ${message}`);
    return outcome.exitCode ?? 0;
  } catch (thrown) {
    progress(
      `ductus: ${thrown instanceof DuctusError ? '' : 'internal error: '}${messageOf(thrown)}`,
    );
    return 1;
  }
}
