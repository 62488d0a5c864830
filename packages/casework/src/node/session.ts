import { setTimeout } from 'node:timers/promises';
import { checkpoint, DuctusError, messageOf, type ProgressOptions } from '@ductus/core';
import type { Collection, Rights, User, UserChange } from '../data/access.js';
import type { Conclusion, ArchivedExamination, NewExamination } from '../data/examinations.js';
import type { Job, JobOptions, SearchJobOptions } from '../data/jobs.js';
import type { Method } from '../data/methods.js';
import type { RecordPage, Query } from '../data/queries.js';
import type {
  ArchiveRecord,
  Candidate,
  Contents,
  Decision,
  Json,
  NewFile,
  NewRecord,
  Note,
  RecordEdit,
  Result,
  StoredFile,
} from '../data/records.js';
import type { TrailEntry, TrailQuery, Verification } from '../data/trail.js';
import type { Form, PickList } from '../forms.js';
import { Actor, type Writer } from './access/actor.js';
import { addCollection, setRights } from './access/collections.js';
import { logIn, preparedUser, storeUser, toUser } from './access/users.js';
import {
  exportable,
  exportCases,
  type ExportOptions,
  type ExportSummary,
} from './exchange/export.js';
import { importCases, type ImportOptions, type ImportSummary } from './exchange/import.js';
import { repeatable, rerun, type Rerun } from './jobs/rerun.js';
import { cancel, hasWorker, isOver, jobs, requireRunnable } from './jobs/status.js';
import { methodNamed, submitAnalysis, submitSearch } from './jobs/submit.js';
import type { WorkOptions } from './jobs/worker.js';
import { addCase, addFiles, addItems, addNote } from './records/add.js';
import { discard, purge, restore } from './records/bin.js';
import { candidates, decide, decisions, standing } from './records/decisions.js';
import { formsIn, listsIn, saveForm, savePickList } from './records/definitions.js';
import { edit } from './records/edit.js';
import { addLaterOpinion, examinations, examine } from './records/examinations.js';
import { find } from './records/find.js';
import { toRecord } from './records/record-rows.js';
import { addResult, contents, type NewResult } from './records/results.js';
import { getBlobs, streamBlob } from './storage/blobs.js';
import type { Database } from './storage/database.js';
import { partsOf, select } from './storage/rows.js';
import { requireScrubbingSpace, scrub } from './storage/scrub.js';
import { reading, writing } from './trail/change.js';
import { currentSeal, trailEntries } from './trail/entries.js';
import { verify } from './trail/verify.js';

const WAIT_POLL_MS = 50;
const WORKER_TIMEOUT_MS = 10_000;
const LOOK_FOR_WORKER_MS = 1000;

/**
 * One user's way into an archive. Every call is one transaction, which checks the user's rights as
 * they stand then. What the user may not read is `not-found`; what they may read but not do is `not-allowed`.
 */
export class Session {
  readonly #database: Database;
  readonly #user: string;
  readonly #methods: readonly Method[];
  readonly #work: (options: WorkOptions) => Promise<void>;

  /** @internal */
  constructor(
    database: Database,
    user: string,
    methods: readonly Method[],
    work: (options: WorkOptions) => Promise<void>,
  ) {
    this.#database = database;
    this.#user = user;
    this.#methods = methods;
    this.#work = work;
  }

  /** The name of the user who is logged in. */
  get user(): string {
    return this.#user;
  }

  #read<T>(work: (actor: Actor) => T | Promise<T>): Promise<T> {
    return reading(this.#database, async (sql) => work(await Actor.load(sql, this.#user)));
  }

  #write<T>(work: (writer: Writer) => Promise<T>): Promise<T> {
    return writing(this.#database, this.#user, async (change) =>
      work({ change, actor: await Actor.load(change.sql, this.#user) }),
    );
  }

  /** Every user. */
  users(): Promise<User[]> {
    return this.#read(async ({ sql }) => (await select(sql, 'users', 'order by id')).map(toUser));
  }

  /** Adds a user, or changes the parts given. For admins. */
  async saveUser(user: UserChange): Promise<User> {
    const prepared = await preparedUser(this.#database, user);
    return this.#write(({ actor, change }) => {
      actor.requireAdmin('change users');
      return storeUser(change, prepared);
    });
  }

  /** Changes the user's own password. */
  async changePassword(present: string | undefined, password: string): Promise<void> {
    await logIn(this.#database, this.#user, present);
    const prepared = await preparedUser(this.#database, { name: this.#user, password });
    await this.#write(({ change }) => storeUser(change, prepared));
  }

  /** The collections that the user may read. */
  collections(): Promise<Collection[]> {
    return this.#read((actor) => actor.collections);
  }

  /** For admins, or with `share` on the parent. Without rights or a parent, only admins see it. */
  addCollection(collection: {
    name: string;
    parent?: string;
    rights?: Rights;
  }): Promise<Collection> {
    return this.#write((writer) => addCollection(writer, collection));
  }

  /** Replaces a collection's rules. Needs `share`. */
  setRights(collection: string, rights: Rights): Promise<void> {
    return this.#write((writer) => setRights(writer, collection, rights));
  }

  /** Every form. */
  forms(): Promise<Form[]> {
    return this.#read(({ sql }) => formsIn(sql));
  }

  /** Adds or changes a form. Stored values are never touched. For admins. */
  saveForm(form: Form): Promise<Form> {
    return this.#write((writer) => saveForm(writer, form));
  }

  /** Every pick list. */
  pickLists(): Promise<PickList[]> {
    return this.#read(({ sql }) => listsIn(sql));
  }

  /** Adds or changes a pick list. For admins. */
  savePickList(list: PickList): Promise<PickList> {
    return this.#write((writer) => savePickList(writer, list));
  }

  /** Adds a case or subject to the collection of this id. */
  addCase(
    collection: string,
    record: NewRecord & { kind?: 'case' | 'subject' },
  ): Promise<ArchiveRecord> {
    return this.#write((writer) => addCase(writer, collection, record));
  }

  /** Adds items with their files, all or none. */
  addItems(caseId: string, items: readonly NewRecord[]): Promise<ArchiveRecord[]> {
    return this.#write((writer) => addItems(writer, caseId, items));
  }

  /** Adds originals to a case or item. */
  addFiles(record: string, files: readonly NewFile[]): Promise<StoredFile[]> {
    return this.#write((writer) => addFiles(writer, record, files));
  }

  /** Adds a note, which cannot be changed. */
  addNote(record: string, note: Pick<Note, 'text' | 'rating'>): Promise<Note> {
    return this.#write((writer) => addNote(writer, record, note));
  }

  /** Stores a result that was worked out elsewhere. */
  addResult(record: string, result: NewResult): Promise<Result> {
    return this.#write((writer) => addResult(writer, record, result));
  }

  /** Changes a record, and keeps the version before. */
  edit(record: string, changes: RecordEdit): Promise<ArchiveRecord> {
    return this.#write((writer) => edit(writer, record, changes));
  }

  /** Puts an item, or a case with its items, in the recycle bin. */
  discard(record: string, reason: string): Promise<void> {
    return this.#write((writer) => discard(writer, record, reason));
  }

  /** Takes a record out of the recycle bin. */
  restore(record: string): Promise<void> {
    return this.#write((writer) => restore(writer, record));
  }

  /** Removes a record in the bin for good, with all that it holds, and then scrubs. For admins. */
  async purge(record: string, reason: string): Promise<void> {
    await this.#write((writer) => purge(writer, record, reason));
    await this.scrub().catch((cause: unknown) => {
      const message = `The record is removed, but its bytes may remain on disk until the archive is scrubbed: ${messageOf(cause)}`;
      throw new DuctusError('database-unavailable', message, { cause });
    });
  }

  /** Writes the tables anew, so that no bytes of purged records remain in them. Others wait meanwhile. For admins. */
  async scrub(): Promise<void> {
    await this.#read((actor) => {
      actor.requireAdmin('scrub the archive');
      return requireScrubbingSpace(actor.sql);
    });
    await scrub(this.#database);
  }

  /** Filters, searches, sorts and pages. */
  find(query: Query = {}): Promise<RecordPage> {
    return this.#read((actor) => find(actor, query));
  }

  /** A record with its files, notes and results. */
  contents(record: string): Promise<Contents> {
    return this.#read((actor) => contents(actor, record));
  }

  /** Every version of a record, oldest first. */
  history(record: string): Promise<ArchiveRecord[]> {
    return this.#read(async (actor) => {
      const present = toRecord(await actor.record(record, 'read'));
      const earlier = (await partsOf(actor.sql, 'revisions', [record])).map(({ state }) => state);
      return [...earlier.sort((a, b) => a.version - b.version), present];
    });
  }

  /** For each import of a case: the sender's archive, seal and trail, and their version of records that were here already. */
  provenance(caseId: string): Promise<Json[]> {
    return this.#read(async (actor) => {
      await actor.record(caseId, 'read');
      return (await partsOf(actor.sql, 'provenance', [caseId])).map(({ entries }) => entries);
    });
  }

  #logRead(file: string): Promise<string> {
    return this.#write(async ({ actor, change }) => {
      const { record, sha256 } = await actor.part('files', file);
      await change.log('read-file', (await actor.record(record, 'read')).caseId, { file });
      return sha256;
    });
  }

  /** An original, checked against its hash. The read enters the trail. */
  async readFile(file: string): Promise<Uint8Array> {
    return (await getBlobs(this.#database, [await this.#logRead(file)]))[0];
  }

  /** As `readFile`, a piece at a time. If the file is damaged, it throws in place of the last piece. */
  async *streamFile(file: string): AsyncGenerator<Uint8Array> {
    yield* streamBlob(this.#database, await this.#logRead(file));
  }

  /** The binary part of a result, if it has one. */
  readOutput(result: string): Promise<Uint8Array | undefined> {
    return this.#read(async (actor) => {
      const { output } = await actor.part('results', result);
      return output === undefined ? undefined : (await getBlobs(actor.sql, [output]))[0];
    });
  }

  /** Queues an analysis of each record, and returns the job's id. */
  analyse(method: string, records: readonly string[], options: JobOptions = {}): Promise<string> {
    return this.#write((writer) =>
      submitAnalysis(writer, methodNamed(this.#methods, method), records, options),
    );
  }

  /** Queues a search for items like this one. `unprepared` counts those left out for want of the analysis that it searches. */
  search(
    method: string,
    item: string,
    options: SearchJobOptions = {},
  ): Promise<{ job: string; unprepared: number }> {
    return this.#write((writer) =>
      submitSearch(writer, methodNamed(this.#methods, method), item, options),
    );
  }

  /** The user's latest hundred jobs, or everyone's for an admin. */
  jobs(): Promise<Job[]> {
    return this.#read((actor) => jobs(actor));
  }

  /** One job as it stands. */
  job(id: string): Promise<Job> {
    return this.#read(async (actor) => (await jobs(actor, id))[0]);
  }

  /**
   * Waits until a job is over. With `work`, which is the default in a folder, this process takes tasks meanwhile.
   *
   * @throws `not-found` if on a server no worker for the job has run for `workerTimeoutMs` (10 s). The job stays queued.
   */
  async wait(
    id: string,
    options: ProgressOptions & { work?: boolean; workerTimeoutMs?: number } = {},
  ): Promise<Job> {
    const { workerTimeoutMs = WORKER_TIMEOUT_MS } = options;
    let workerSeenAt = performance.now();
    let job = await this.job(id);
    const stop = new AbortController();
    const isWorking = !isOver(job) && (options.work ?? this.#database.embedded);
    if (isWorking)
      await requireRunnable(this.#database, id, methodNamed(this.#methods, job.method));
    const worker = isWorking
      ? this.#work({ signal: stop.signal, pollMs: WAIT_POLL_MS })
      : undefined;
    const halted = worker?.then(() => {
      throw new DuctusError('aborted', 'The archive was closed.');
    });
    halted?.catch(() => undefined);
    try {
      for (; !isOver(job); job = await this.job(id)) {
        checkpoint(options, job.progress);
        const unseenMs =
          isWorking || this.#database.embedded ? -1 : performance.now() - workerSeenAt;
        if (unseenMs > Math.min(LOOK_FOR_WORKER_MS, workerTimeoutMs)) {
          if (await hasWorker(this.#database, id)) workerSeenAt = performance.now();
          else if (unseenMs > workerTimeoutMs)
            throw new DuctusError(
              'not-found',
              `No worker for "${job.method}" is running, so job ${id} stays queued. Start "ductus worker" or archive.work(), or wait with { work: true }.`,
            );
        }
        await Promise.race([
          setTimeout(WAIT_POLL_MS + job.tasks / 20),
          ...(halted ? [halted] : []),
        ]);
      }
      return job;
    } finally {
      stop.abort();
      await worker;
    }
  }

  /** Stops a job. Results that are stored already stay. */
  cancel(job: string): Promise<void> {
    return this.#write((writer) => cancel(writer, job));
  }

  /** Repeats a result here, on its recorded inputs and settings, and compares. Numbers within the relative `tolerance` are equal. */
  async rerun(
    result: string,
    options: ProgressOptions & { tolerance?: number } = {},
  ): Promise<Rerun> {
    const stored = await this.#read((actor) => repeatable(actor, result));
    const found = await rerun(
      this.#database,
      methodNamed(this.#methods, stored.method),
      stored,
      options,
    );
    await this.#write(async ({ actor, change }) => {
      const { caseId } = await actor.record(stored.record, 'read');
      await change.log('rerun', caseId, { result, same: found.same, ...found.packageVersions });
    });
    return found;
  }

  /** The lists of a search's result, without the items that the user may not read. */
  candidates(result: string): Promise<Candidate[]> {
    return this.#read((actor) => candidates(actor, result));
  }

  /** Confirms or rejects a pair, or withdraws that. Needs `decide` on both items. */
  decide(
    item: string,
    other: string,
    decision: Pick<Decision, 'verdict' | 'reason'>,
  ): Promise<Decision> {
    return this.#write((writer) => decide(writer, item, other, decision));
  }

  /** The decisions that hold, on one case or item or on all. `history` adds those that were withdrawn. */
  decisions(options: { record?: string; history?: boolean } = {}): Promise<Decision[]> {
    return this.#read(async (actor) => {
      const all = await decisions(actor, options.record);
      return options.history ? all : standing(all);
    });
  }

  /** Records an examiner's conclusion on an item or a pair, which others do not see until it is verified. Needs `decide` on each item. */
  examine(item: string, examination: NewExamination): Promise<ArchivedExamination> {
    return this.#write((writer) => examine(writer, item, examination));
  }

  /** Records the blind conclusion of a second examiner, and returns both. */
  verifyExamination(examination: string, conclusion: Conclusion): Promise<ArchivedExamination> {
    return this.#write((writer) =>
      addLaterOpinion(writer, examination, 'verification', conclusion),
    );
  }

  /** Adds a later opinion, such as a supervisor's on a disagreement. The earlier ones stay. */
  reviewExamination(examination: string, conclusion: Conclusion): Promise<ArchivedExamination> {
    return this.#write((writer) => addLaterOpinion(writer, examination, 'review', conclusion));
  }

  /** The examinations of one case or item, or all, oldest first. */
  examinations(options: { record?: string } = {}): Promise<ArchivedExamination[]> {
    return this.#read((actor) => examinations(actor, options.record));
  }

  /** Entries of the audit trail, oldest first. */
  trail(query: TrailQuery = {}): Promise<TrailEntry[]> {
    return this.#read((actor) => trailEntries(actor, query));
  }

  /** The number and hash of the trail's last entry, to keep elsewhere and give to `verify` later. */
  seal(): Promise<string> {
    return this.#read(({ sql }) => currentSeal(sql));
  }

  /** Checks the chain, and every row and file against it. For admins. */
  verify(options: ProgressOptions & { seal?: string } = {}): Promise<Verification> {
    return this.#read((actor) => {
      actor.requireAdmin('verify the archive');
      return verify(actor.sql, options);
    });
  }

  /** Writes cases to one `.tar.gz` file. Needs `export`. */
  async exportCases(
    cases: readonly string[],
    path: string,
    options: ExportOptions = {},
  ): Promise<ExportSummary> {
    // Logged first, so that nothing leaves without an entry.
    await this.#write(async ({ actor, change }) => {
      for (const { id } of await exportable(actor, cases, path, options))
        await change.log('export', id, { pseudonyms: options.pseudonymKey !== undefined });
    });
    return this.#read(async (actor) =>
      exportCases(actor, await exportable(actor, cases, path, options), path, options),
    );
  }

  /** Adds what an export holds and this archive lacks, all or nothing. Nothing here is overwritten. */
  importCases(path: string, options: ImportOptions = {}): Promise<ImportSummary> {
    return this.#write((writer) => importCases(writer, path, options));
  }
}
