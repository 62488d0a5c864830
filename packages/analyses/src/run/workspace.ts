import { sha256Of } from '#platform';
import { DuctusError, type ProgressOptions, type Raster, type Warning } from '@ductus/core';
import type { Content } from '@ductus/io-formats';
import type { Reading } from '../definition/reading.js';
import type { Failure } from './plan.js';
import { InputFile } from './input-file.js';
import { described, type DescribedFile, type GivenFile } from './given-file.js';
import { type HashedInput, Ledger } from './ledger.js';
import type { Memo } from './memo.js';
import { memoryStorage } from './memory-storage.js';
import { Originals } from './originals.js';
import type { Piecewise, Storage } from './storage.js';
import type { VideoDecoder } from './video-decoder.js';

/** What a host lends to a run. */
export interface WorkspaceOptions extends ProgressOptions {
  /** Where paths lead. @defaultValue an empty place in memory */
  storage?: Storage;
  /** Lets outputs replace files that exist. @defaultValue false */
  overwrite?: boolean;
  /** The host's own outputs, which a folder or a mask must not take in. */
  passOver?: readonly (string | undefined)[];
  /** How single files are to be read, by path. It reaches the files of folders and masks too. */
  readingByFile?: Readonly<Record<string, Reading>>;
  /** The host saves the rows to a file, so a long listing need not be shown as well. */
  savesRows?: boolean;
  /** Where there is no disk: finds a file that goes with an input, such as a BIDS sidecar, by its name. */
  include?(name: string): Uint8Array | undefined;
  /** Turns a video into frames. @defaultValue ffmpeg in Node, and none in a browser */
  decodeVideo?: VideoDecoder;
  memo?: Memo;
  /** The host's own workspace, whose outputs must not harm this run's inputs either. */
  host?: Workspace;
  onWarning?(warning: Warning): void;
  /** Called as the files of a batch are done. */
  onFiles?(done: number, total: number): void;
}

/** The files and the warnings of one run. */
export class Workspace {
  readonly storage: Storage;
  /** For a method that can report its progress and be stopped. */
  readonly progress: ProgressOptions;
  readonly warnings: Warning[] = [];
  /** What was saved, by name. The bytes are kept only where no storage was given. */
  readonly saved = new Map<string, Uint8Array | undefined>();
  /** The files of batches that could not be analysed; undefined if there was no batch. */
  failed?: Failure[];
  /** @internal */
  readonly ledger = new Ledger();
  /** The size and hash of each file that was saved whole. */
  readonly written = new Map<string, HashedInput>();
  /** @internal */
  readonly originals: Originals;
  readonly #messages = new Set<string>();

  constructor(
    readonly options: WorkspaceOptions = {},
    /** The names that the caller gave a value. */
    readonly given: ReadonlySet<string> = new Set(),
  ) {
    this.storage = options.storage ?? memoryStorage();
    this.originals = options.host?.originals ?? new Originals(this.storage);
    this.progress = { onProgress: options.onProgress, signal: options.signal };
  }

  /** The files that have been read. */
  get inputs(): HashedInput[] {
    return this.ledger.entries.inputs;
  }

  /** Records warnings, each once, naming the file that they are about. */
  warn(warnings: readonly Warning[], file?: string): void {
    for (const { code, message: reason } of warnings) {
      const warning = { code, message: file ? `${file}: ${reason}` : reason };
      if (this.#messages.has(warning.message)) continue;
      this.#messages.add(warning.message);
      this.warnings.push(warning);
      this.options.onWarning?.(warning);
    }
  }

  /** Warns of each of these settings that was given. The reason follows its name: "applies only to scans". */
  warnUnused(names: readonly string[], reason: string): void {
    const given = names.filter((name) => this.given.has(name));
    this.warn(
      given.map((name) => ({
        code: 'option-unused',
        message: `\`${name}\` was not used: it ${reason}.`,
      })),
    );
  }

  /** Runs work, naming a file or several in any error. */
  async about<Result>(
    files: string | readonly { name: string }[],
    task: () => Result | Promise<Result>,
  ): Promise<Result> {
    try {
      return await task();
    } catch (thrown) {
      const place = typeof files === 'string' ? files : files.map(({ name }) => name).join(', ');
      throw thrown instanceof DuctusError ? thrown.inFile(place) : thrown;
    }
  }

  /** Makes a value or, where the host has a memo, reuses the last one of this name and key. */
  async keep<Value>(
    name: unknown,
    key: unknown[],
    make: () => Value | Promise<Value>,
  ): Promise<Value> {
    return this.options.memo ? this.options.memo.keep(name, key, make) : make();
  }

  /** @internal */
  described(given: GivenFile): DescribedFile {
    const file = described(given);
    const { identity } = this.storage;
    const own = Object.entries(this.options.readingByFile ?? {}).find(
      ([path]) => identity(path) === identity(file.name),
    );
    return own ? { ...file, ...own[1] } : file;
  }

  /** A file to read. Its own reading options come before the shared ones. */
  file(given: GivenFile, shared: Reading = {}, role?: string): InputFile {
    return new InputFile({ given: this.described(given), shared, role }, this);
  }

  /** Refuses, before any work is done, to overwrite a file. */
  async requireFree(paths: readonly (string | undefined)[]): Promise<void> {
    for (const file of this.options.overwrite ? [] : paths) {
      if (file !== undefined && (await this.storage.stat(file)))
        throw new DuctusError(
          'file-exists',
          'This file exists; choose another name, or allow it to be replaced (`overwrite`).',
          { file },
        );
    }
  }

  /** As `requireFree`. An edit history is worthless without its original, so nothing may replace one. */
  async requireOutputs(
    originals: readonly ({ name: string } | undefined)[],
    outputs: readonly (string | undefined)[],
  ): Promise<void> {
    const { identity } = this.storage;
    const kept = originals.flatMap((original) => (original ? identity(original.name) : []));
    const file = outputs.find((path) => path !== undefined && kept.includes(identity(path)));
    if (file)
      throw new DuctusError('file-exists', 'This is the original; write to another file.', {
        file,
      });
    await this.requireFree(outputs);
  }

  async #keepOriginal(path: string): Promise<void> {
    const copy = await this.originals.keep(path);
    if (copy)
      this.warn(
        [
          {
            code: 'original-kept',
            message: `This output is also an input. The original is kept as ${copy}`,
          },
        ],
        path,
      );
  }

  /** Adds to the end of a file what `addition` makes of its present bytes. */
  async append(path: string, addition: (old: Uint8Array) => Uint8Array): Promise<void> {
    const { storage } = this;
    await this.#keepOriginal(path);
    if (storage.append) await storage.append(path, addition);
    else {
      const old = (await storage.stat(path)) ? await storage.read(path) : new Uint8Array();
      await storage.write(
        path,
        new Uint8Array(await new Blob([old, addition(old)] as BlobPart[]).arrayBuffer()),
      );
    }
    this.saved.set(path, this.options.storage ? undefined : await storage.read(path));
  }

  /** Writes a file. An input that it would replace is first copied. With `replace`, it is a fuller version of one that was read. */
  async save(path: string, content: Uint8Array | string, { replace = false } = {}): Promise<void> {
    if (!replace) {
      await this.requireFree([path]);
      await this.#keepOriginal(path);
    }
    const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    await this.storage.write(path, bytes);
    this.saved.set(path, this.options.storage ? undefined : bytes);
    this.written.set(path, { name: path, size: bytes.length, sha256: await sha256Of(bytes) });
  }

  /** As `save`, for a file too long to hold. The storage must have `pieces`. */
  async savePieces(path: string, pieces: AsyncIterable<Uint8Array>): Promise<void> {
    await this.requireFree([path]);
    await this.#keepOriginal(path);
    const { size, sha256 } = await (this.storage.pieces as Piecewise).write(path, pieces);
    this.saved.set(path, undefined);
    this.written.set(path, { name: path, size, sha256 });
  }

  /** Writes data in the format that the path's extension names. */
  async saveContent(path: string, content: Content): Promise<void> {
    const { write } = await import('@ductus/io-formats');
    await this.save(
      path,
      await write(content, { name: path, onWarning: (warning) => this.warn([warning], path) }),
    );
  }

  saveImage(path: string, data: Raster): Promise<void> {
    return this.saveContent(path, { kind: 'image', data });
  }
}
