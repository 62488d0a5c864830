import { sha256Of } from '#platform';
import { DuctusError, type Raster, type Warning } from '@ductus/core';
import type { DataByKind, Kind, ReadResult } from '@ductus/io-formats';
import type { Reading } from '../definition/reading.js';
import { baseName, naturally, type Storage } from './storage.js';
import type { DescribedFile, FileSource, GivenFile } from './given-file.js';
import type { Ledger } from './ledger.js';
import type { Originals } from './originals.js';

/** What a file needs of its workspace. */
interface FileKeeper {
  storage: Storage;
  options: { include?(name: string): Uint8Array | undefined };
  ledger: Ledger;
  originals: Originals;
  warn(warnings: readonly Warning[], file?: string): void;
  about<Result>(file: string, task: () => Result | Promise<Result>): Promise<Result>;
  keep<Value>(name: unknown, key: unknown[], make: () => Value | Promise<Value>): Promise<Value>;
  described(given: GivenFile): DescribedFile;
  file(given: GivenFile, shared?: Reading, role?: string): InputFile;
}

/** Enough of a file to recognise its format. */
const HEAD_BYTES = 64;

const formats = (): Promise<typeof import('@ductus/io-formats')> => import('@ductus/io-formats');

async function bytesOfBlob(blob: Blob): Promise<Uint8Array> {
  const { requireFileSize } = await formats();
  await requireFileSize(blob.size, (count) => bytesOfBlob(blob.slice(0, count)));
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch (cause) {
    const reason = 'This cannot be read; it may be a folder, or have changed since it was chosen.';
    throw new DuctusError('file-unavailable', reason, { cause });
  }
}

/** One file of a run. Its errors and warnings name it, and what is read from it is hashed. */
export class InputFile {
  readonly name: string;
  /** How it is to be read. The run notes which options are looked at, and warns of the others. */
  readonly reading: Reading;
  readonly #work: FileKeeper;
  /** A report shows the original too, which need not be decoded again while the analysis holds it. */
  #image?: WeakRef<object>;

  constructor(
    readonly source: FileSource,
    work: FileKeeper,
  ) {
    const { name, bytes, data, files, ...own } = source.given;
    this.name = name;
    this.#work = work;
    if ((bytes ?? data ?? files) === undefined) work.originals.add(name);
    this.reading = work.ledger.watch({ ...source.shared, ...own }, files ? undefined : name);
  }

  /** The last part of its name. */
  get baseName(): string {
    return baseName(this.name);
  }

  warn(warnings: readonly Warning[]): void {
    this.#work.warn(warnings, this.name);
  }

  /** Runs work on this file's content, naming the file in any error. */
  about<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    return this.#work.about(this.name, task);
  }

  /** As `about`, for a method that returns warnings, which are passed on. */
  async analyse<Result extends { warnings: readonly Warning[] }>(
    task: () => Result | Promise<Result>,
  ): Promise<Result> {
    const result = await this.about(task);
    this.warn(result.warnings);
    return result;
  }

  #load(most?: number): Promise<Uint8Array> {
    const { bytes } = this.source.given;
    return this.about(() => {
      if (bytes instanceof Blob) return bytesOfBlob(most ? bytes.slice(0, most) : bytes);
      return bytes ?? this.#work.storage.read(this.#work.originals.sourceOf(this.name), most);
    });
  }

  /** Decodes the bytes, or reuses what an earlier run made of the same content. */
  async #decoded<Value>(
    key: unknown[],
    decode: (bytes: Uint8Array) => Value | Promise<Value>,
  ): Promise<Value> {
    const { given, shared, role } = this.source;
    const { ledger } = this.#work;
    const make = async () => {
      const bytes = await this.#load();
      const facts = { size: bytes.length, sha256: await sha256Of(bytes) };
      // A file that cannot be decoded is an input all the same.
      ledger.add({ inputs: [{ role, name: this.name, ...facts }], used: [] });
      return {
        value: await this.about(() => decode(bytes)),
        ...facts,
        used: ledger.usedBy(this.name),
      };
    };
    const reading = JSON.stringify({ ...shared, ...given, bytes: undefined });
    const { value, used, ...facts } = await (given.bytes
      ? this.#work.keep(given.bytes, [...key, reading], make)
      : make());
    ledger.add({ inputs: [{ role, name: this.name, ...facts }], used });
    return value;
  }

  /** Reads an EyeLink export on disk without holding its text. Any other file gives undefined. */
  async #streamed(): Promise<ReadResult | undefined> {
    const { storage, originals, ledger } = this.#work;
    const { isEyelinkStream, readEyelinkStream } = await formats();
    if (!storage.pieces || this.source.given.bytes) return undefined;
    if (!isEyelinkStream(await this.head(), this.reading)) return undefined;
    const { name } = this;
    const { value, ...facts } = await storage.pieces.read(
      originals.sourceOf(name),
      (pieces, sizeBytes) =>
        readEyelinkStream(pieces, { name, sizeBytes, encoding: this.reading.encoding }),
    );
    ledger.add({ inputs: [{ role: this.source.role, name, ...facts }], used: [] });
    return value;
  }

  bytes(): Promise<Uint8Array> {
    return this.#decoded(['bytes'], (bytes) => bytes);
  }

  /** Its first bytes, to tell formats apart. */
  async head(): Promise<Uint8Array> {
    return this.source.given.data
      ? new Uint8Array()
      : (await this.#load(HEAD_BYTES)).subarray(0, HEAD_BYTES);
  }

  async isImage(): Promise<boolean> {
    const { data } = this.source.given;
    return data ? 'channels' in Object(data) : (await formats()).isImage(await this.head());
  }

  /** Reads a file of any format, or of one kind. */
  async open<K extends Kind>(kind?: K): Promise<ReadResult<K>> {
    const { data } = this.source.given;
    if (data)
      return {
        format: 'data',
        kind: kind ?? this.reading.kind,
        data,
        warnings: [],
      } as unknown as ReadResult<K>;
    const fixed = {
      name: this.name,
      include: this.#work.options.include ?? this.#work.storage.includes?.(this.name),
      ...(kind && { kind }),
    };
    // The reading options stay behind their watch, so they are inherited and not copied.
    const options = Object.setPrototypeOf(fixed, this.reading) as typeof fixed;
    const streamed = kind === 'gaze' ? ((await this.#streamed()) as ReadResult<K>) : undefined;
    const result =
      streamed ??
      (await this.#decoded([kind], async (bytes) => (await formats()).read(bytes, options)));
    this.warn(result.warnings);
    if (result.kind === 'image') this.#image = new WeakRef(result.data);
    return result;
  }

  /** Names the picture that an analysis decoded by itself, so that a report shows that as the original. */
  holdsImage(image: Raster): void {
    this.#image = new WeakRef(image);
  }

  async read<K extends Kind>(kind: K): Promise<DataByKind[K]> {
    const held = kind === 'image' ? this.#image?.deref() : undefined;
    return (held as DataByKind[K] | undefined) ?? (await this.open(kind)).data;
  }

  /** Reads it as text, and hands that to a parser. Given `data` counts as parsed, unless it is text. */
  async parse<Value>(parser: (text: string) => Value | Promise<Value>): Promise<Value> {
    const { data } = this.source.given;
    if (data !== undefined)
      return typeof data === 'string' ? this.about(() => parser(data)) : (data as Value);
    const { text, warnings } = await this.#decoded(['text'], async (bytes) => {
      const decoded = (await formats()).decodeText(bytes, this.reading);
      if (decoded.text.includes('\0'))
        throw new DuctusError('wrong-kind', 'This is not a text file.');
      return decoded;
    });
    this.warn(warnings);
    return this.about(() => parser(text));
  }

  text(): Promise<string> {
    return this.parse(String);
  }

  /** What lies under this name, if anything. */
  async stat(): Promise<'file' | 'folder' | undefined> {
    const { bytes, data, files } = this.source.given;
    if (files) return 'folder';
    return (bytes ?? data) === undefined ? this.#work.storage.stat(this.name) : 'file';
  }

  /** Another file in the same role, which is read in the same way. */
  sibling(other: GivenFile): InputFile {
    const { name, bytes, data, files, ...own } = this.source.given;
    return new InputFile(
      { ...this.source, given: { ...own, ...this.#work.described(other) } },
      this.#work,
    );
  }

  /** A file that this one names, by a path from this one's folder. */
  beside(path: string, reading: Reading = {}): InputFile {
    const isAbsolute = /^([a-z]:)?[\\/]/i.test(path);
    const name = isAbsolute ? path : this.#work.storage.join(this.name, '..', path);
    return this.#work.file(name, reading, this.source.role);
  }

  /** Of a folder: the entries whose names match, in natural order. Given `files` are taken as they are. */
  async entries(pattern: RegExp = /./): Promise<InputFile[]> {
    const { storage } = this.#work;
    const { files } = this.source.given;
    if (files) return files.map((one) => this.sibling(one));
    return (await storage.list(this.name))
      .filter((name) => pattern.test(name) && !name.startsWith('.'))
      .sort(naturally())
      .map((name) => this.sibling(storage.join(this.name, name)));
  }
}
