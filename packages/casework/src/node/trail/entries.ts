import { z } from 'zod';
import type { TrailEntry, TrailQuery } from '../../data/trail.js';
import { shaped, TEXT } from '../../shapes.js';
import type { Actor } from '../access/actor.js';
import { type Sql, Values } from '../storage/database.js';
import { filled } from '../storage/hashes.js';

const TIME = z
  .string()
  .regex(/^\d{4}-\d\d-\d\d(T[\d:.]+Z?)?$/, 'must be a date such as 2026-03-31');
const QUERY = z
  .strictObject({
    ...{ caseId: TEXT, user: TEXT, action: TEXT, from: TIME, to: TIME },
    ...{ after: z.int().min(0), limit: z.int().positive() },
  })
  .partial();

/** Admins see every entry. Others see those of cases that they may read, and their own that belong to no case. */
export async function trailEntries(actor: Actor, query: TrailQuery): Promise<TrailEntry[]> {
  const { after = 0, limit = 1000, from, to, ...exact } = shaped(QUERY, query, 'The query');
  const values = new Values();
  const tests = [`seq > ${values.add(after, 'bigint')}`];
  for (const column of ['caseId', 'user', 'action'] as const)
    if (exact[column] !== undefined)
      tests.push(`"${column}" = ${values.add(exact[column], 'text')}`);
  if (from) tests.push(`at >= ${values.add(from.replace('Z', ''), 'text')}`);
  if (to) tests.push(`at <= ${values.add(`${to.replace('Z', '')}~`, 'text')}`);
  if (!actor.isAdmin)
    tests.push(`("caseId" is null and "user" = ${values.add(actor.name, 'text')} or exists (select from ductus.records r
      where r.id = t."caseId" and collection = any(${values.add(actor.readable, 'text[]')})))`);
  const rows = await actor.sql.query<{ row: TrailEntry }>(
    `select to_json(t) as row from ductus.trail t where ${tests.join(' and ')} order by seq limit ${values.add(limit, 'bigint')}`,
    values.list,
  );
  return rows.map(({ row }) => filled(row));
}

/** The last entry's number and hash. */
export async function currentSeal(sql: Sql): Promise<string> {
  const rows = await sql.query<{ seal: string }>(
    `select seq || ':' || hash as seal from ductus.trail order by seq desc limit 1`,
  );
  return rows.at(0)?.seal ?? '0:';
}
