import type { ArchivedExamination } from '@ductus/casework';
import type { Session } from '@ductus/casework/node';
import { type Table, tableOf } from '@ductus/core';
import { Option } from 'commander';
import { namer } from './names.js';

export const CONCLUSION_FLAG = new Option(
  '--conclusion <level>',
  'identification, exclusion, inconclusive, "no value", or a level of your scale',
).makeOptionMandatory();

/** A row for each opinion. */
export async function examinationsTable(
  session: Session,
  examinations: ArchivedExamination[],
): Promise<Table> {
  const nameOf = namer(session);
  const rows = [];
  for (const { id, record, other, state, opinions } of examinations)
    for (const {
      stage,
      createdBy: by,
      createdAt: at,
      conclusion = '(withheld)',
      reason,
    } of opinions)
      rows.push({
        id,
        item: await nameOf(record),
        other: other && (await nameOf(other)),
        state,
        stage,
        conclusion,
        by,
        at,
        reason,
      });
  return tableOf(rows, [
    'id',
    'item',
    'other',
    'state',
    'stage',
    'conclusion',
    'by',
    'at',
    'reason',
  ]);
}
