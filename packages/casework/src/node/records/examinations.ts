import { DuctusError } from '@ductus/core';
import { z } from 'zod';
import {
  type Conclusion,
  DEFAULT_SCALE,
  type ArchivedExamination,
  type NewExamination,
  OPEN_CONCLUSIONS,
  SCALE_LIST,
} from '../../data/examinations.js';
import { NAME, REASON, shaped, TEXT } from '../../shapes.js';
import { type Actor, notFound, type Writer } from '../access/actor.js';
import { byId, type Rows, select, without } from '../storage/rows.js';

type Row = Rows['opinions'];

const CONCLUSION = z.strictObject({ conclusion: NAME, reason: REASON });
const EXAMINATION = CONCLUSION.extend({ other: TEXT.optional(), scale: NAME.optional() });

/** Every opinion on items that the user may read, with nothing withheld. */
export async function opinionRows(actor: Actor, id?: string): Promise<Row[]> {
  return select(
    actor.sql,
    'opinions',
    `join ductus.records a on a.id = t.record join ductus.records b on b.id = coalesce(t.other, t.record)
     where a.collection = any($1::text[]) and b.collection = any($1::text[])
       and ($2::text is null or $2 in (t.examination, a.id, b.id, a."caseId", b."caseId"))
     order by t."createdAt", t.id`,
    [actor.readable, id ?? null],
  );
}

/** An imported name is that of a user of another archive. */
const isBy = ({ createdBy, origin }: Row, { name }: Actor): boolean =>
  createdBy === name && !origin;

function examinationOf(rows: Row[], actor: Actor): ArchivedExamination {
  const first = rows.find(({ stage }) => stage === 'examination') ?? rows[0];
  const verifications = rows.filter(({ stage }) => stage === 'verification');
  const agrees = verifications.every(({ conclusion }) => conclusion === first.conclusion);
  const isOpen = verifications.length === 0;
  return {
    id: first.examination,
    record: first.record,
    other: first.other,
    levels: first.levels,
    state: isOpen ? 'unverified' : agrees ? 'verified' : 'disagreed',
    opinions: rows.map((row) => {
      const opinion = without(row, 'examination', 'record', 'other', 'levels');
      return isOpen && !isBy(row, actor) ? without(opinion, 'conclusion', 'reason') : opinion;
    }),
  };
}

export async function examinations(actor: Actor, record?: string): Promise<ArchivedExamination[]> {
  if (record !== undefined) await actor.record(record, 'read');
  const grouped = new Map<string, Row[]>();
  for (const row of await opinionRows(actor, record))
    grouped.set(row.examination, [...(grouped.get(row.examination) ?? []), row]);
  return [...grouped.values()].map((rows) => examinationOf(rows, actor));
}

async function levelsOf(actor: Actor, scale: string | undefined): Promise<string[]> {
  const list = await byId(actor.sql, 'lists', scale ?? SCALE_LIST);
  if (!list && scale !== undefined && scale !== SCALE_LIST)
    throw new DuctusError('not-found', `There is no pick list "${scale}".`);
  return [...new Set([...(list?.values ?? DEFAULT_SCALE), ...OPEN_CONCLUSIONS])];
}

/** The cases of the items, if the user may decide on them all. */
async function requireDecidable(
  actor: Actor,
  { record, other }: Pick<Row, 'record' | 'other'>,
): Promise<string[]> {
  const items = await actor.records(other === undefined ? [record] : [record, other], 'decide');
  if (record === other || items.some(({ kind }) => kind !== 'item'))
    throw new DuctusError(
      'invalid-argument',
      'An examination is of one item, or of two different ones.',
    );
  return items.map(({ caseId }) => caseId);
}

async function addOpinion(
  { actor, change }: Writer,
  earlier: Row[],
  row: Row,
  caseId: string,
): Promise<ArchivedExamination> {
  if (!row.levels.includes(row.conclusion))
    throw new DuctusError(
      'invalid-argument',
      `The conclusion must be one of: ${row.levels.join(', ')}.`,
    );
  await change.add('opinions', [row]);
  // The conclusion stays out of the trail, which the verifier may read.
  await change.log(`add-${row.stage}`, caseId, { id: row.record, examination: row.examination });
  return examinationOf([...earlier, row], actor);
}

export async function examine(
  writer: Writer,
  record: string,
  given: NewExamination,
): Promise<ArchivedExamination> {
  const { other, scale, ...conclusion } = shaped(EXAMINATION, given, 'The examination');
  const [caseId] = await requireDecidable(writer.actor, { record, other });
  const stamp = writer.change.stamp();
  const levels = await levelsOf(writer.actor, scale);
  return addOpinion(
    writer,
    [],
    { ...stamp, ...conclusion, record, other, levels, examination: stamp.id, stage: 'examination' },
    caseId,
  );
}

/** An export holds every conclusion, so whoever has made or brought one in since is no longer blind. */
async function requireBlind(actor: Actor, first: Row, cases: string[]): Promise<void> {
  const seen = await actor.sql.query(
    `select from ductus.trail where "user" = $1 and action in ('export', 'import') and "caseId" = any($2::text[]) and at >= $3 limit 1`,
    [actor.name, cases, first.createdAt],
  );
  if (seen.length > 0)
    throw new DuctusError(
      'not-allowed',
      'You have handled an export that holds this conclusion, so you cannot verify it blind.',
    );
}

/** A verification is the second word on an examination, and a review any later one. */
export async function addLaterOpinion(
  writer: Writer,
  id: string,
  stage: 'verification' | 'review',
  given: Conclusion,
): Promise<ArchivedExamination> {
  const { actor, change } = writer;
  const rows = (await opinionRows(actor, shaped(TEXT, id, 'An id'))).filter(
    ({ examination }) => examination === id,
  );
  const first = rows.find((row) => row.stage === 'examination');
  if (!first) throw notFound('examination');
  const cases = await requireDecidable(actor, first);
  if (stage === 'review' && rows.length === 1)
    throw new DuctusError(
      'conflict',
      'This examination is not verified yet, so there is nothing to review.',
    );
  if (stage === 'verification') {
    if (first.createdBy === actor.name)
      throw new DuctusError(
        'not-allowed',
        'An examination is verified by someone other than its examiner.',
      );
    if (rows.length > 1)
      throw new DuctusError(
        'conflict',
        `${rows[1].createdBy} has verified this already; add a review.`,
      );
    await requireBlind(actor, first, cases);
  }
  const row = {
    ...without(first, 'origin'),
    ...change.stamp(),
    ...shaped(CONCLUSION, given, 'The conclusion'),
    stage,
  };
  return addOpinion(writer, rows, row, cases[0]);
}
