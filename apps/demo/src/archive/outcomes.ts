import type { ArchiveRecord, Candidate, Job, Result } from '@ductus/casework';
import type { Session } from '@ductus/casework/node';
import { type Table, tableOf, type Warning } from '@ductus/core';
import type { Context, Outcome } from '../cli/command.js';
import { namer } from './names.js';

/** Records, with a column for each of their fields. */
export async function recordsOutcome(session: Session, records: ArchiveRecord[]): Promise<Outcome> {
  const nameOf = namer(session);
  const names = [...new Set(records.flatMap(({ fields }) => Object.keys(fields)))];
  const own = ['record', 'version', 'id'];
  const rows: Table['rows'] = [];
  for (const record of records) {
    const fields = new Map(Object.entries(record.fields));
    const cells = names
      .map((name) => fields.get(name) ?? null)
      .map((cell) => (typeof cell === 'boolean' ? String(cell) : cell));
    rows.push([await nameOf(record), record.version, record.id, ...cells]);
  }
  const columns = [...own, ...names.map((name) => (own.includes(name) ? `${name} (field)` : name))];
  return { json: { records }, table: { columns, rows } };
}

export const candidatesTable = (candidates: Candidate[]): Table =>
  tableOf(
    candidates.map(({ list, rank, score, caseName, item, decision }) => ({
      ...{ list, rank, score },
      item: `${caseName}/${item.name}`,
      decision: decision?.verdict ?? '',
    })),
    ['list', 'rank', 'item', 'score', 'decision'],
  );

export const jobsTable = (jobs: Job[]): Table =>
  tableOf(
    jobs.map(({ results, failures, ...job }) => ({
      ...job,
      results: results.length,
      failures: failures.length,
    })),
    ['id', 'method', 'createdAt', 'createdBy', 'state', 'progress', 'tasks', 'results', 'failures'],
  );

/** Works on a job beside any workers, and turns its failures into warnings. */
export async function finish(session: Session, id: string, context: Context): Promise<Job> {
  let shownAt = performance.now();
  const job = await session.wait(id, {
    work: true,
    onProgress(share) {
      if (performance.now() - shownAt < 5000) return;
      shownAt = performance.now();
      context.progress(`${Math.floor(100 * share)}% of job ${id}`);
    },
  });
  const nameOf = namer(session);
  for (const { record, message } of job.failures)
    context.warn([{ code: 'task-failed', message }], await nameOf(record));
  return job;
}

/** The warnings in a result's value, or in each of its rows. */
export const warningsOf = ({ value }: Result): Warning[] =>
  ([value].flat() as ({ warnings?: unknown } | null)[])
    .flatMap((row) => (Array.isArray(row?.warnings) ? (row.warnings as (Warning | null)[]) : []))
    .filter((warning): warning is Warning => typeof warning?.message === 'string');

export async function warnOfResults(
  session: Session,
  items: ArchiveRecord[],
  job: string,
  context: Context,
): Promise<void> {
  const nameOf = namer(session);
  for (const item of items) {
    const { results } = await session.contents(item.id);
    context.warn(
      results.filter((result) => result.job === job).flatMap(warningsOf),
      await nameOf(item),
    );
  }
}
