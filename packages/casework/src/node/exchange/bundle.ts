import { z } from 'zod';
import type { ArchiveRecord, Note } from '../../data/records.js';
import type { TrailEntry } from '../../data/trail.js';
import { FORM, type Form, PICK_LIST, type PickList, VALUE } from '../../forms.js';
import { NAME, TEXT } from '../../shapes.js';
import type { Rows } from '../storage/rows.js';

export const FORMAT = 'ductus-cases';
/** Version 2 adds `opinions.json`. An export without examinations stays in version 1, which every release reads. */
export const VERSION = 2;

/** `manifest.json`, the first member of an export. */
export interface Manifest {
  format: typeof FORMAT;
  version: number;
  archive: string;
  seal: string;
  note?: string;
  forms: Form[];
  lists: PickList[];
}

/** One case with all that it holds, as `cases/<n>.json`. The case is the first record. */
export interface Bundle extends Pick<Parts, 'revisions' | 'files' | 'results' | 'provenance'> {
  collection: string;
  records: ArchiveRecord[];
  notes: Note[];
  trail: TrailEntry[];
}

type Parts = { [T in keyof Rows]: Rows[T][] };

const ID = z.string().regex(/^[0-9a-f]{20,64}$/);
const HASH = z.string().regex(/^[0-9a-f]{64}$/);
const FIELDS = z.record(NAME, VALUE);
const STAMP = { id: ID, createdAt: z.iso.datetime(), createdBy: TEXT, origin: TEXT.optional() };
const PART = { ...STAMP, record: ID };
const RECORD = z.object({
  ...STAMP,
  ...{ kind: z.enum(['case', 'subject', 'item']), name: NAME, collection: TEXT, caseId: ID },
  ...{ form: NAME.optional(), fields: FIELDS, version: z.int32().positive() },
  ...{ changedAt: z.iso.datetime(), changedBy: TEXT },
  ...{ reason: TEXT.optional(), binnedWith: ID.optional() },
});

export const MANIFEST: z.ZodType<Manifest> = z.object({
  format: z.literal(FORMAT),
  ...{ version: z.int(), archive: TEXT, seal: TEXT, note: TEXT.optional() },
  ...{ forms: z.array(FORM), lists: z.array(PICK_LIST) },
});

export const BUNDLE: z.ZodType<Bundle> = z.object({
  collection: NAME,
  records: z.array(RECORD).min(1),
  revisions: z.array(z.object({ ...PART, state: RECORD })),
  files: z.array(z.object({ ...PART, name: NAME, sha256: HASH, size: z.int32().min(0) })),
  notes: z.array(z.object({ ...PART, text: TEXT, rating: z.int().min(1).max(5).optional() })),
  results: z.array(
    z.object({
      ...{ ...PART, method: NAME, package: NAME, packageVersion: NAME },
      ...{
        settings: z.json().default(null),
        value: z.json().default(null),
        output: HASH.optional(),
      },
      inputs: z.object({ files: z.array(z.object({ name: NAME, sha256: HASH })), fields: FIELDS }),
      provenance: z.json().optional(),
      lists: z.record(TEXT, z.array(z.object({ item: ID, score: z.number() }))).optional(),
    }),
  ),
  provenance: z.array(z.object({ ...PART, entries: z.json() })),
  trail: z.array(
    z.object({
      ...{ seq: z.int(), at: TEXT, user: TEXT, action: TEXT, caseId: TEXT.optional() },
      ...{ detail: z.json(), digest: HASH, hash: HASH },
    }),
  ),
});

/** `decisions.json`, which follows the cases since a decision can join two. */
export const DECISIONS: z.ZodType<Rows['decisions'][]> = z.array(
  z.object({
    ...{ ...PART, other: ID, reason: TEXT, turn: z.int32().positive() },
    verdict: z.enum(['confirmed', 'rejected', 'withdrawn']),
  }),
);

/** `opinions.json`, which also follows the cases. */
export const OPINIONS: z.ZodType<Rows['opinions'][]> = z.array(
  z.object({
    ...PART,
    other: ID.optional(),
    examination: ID,
    stage: z.enum(['examination', 'verification', 'review']),
    levels: z.array(NAME),
    conclusion: NAME,
    reason: TEXT,
  }),
);

/** The hashes of every stored file that a case needs. */
export const blobsOf = ({ files, results }: Bundle): Set<string> =>
  new Set([
    ...files.map(({ sha256 }) => sha256),
    ...results.flatMap(({ output, inputs }) => [
      ...(output ? [output] : []),
      ...inputs.files.map(({ sha256 }) => sha256),
    ]),
  ]);
