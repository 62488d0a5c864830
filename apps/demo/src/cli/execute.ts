import { basename } from 'node:path';
import { inCallersTerms, Workspace } from '@ductus/analyses';
import { diskStorage } from '@ductus/analyses/node';
import { DuctusError, formatCell, messageOf, type Table } from '@ductus/core';
import { READING_TERMS } from '../host/options.js';
import type { Command, Context, Streams } from './command.js';
import { fileOutcome, filingFlags, requireFileable } from './filing.js';

interface SharedOptions {
  json?: boolean;
  force?: boolean;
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
    const filing = filingFlags(command, options);
    await requireFileable(filing, files);
    const outcome = await command.run(args, options as never, context);
    const title = `ductus ${name} ${args.map((word) => basename(word)).join(' ')}`.slice(
      0,
      LONGEST_TITLE,
    );
    await fileOutcome(title, outcome, filing, files, warningsSoFar);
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
