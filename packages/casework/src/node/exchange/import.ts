import { DuctusError, type Warning } from '@ductus/core';
import type { z } from 'zod';
import type { ArchiveRecord, Stamp } from '../../data/records.js';
import { shaped } from '../../shapes.js';
import { Actor, type Writer } from '../access/actor.js';
import { addCollection } from '../access/collections.js';
import { formsIn, listsIn, saveForm, savePickList } from '../records/definitions.js';
import { fold, requireFreeNames, toRow } from '../records/record-rows.js';
import { putStream } from '../storage/blobs.js';
import { canonical, toJson } from '../storage/hashes.js';
import { byId, type Rows, select, type Table } from '../storage/rows.js';
import {
  blobsOf,
  BUNDLE,
  type Bundle,
  DECISIONS,
  FORMAT,
  MANIFEST,
  OPINIONS,
  type Manifest,
  VERSION,
} from './bundle.js';
import { bytesOf, type Member, readTarball } from './tarball.js';

/** Options of {@link Session.importCases}. */
export interface ImportOptions {
  /** The id of the collection for new cases. @defaultValue the one with the name that each had, which an admin's import adds if need be */
  collection?: string;
}

/** What an import did. */
export interface ImportSummary {
  /** Every case in the file, with the number of rows that were new here. */
  cases: { id: string; name: string; added: number }[];
  /** The sender's cover note, and the seal of their trail. */
  note?: string;
  seal: string;
  warnings: Warning[];
}

const FILES = 'files/';

const damaged = (reason: string): DuctusError => new DuctusError('damaged-file', reason);

async function parsed<T>(shape: z.ZodType<T>, member: Member): Promise<T> {
  const { name } = member;
  const bytes = await bytesOf(member);
  let value: unknown;
  try {
    value = toJson(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    throw damaged(`${name} is not valid JSON.`);
  }
  const { format, version } = (value ?? {}) as Partial<Manifest>;
  if (format === FORMAT && Number(version) > VERSION)
    throw new DuctusError(
      'unsupported',
      `This export is in version ${version}, and this release reads ${VERSION}; update Ductus.`,
    );
  return shaped(shape, value, name, 'damaged-file');
}

/** A case may speak only of itself and of files that came with it: a bare id or hash must not open another's. */
function requireClosed(bundle: Bundle, received: ReadonlySet<string>): void {
  const [root, ...items] = bundle.records;
  const ids = new Set(bundle.records.map(({ id }) => id));
  const { revisions, files, notes, results, provenance } = bundle;
  const isClosed =
    root.kind !== 'item' &&
    ids.size === bundle.records.length &&
    items.every(({ kind }) => kind === 'item') &&
    bundle.records.every(({ caseId }) => caseId === root.id) &&
    [revisions, files, notes, results, provenance].every((rows) =>
      rows.every(({ record }) => ids.has(record)),
    ) &&
    [...blobsOf(bundle)].every((hash) => received.has(hash));
  if (!isClosed)
    throw damaged(`The case "${root.name}" refers to something that is not in this export.`);
}

/** One import, inside one transaction. It only ever adds. */
class Import {
  readonly summary: ImportSummary;
  readonly #records = new Map<string, string>();

  constructor(
    private writer: Writer,
    readonly manifest: Manifest,
    readonly options: ImportOptions,
  ) {
    this.summary = { cases: [], note: manifest.note, seal: manifest.seal, warnings: [] };
  }

  async definitions(): Promise<void> {
    const { sql } = this.writer.actor;
    const [lists, forms] = [await listsIn(sql), await formsIn(sql)];
    for (const list of this.manifest.lists)
      if (!lists.some(({ name }) => name === list.name)) await savePickList(this.writer, list);
    for (const form of this.manifest.forms) {
      const own = forms.find(({ name }) => name === form.name);
      if (!own) await saveForm(this.writer, form);
      else if (canonical(own.fields) !== canonical(form.fields))
        this.summary.warnings.push({
          code: 'form-differs',
          message: `The form "${form.name}" differs from the sender's. Yours is kept, and so are all imported values.`,
        });
    }
  }

  async #collectionFor(name: string): Promise<string> {
    const { actor, change } = this.writer;
    const known = this.options.collection ?? actor.collections.find((one) => one.name === name)?.id;
    if (known !== undefined) return actor.collection(known, 'write').id;
    const { id } = await addCollection(this.writer, { name });
    this.writer = { change, actor: await Actor.load(actor.sql, actor.name) };
    return id;
  }

  async #addNew<T extends Exclude<Table, 'users' | 'collections' | 'forms' | 'lists'>>(
    table: T,
    rows: readonly (Rows[T] & Stamp)[],
  ): Promise<number> {
    const { change } = this.writer;
    const present = await select(change.sql, table, 'where id = any($1::text[])', [
      rows.map(({ id }) => id),
    ]);
    const seen = new Set(present.map(({ id }) => id));
    const fresh = rows.filter(({ id }) => seen.size < seen.add(id).size);
    await change.add(
      table,
      fresh.map((row) => ({ ...row, origin: row.origin ?? this.manifest.archive })),
    );
    return fresh.length;
  }

  /** Which of the records are here already. Those stay as they are. */
  async #kept(records: readonly ArchiveRecord[]): Promise<Set<string>> {
    const theirs = new Map(records.map((record) => [record.id, record]));
    const own = await select(this.writer.actor.sql, 'records', 'where id = any($1::text[])', [
      [...theirs.keys()],
    ]);
    for (const { id, caseId, kind, name, fields } of own) {
      const other = theirs.get(id);
      if (caseId !== other?.caseId || kind !== other.kind)
        throw new DuctusError('conflict', `"${other?.name}" has an id that is in use here.`);
      if (name !== other.name || canonical(fields) !== canonical(other.fields))
        this.summary.warnings.push({
          code: 'record-differs',
          message: `"${name}" differs from the sender's version. Yours is kept, and theirs is in the case's provenance.`,
        });
    }
    return new Set(own.map(({ id }) => id));
  }

  async case(bundle: Bundle): Promise<void> {
    const [root] = bundle.records;
    const { sql } = this.writer.actor;
    const own = await byId(sql, 'records', root.id);
    if (own) await this.writer.actor.record(root.id, 'write', Boolean(root.binnedWith));
    const collection = own?.collection ?? (await this.#collectionFor(bundle.collection));
    const kept = await this.#kept(bundle.records);
    const records = bundle.records.map((record) => ({ ...record, collection }));
    const live = records.filter(({ id, binnedWith }) => !kept.has(id) && !binnedWith);
    await requireFreeNames(
      sql,
      live.filter(({ kind }) => kind !== 'item'),
    );
    await requireFreeNames(
      sql,
      live.filter(({ kind }) => kind === 'item'),
    );
    const added =
      (await this.#addNew('records', records.map(toRow))) +
      (await this.#addNew(
        'revisions',
        bundle.revisions.filter(({ record }) => !kept.has(record)),
      )) +
      (await this.#addNew('files', bundle.files)) +
      (await this.#addNew(
        'notes',
        bundle.notes.map((note) => ({ ...note, words: fold(note.text) })),
      )) +
      (await this.#addNew('results', bundle.results)) +
      (await this.#addNew('provenance', bundle.provenance));
    const { change } = this.writer;
    const { archive, seal } = this.manifest;
    const entries = toJson({
      ...{ archive, seal, trail: bundle.trail },
      records: bundle.records.filter(({ id }) => kept.has(id)),
    });
    await change.add('provenance', [{ ...change.stamp(), record: root.id, entries }]);
    await change.log('import', root.id, { archive, seal, added });
    for (const { id } of records) this.#records.set(id, collection);
    this.summary.cases.push({ id: root.id, name: own?.name ?? root.name, added });
  }

  async pairs<T extends 'decisions' | 'opinions'>(
    table: T,
    rows: readonly Rows[T][],
  ): Promise<void> {
    for (const { record, other = record } of rows)
      for (const id of [record, other]) {
        const collection = this.#records.get(id);
        if (collection === undefined)
          throw damaged('A decision refers to an item that is not in this export.');
        this.writer.actor.collection(collection, 'decide');
      }
    const added = await this.#addNew(table, rows);
    if (added > 0) await this.writer.change.log(`import-${table}`, undefined, { added });
  }

  /** Each opinion must belong to an examination that came with it, and is of the same items. */
  async opinions(rows: readonly Rows['opinions'][]): Promise<void> {
    const ids = rows.map(({ examination }) => examination);
    const own = await select(this.writer.actor.sql, 'opinions', 'where id = any($1::text[])', [
      ids,
    ]);
    const firsts = new Map([...rows, ...own].map((row) => [row.id, row]));
    for (const { id, examination, record, other, stage } of rows) {
      const first = firsts.get(examination);
      if (
        first?.record !== record ||
        first.other !== other ||
        (stage === 'examination') !== (id === examination)
      )
        throw damaged('An opinion refers to an examination that is not in this export.');
    }
    await this.pairs('opinions', rows);
  }
}

export async function importCases(
  writer: Writer,
  path: string,
  options: ImportOptions,
): Promise<ImportSummary> {
  const { sql } = writer.actor;
  const received = new Set<string>();
  let run: Import | undefined;
  try {
    for await (const member of readTarball(path)) {
      const { name, size, pieces } = member;
      if (!run) {
        if (name !== 'manifest.json')
          throw new DuctusError('unknown-format', 'This is not an export of Ductus cases.');
        run = new Import(writer, await parsed(MANIFEST, member), options);
        await run.definitions();
      } else if (name.startsWith('cases/')) {
        const bundle = await parsed(BUNDLE, member);
        requireClosed(bundle, received);
        await run.case(bundle);
      } else if (name === 'decisions.json')
        await run.pairs('decisions', await parsed(DECISIONS, member));
      else if (name === 'opinions.json') await run.opinions(await parsed(OPINIONS, member));
      else if (name.startsWith(FILES)) {
        sql.requireSpace?.(size);
        await putStream(sql, name.slice(FILES.length), pieces);
        received.add(name.slice(FILES.length));
      } else throw damaged(`The member "${name}" is changed, or does not belong in an export.`);
    }
    if (!run) throw new DuctusError('empty-input', 'This export is empty.');
  } catch (thrown) {
    throw thrown instanceof DuctusError ? thrown.inFile(path) : thrown;
  }
  return run.summary;
}
