import { DuctusError } from '@ductus/core';
import { z } from 'zod';
import type { Candidate, Decision } from '../../data/records.js';
import { REASON, shaped } from '../../shapes.js';
import type { Actor, Writer } from '../access/actor.js';
import { select } from '../storage/rows.js';
import { toRecord } from './record-rows.js';

const DECISION = z.strictObject({
  verdict: z.enum(['confirmed', 'rejected', 'withdrawn']),
  reason: REASON,
});

/** Decisions on pairs whose items the user may both read, oldest first. */
export async function decisions(actor: Actor, id: string | undefined): Promise<Decision[]> {
  if (id !== undefined) await actor.record(id, 'read');
  return select(
    actor.sql,
    'decisions',
    `join ductus.records a on a.id = t.record join ductus.records b on b.id = t.other
      where a.collection = any($1::text[]) and b.collection = any($1::text[])
      and ($2::text is null or $2 in (a.id, b.id, a."caseId", b."caseId")) order by t.turn, t."createdAt", t.id`,
    [actor.readable, id ?? null],
  );
}

/** The decision that holds for each pair. */
export const standing = (all: readonly Decision[]): Decision[] =>
  [...new Map(all.map((one) => [[one.record, one.other].sort().join(), one])).values()].filter(
    ({ verdict }) => verdict !== 'withdrawn',
  );

const concerns = ({ record, other }: Decision, id: string): boolean =>
  record === id || other === id;

export async function decide(
  { actor, change }: Writer,
  id: string,
  other: string,
  given: Pick<Decision, 'verdict' | 'reason'>,
): Promise<Decision> {
  const pair = [await actor.record(id, 'decide'), await actor.record(other, 'decide', true)];
  const { verdict, reason } = shaped(DECISION, given, 'The decision');
  if (id === other || pair.some(({ kind }) => kind !== 'item'))
    throw new DuctusError('invalid-argument', 'A decision is about two different items.');
  const earlier = (await decisions(actor, id)).filter((one) => concerns(one, other));
  const holding = standing(earlier).at(0);
  if (holding && verdict !== 'withdrawn')
    throw new DuctusError(
      'conflict',
      `${holding.createdBy} has ${holding.verdict} this pair already; withdraw that first.`,
    );
  if (verdict === 'withdrawn' && !holding)
    throw new DuctusError('conflict', 'There is no decision on this pair to withdraw.');
  const turn = (earlier.at(-1)?.turn ?? 0) + 1;
  const row = { ...change.stamp(), record: id, other, verdict, reason, turn };
  await change.add('decisions', [row]);
  // The verdict stays out of the trail, whose readers may lack the right to the other item.
  await change.log('decide', pair[0].caseId, { id, decision: row.id });
  return row;
}

export async function candidates(actor: Actor, result: string): Promise<Candidate[]> {
  const { record, lists = {} } = await actor.part('results', result);
  const visible = async (ids: string[]): Promise<Map<string, Candidate['item']>> => {
    const clause = 'where id = any($1::text[]) and collection = any($2::text[])';
    const rows = await select(actor.sql, 'records', clause, [ids, actor.readable]);
    return new Map(rows.map((row) => [row.id, toRecord(row)]));
  };
  const items = await visible(Object.values(lists).flatMap((list) => list.map(({ item }) => item)));
  const cases = await visible([...items.values()].map(({ caseId }) => caseId));
  const held = standing(await decisions(actor, record));
  return Object.entries(lists).flatMap(([list, rows]) =>
    rows.flatMap(({ item: id, score }, i) => {
      const item = items.get(id);
      if (!item) return [];
      const caseName = cases.get(item.caseId)?.name ?? '';
      return {
        list,
        rank: i + 1,
        score,
        item,
        caseName,
        decision: held.find((one) => concerns(one, id)),
      };
    }),
  );
}
