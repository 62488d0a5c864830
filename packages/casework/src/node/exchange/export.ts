import { existsSync } from 'node:fs';
import { checkpoint, DuctusError, type ProgressOptions, type Warning } from '@ductus/core';
import { shaped, TEXT } from '../../shapes.js';
import type { Actor } from '../access/actor.js';
import { decisions } from '../records/decisions.js';
import { formsIn, listsIn } from '../records/definitions.js';
import { opinionRows } from '../records/examinations.js';
import { toRecord } from '../records/record-rows.js';
import { blobSize, streamBlob } from '../storage/blobs.js';
import { partsOf, type Rows, select, without } from '../storage/rows.js';
import { currentSeal, trailEntries } from '../trail/entries.js';
import { blobsOf, type Bundle, FORMAT, type Manifest, VERSION } from './bundle.js';
import { Pseudonyms } from './pseudonyms.js';
import { type Member, memberOf, writeTarball } from './tarball.js';

/** Options of {@link Session.exportCases}. */
export interface ExportOptions extends ProgressOptions {
  /** A cover note for whoever imports it. */
  note?: string;
  /**
   * A secret of at least 16 characters. With it, names and ids are replaced, and notes, history, searches,
   * personal fields and fields without a form are left out. Times and the contents of files and results stay.
   */
  pseudonymKey?: string;
  overwrite?: boolean;
}

/** What was exported. */
export interface ExportSummary {
  cases: number;
  items: number;
  files: number;
  /** Which case got which pseudonym. It is not in the export. */
  pseudonyms?: { name: string; pseudonym: string }[];
  warnings: Warning[];
}

const jsonMember = (name: string, value: unknown): Member =>
  memberOf(name, Buffer.from(JSON.stringify(value)));

/** No name is longer, so one that spans two pieces of a file is found where they meet. */
const SEAM_BYTES = 1200;

async function bundleOf(actor: Actor, root: Rows['records']): Promise<Bundle> {
  const { sql } = actor;
  const rows = await select(sql, 'records', `where "caseId" = $1 order by kind = 'item', id`, [
    root.id,
  ]);
  const ids = rows.map(({ id }) => id);
  const results = await partsOf(sql, 'results', ids);
  const listed = results.flatMap(({ lists = {} }) =>
    Object.values(lists)
      .flat()
      .map(({ item }) => item),
  );
  const clause = 'where id = any($1::text[]) and collection = any($2::text[])';
  const visible = new Set(
    (await select(sql, 'records', clause, [listed, actor.readable])).map(({ id }) => id),
  );
  // A hidden candidate keeps its place, so that the ranks of the others stay true.
  const hidden = { item: '0'.repeat(32), score: 0 };
  return {
    collection: actor.collection(root.collection, 'export').name,
    records: rows.map(toRecord),
    revisions: await partsOf(sql, 'revisions', ids),
    files: await partsOf(sql, 'files', ids),
    notes: (await partsOf(sql, 'notes', ids)).map((note) => without(note, 'words')),
    results: results.map(({ lists, ...result }) => ({
      ...without(result, 'shards', 'query', 'job'),
      lists:
        lists &&
        Object.fromEntries(
          Object.entries(lists).map(([name, list]) => [
            name,
            list.map((row) => (visible.has(row.item) ? row : hidden)),
          ]),
        ),
    })),
    provenance: await partsOf(sql, 'provenance', ids),
    trail: await trailEntries(actor, { caseId: root.id, limit: Number.MAX_SAFE_INTEGER }),
  };
}

async function manifestOf(
  actor: Actor,
  cases: string[],
  note: string | undefined,
): Promise<Manifest> {
  const { sql } = actor;
  const used = await sql.query<{ form: string | null }>(
    'select distinct form from ductus.records where "caseId" = any($1::text[])',
    [cases],
  );
  const forms = (await formsIn(sql)).filter(({ name }) => used.some(({ form }) => form === name));
  const lists = (await listsIn(sql)).filter(({ name }) =>
    forms.some(({ fields }) => fields.some(({ list }) => list === name)),
  );
  const [{ id }] = await sql.query<{ id: string }>('select id from ductus.identity');
  return {
    format: FORMAT,
    version: 1,
    archive: id,
    seal: await currentSeal(sql),
    note,
    forms,
    lists,
  };
}

/** The cases, if the user may export them all to this path. */
export async function exportable(
  actor: Actor,
  ids: readonly string[],
  path: string,
  options: ExportOptions,
): Promise<Rows['records'][]> {
  const roots = await actor.records([...new Set(ids)], 'export', true);
  const item = roots.find(({ kind }) => kind === 'item');
  if (item)
    throw new DuctusError(
      'wrong-kind',
      `"${item.name}" is an item; only whole cases are exported.`,
    );
  if (roots.length === 0) throw new DuctusError('empty-input', 'There is no case to export.');
  shaped(
    TEXT.min(16, 'needs at least 16 characters').optional(),
    options.pseudonymKey,
    'The pseudonym key',
  );
  shaped(TEXT.optional(), options.note, 'The note');
  if (!options.overwrite && existsSync(path))
    throw new DuctusError('file-exists', 'This file exists.', { file: path });
  return roots;
}

export async function exportCases(
  actor: Actor,
  roots: readonly Rows['records'][],
  path: string,
  options: ExportOptions,
): Promise<ExportSummary> {
  const manifest = await manifestOf(
    actor,
    roots.map(({ id }) => id),
    options.note,
  );
  const disguise = options.pseudonymKey
    ? new Pseudonyms(options.pseudonymKey, manifest.forms)
    : undefined;
  const summary: ExportSummary = { cases: roots.length, items: 0, files: 0, warnings: [] };
  if (disguise) {
    summary.pseudonyms = roots.map(({ id, name, kind }) => ({
      name,
      pseudonym: disguise.name(id, kind),
    }));
    // A pick list of a personal field may itself be a list of people.
    const personal = manifest.forms.flatMap(({ fields }) =>
      fields.filter((field) => field.personal),
    );
    manifest.lists = manifest.lists.map((list) =>
      personal.some((field) => field.list === list.name) ? { ...list, values: [] } : list,
    );
  }
  const exported = new Set<string>();
  const opinions = new Map<string, Rows['opinions']>();
  for (const { id } of roots)
    for (const row of await opinionRows(actor, id)) opinions.set(row.id, row);
  if (opinions.size > 0) manifest.version = VERSION;

  async function* caseMembers(
    root: Rows['records'],
    n: number,
    sent: Set<string>,
  ): AsyncGenerator<Member> {
    const plain = await bundleOf(actor, root);
    const bundle = disguise?.bundle(plain) ?? plain;
    const words = disguise?.tellingWords(plain) ?? [];
    const lookAt = (bytes: Uint8Array, where: string): boolean => {
      const word = words.find((one) =>
        Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).includes(one),
      );
      if (word)
        summary.warnings.push({
          code: 'name-inside',
          message: `"${word}" occurs in ${where} of "${root.name}".`,
        });
      return word !== undefined;
    };
    async function* looked(hash: string, where: string): AsyncGenerator<Uint8Array> {
      let seam: Uint8Array = new Uint8Array();
      let isDone = words.length === 0;
      for await (const piece of streamBlob(actor.sql, hash)) {
        isDone ||= lookAt(Buffer.concat([seam, piece]), where);
        seam = piece.subarray(-SEAM_BYTES);
        yield piece;
      }
    }
    for (const hash of blobsOf(bundle)) {
      if (sent.size === sent.add(hash).size) continue;
      const file = plain.files.find(({ sha256 }) => sha256 === hash);
      const pieces = looked(hash, file ? `the file "${file.name}"` : 'a result');
      yield { name: `files/${hash}`, size: await blobSize(actor.sql, hash), pieces };
    }
    const texts = [
      bundle.records.map(({ fields }) => Object.values(fields)),
      bundle.results.map(({ value, settings }) => [value, settings]),
    ];
    lookAt(Buffer.from(JSON.stringify(texts)), 'a shared field or a result');
    yield jsonMember(`cases/${n}.json`, bundle);
    for (const { id } of plain.records) exported.add(id);
    summary.items += bundle.records.length - 1;
    summary.files += bundle.files.length;
  }

  function whole<Row extends { record: string; other?: string }>(rows: Row[], what: string): Row[] {
    const kept = rows.filter(
      ({ record, other = record }) => exported.has(record) && exported.has(other),
    );
    if (kept.length < rows.length)
      summary.warnings.push({
        code: `${what.toLowerCase()}-left-out`,
        message: `${what} left out, since their other item is in a case that is not exported: ${rows.length - kept.length}.`,
      });
    return kept;
  }

  async function* members(): AsyncGenerator<Member> {
    yield jsonMember('manifest.json', manifest);
    const sent = new Set<string>();
    for (const [i, root] of roots.entries()) {
      checkpoint(options, i / roots.length);
      yield* caseMembers(root, i + 1, sent);
    }
    const touching = (await decisions(actor, undefined)).filter(
      ({ record, other }) => exported.has(record) || exported.has(other),
    );
    yield jsonMember(
      'decisions.json',
      whole(touching, 'Decisions').map((one) => disguise?.decision(one) ?? one),
    );
    if (opinions.size > 0)
      yield jsonMember(
        'opinions.json',
        whole([...opinions.values()], 'Opinions').map((one) => disguise?.opinion(one) ?? one),
      );
  }

  await writeTarball(path, members());
  return summary;
}
