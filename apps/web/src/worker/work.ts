import {
  type Cell,
  DuctusError,
  type ProgressOptions,
  type Table,
  type Warning,
} from '@ductus/core';
import type { Block } from '@ductus/figures';
import type { DataByKind, Kind, ReadOptions } from '@ductus/io-formats';
import type { Given, Result, State } from '../job.js';

/** What a job found. */
export interface Outcome<View> extends Pick<Result<View>, 'view' | 'headline'> {
  table: Table;
  notes?: string[];
  figures(): Block[] | Promise<Block[]>;
  /** The modules' imports by name, then the lines that follow the reading of files. */
  code: { imports: Partial<Record<string, string>>; lines: string[] };
  /** Further files to save, by name. */
  extras?: Record<string, () => Promise<Uint8Array | string> | Uint8Array | string>;
}

export type Job<View, Edits> = (work: Work<Edits>) => Promise<Outcome<View>>;

/** A value as it is written in code. */
export const literal = (value: unknown): string => JSON.stringify(value) ?? 'undefined';

/** The plain values of an object, for a table's row. */
export const cellsOf = (object: object): Record<string, Cell> =>
  Object.fromEntries(
    Object.entries(object).filter(
      ([, value]) => typeof value === 'number' || typeof value === 'string',
    ),
  );

/** Data, the name of its file, and the code that reads it. */
export interface Loaded<Data> {
  data: Data;
  name: string;
  code: string;
}

const kept = new Map<string, { key: unknown[]; value: unknown }>();

/** One run of a job in the worker. */
export class Work<Edits> {
  readonly warnings = new Set<string>();
  readonly #used = new Set<string>();

  constructor(
    readonly job: string,
    readonly state: State<Edits>,
    readonly progress: ProgressOptions,
  ) {}

  get edits(): Partial<Edits> {
    return this.state.edits;
  }

  text<Value extends string = string>(name: string): Value {
    return String(this.state.settings[name] ?? '') as Value;
  }

  number(name: string): number | undefined {
    const value = this.state.settings[name];
    return typeof value === 'number' ? value : undefined;
  }

  given(input: string): Given[] {
    return this.state.files[input] ?? [];
  }

  warn(warnings: readonly Warning[], file?: string): void {
    for (const { message } of warnings) this.warnings.add(file ? `${file}: ${message}` : message);
  }

  /** Makes a value, or reuses the last one of this name while each part of the key is the same. */
  async keep<Value>(
    name: string,
    key: unknown[],
    make: () => Value | Promise<Value>,
  ): Promise<Value> {
    this.#used.add(name);
    const old = kept.get(name);
    if (old?.key.length === key.length && old.key.every((part, i) => part === key[i]))
      return old.value as Value;
    const value = await make();
    kept.set(name, { key, value });
    return value;
  }

  /** Frees what this run did not need. */
  tidy(): void {
    for (const name of kept.keys()) if (!this.#used.has(name)) kept.delete(name);
  }

  /** Reads a file as text, and names it in any error of `parse`. */
  async parse<Value>({ id, file }: Given, parse: (text: string) => Value): Promise<Value> {
    const { value, warnings } = await this.keep(id, [], async () => {
      const { decodeText } = await import('@ductus/io-formats');
      try {
        const decoded = decodeText(await bytesOf(file));
        return { ...decoded, value: parse(decoded.text) };
      } catch (thrown) {
        throw thrown instanceof DuctusError ? thrown.inFile(file.name) : thrown;
      }
    });
    this.warn(warnings, file.name);
    return value;
  }

  async read<K extends Kind>({ id, file }: Given, kind: K): Promise<Loaded<DataByKind[K]>> {
    const options: ReadOptions & { kind: K } = {
      name: file.name,
      kind,
      timeUnit: this.text<'s' | 'ms'>('timeUnit') || undefined,
      columns: this.text('columns') ? this.text('columns').split(',') : undefined,
      stepsPerMm: this.number('stepsPerMm'),
      sampleRateHz: this.number('sampleRateHz'),
      dpi: this.number('dpi'),
    };
    const { data, warnings } = await this.keep(id, [literal(options)], async () =>
      (await import('@ductus/io-formats')).read(await bytesOf(file), options),
    );
    this.warn(warnings, file.name);
    return { data, name: file.name, code: readingCode(file.name, { ...options, name: undefined }) };
  }

  /** The files of an input, in natural order, or else the samples. */
  async loadAll<K extends Kind>(
    input: string,
    kind: K,
    sample: [name: string, make: () => Promise<DataByKind[K][]>],
  ): Promise<Loaded<DataByKind[K]>[]> {
    const loaded: Loaded<DataByKind[K]>[] = [];
    for (const given of this.given(input)) loaded.push(await this.read(given, kind));
    if (loaded.length > 0) return loaded;
    if (Object.keys(this.state.files).length > 0)
      this.warnings.add(`${sample[0]} is still a synthetic sample.`);
    return (await this.keep(`sample ${input}`, [sample[0]], sample[1])).map((data, i) => {
      const name = sample[0].replace('#', String(i + 1));
      return { data, name, code: readingCode(name, { kind }) };
    });
  }

  async load<K extends Kind>(
    input: string,
    kind: K,
    [name, make]: [string, () => Promise<DataByKind[K]>],
  ): Promise<Loaded<DataByKind[K]>> {
    return (await this.loadAll(input, kind, [name, async () => [await make()]]))[0];
  }
}

export const readingCode = (name: string, options: ReadOptions): string =>
  `(await readFile(${literal(name)}, ${literal(options)})).data`;

/** Browsers cannot hold more in one piece. */
const MOST_BYTES = 2 ** 31 - 2 ** 21;

export async function bytesOf(file: File): Promise<Uint8Array> {
  if (file.size > MOST_BYTES)
    throw new DuctusError('limit-exceeded', 'A browser cannot open a file of 2 GiB or more.', {
      file: file.name,
    });
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    throw new DuctusError(
      'file-unavailable',
      'This cannot be read; it may be a folder, or have changed since it was chosen.',
      { file: file.name, cause },
    );
  }
}
