import { DuctusError, messageOf, type Warning } from '@ductus/core';
import type { SampleByKind, SourceKind } from '../sources/samples.js';
import { onOneClock, type Recording, type Stream } from './recording.js';

/** Where a recording is written while it runs, such as `fileJournal` of `@ductus/devices/node`. */
export interface Journal {
  /** Appends whole lines, in the order of the calls. */
  write(text: string): unknown;
  close(): unknown;
}

const FORMAT = 'ductus-journal';
const VERSION = 1;
/** Keeps the buffer small when samples come faster than the flush timer. */
const MAX_BUFFERED_LINES = 2000;

type Ending = Pick<Recording, 'durationMs' | 'stoppedBy' | 'warnings'>;

/** Buffers a journal's lines. A disk that fails gives a warning, and the recording goes on in memory. */
export class JournalWriter {
  #lines: string[] = [];
  #failed = false;
  readonly #pending = new Set<Promise<void>>();

  constructor(
    private readonly journal: Journal,
    private readonly warnings: Warning[],
    streams: Record<string, Stream>,
  ) {
    const devices = Object.entries(streams).map(([name, { capabilities }]) => ({
      name,
      capabilities,
    }));
    this.add({ format: FORMAT, version: VERSION, devices });
    this.flush();
  }

  add(entry: object): void {
    if (this.#lines.push(JSON.stringify(entry)) >= MAX_BUFFERED_LINES) this.flush();
  }

  flush(): void {
    const lines = this.#lines.splice(0);
    if (lines.length === 0 || this.#failed) return;
    const writing = this.#guard(() => this.journal.write(`${lines.join('\n')}\n`));
    this.#pending.add(writing);
    void writing.then(() => this.#pending.delete(writing));
  }

  async close(ending: Ending): Promise<void> {
    this.add(ending);
    this.flush();
    await Promise.all(this.#pending);
    await this.#guard(() => this.journal.close());
  }

  async #guard(work: () => unknown): Promise<void> {
    try {
      await work();
    } catch (cause) {
      const message = `The journal is incomplete, since writing failed: ${messageOf(cause)}`;
      if (!this.#failed) this.warnings.push({ code: 'journal-failed', message });
      this.#failed = true;
    }
  }
}

interface Header {
  format?: string;
  version?: number;
  devices?: { name: string; capabilities?: Stream['capabilities'] }[];
}
type Entry = [number, SampleByKind[SourceKind]?] | Partial<Recording>;

/** JSON writes NaN as null. */
function parseLine(line: string): object | undefined {
  try {
    const reviver = (_: string, value: unknown): unknown => value ?? NaN;
    const value: unknown = JSON.parse(line, line.includes('null') ? reviver : undefined);
    return typeof value === 'object' && value ? value : undefined;
  } catch {
    return undefined;
  }
}

function streamsOf(firstLine: string): [string, Stream][] {
  const { format, version, devices }: Header = parseLine(firstLine) ?? {};
  if (format !== FORMAT)
    throw new DuctusError('unknown-format', 'This is not the journal of a Ductus recording.');
  if (version !== VERSION)
    throw new DuctusError('unsupported', `This journal has version ${version}; update Ductus.`);
  const damaged = new DuctusError('damaged-file', 'The list of devices is damaged.', { line: 1 });
  if (!Array.isArray(devices)) throw damaged;
  return devices.map(({ name, capabilities }) => {
    if (!capabilities?.kind) throw damaged;
    return [name, { capabilities, samples: [] }];
  });
}

/**
 * Reads a journal, whether its recording ended properly or was killed.
 *
 * @example
 * const recording = parseJournal(await readFile('trial.jsonl', 'utf8'));
 */
export function parseJournal(text: string): Recording {
  if (text.trim() === '') throw new DuctusError('empty-input', 'The journal is empty.');
  const [header, ...lines] = text.trim().split(/\r\n?|\n/);
  const streams = streamsOf(header);
  const facts: Partial<Recording> = {};
  const damaged: number[] = [];
  let lastMs = 0;
  lines.forEach((line, index) => {
    if (line.trim() === '') return;
    const entry = parseLine(line) as Entry | undefined;
    if (entry && !Array.isArray(entry)) return void Object.assign(facts, entry);
    const [device, sample] = entry ?? [-1];
    if (!streams[device] || !sample || !Number.isFinite(sample.timeMs))
      return void damaged.push(index + 2);
    streams[device][1].samples.push(sample);
    lastMs = Math.max(lastMs, sample.timeMs);
  });
  const { startedAt, durationMs = lastMs, stoppedBy = 'interrupted', warnings = [] } = facts;
  if (stoppedBy === 'interrupted') {
    const message = `The recording was interrupted; ${(lastMs / 1000).toFixed(1)} s were recovered.`;
    warnings.push({ code: 'cut-off', message });
    if (damaged.at(-1) === lines.length + 1) damaged.pop();
  }
  if (damaged.length > 0) {
    const message = `Damaged lines were left out: ${damaged.length}, from line ${damaged[0]}.`;
    warnings.push({ code: 'damaged-lines', message });
  }
  const byName = Object.fromEntries(streams);
  return onOneClock({ startedAt, durationMs, stoppedBy, streams: byName, warnings });
}
