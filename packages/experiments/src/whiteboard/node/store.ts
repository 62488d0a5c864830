import {
  closeSync,
  existsSync,
  ftruncateSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { DuctusError, messageOf } from '@ductus/core';
import { z } from 'zod';
import { parseShaped } from '../../stored.js';
import type { Entry } from '../live/room.js';

const STUDY = z.object({
  version: z.literal(1),
  /** Tells whether a plan is the one that the study began with. */
  plan: z.object({
    subjects: z.number(),
    rounds: z.unknown(),
    options: z.record(z.string(), z.unknown()),
  }),
  seed: z.number(),
  port: z.number(),
  /** The experimenter's, and then the subjects'. */
  tokens: z.array(z.string()),
  round: z.number(),
});

/** Enough to save most writes, and so few that many pairs writing at once delay nobody. */
const MOST_DEFERRED = 6;

export type StoredStudy = z.infer<typeof STUDY>;

function at<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (cause) {
    throw cause instanceof DuctusError
      ? cause
      : new DuctusError('file-unavailable', messageOf(cause), { file, cause });
  }
}

/** One pair's round, as lines of JSON: its heading, and then its entries. */
export class RoomJournal<Heading> {
  readonly heading: Heading;
  /** What it held when it was opened. */
  readonly entries: Entry[];
  private readonly handle: number;
  private length: number;
  private readonly deferred: object[] = [];

  constructor(
    private readonly file: string,
    fresh: () => Heading,
  ) {
    const bytes = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
    // A last line without its end was cut off by a crash. It was never confirmed, and is sent again.
    this.length = bytes.lastIndexOf('\n') + 1;
    const [heading, ...entries] = bytes
      .toString('utf8', 0, this.length)
      .split('\n')
      .slice(0, -1)
      .map((line, i): unknown => {
        try {
          return JSON.parse(line);
        } catch (cause) {
          throw new DuctusError(
            'damaged-file',
            'This line of the journal is damaged; restore the file, or cut it off before this line.',
            { file, line: i + 1, cause },
          );
        }
      });
    this.handle = openSync(file, 'a', 0o600);
    ftruncateSync(this.handle, this.length);
    [this.heading, this.entries] = [
      (heading as Heading | undefined) ?? fresh(),
      entries as Entry[],
    ];
    if (!heading) this.append({ version: 1, ...this.heading });
  }

  /** Keeps an entry back for the next write, and says whether there was room for that. */
  defer(entry: object): boolean {
    return this.deferred.length < MOST_DEFERRED && this.deferred.push(entry) > 0;
  }

  /** Writes what was kept back, and then these entries. */
  append(...entries: object[]): void {
    const lines = [...this.deferred, ...entries]
      .map((entry) => `${JSON.stringify(entry)}\n`)
      .join('');
    const bytes = Buffer.byteLength(lines);
    at(this.file, () => {
      try {
        if (writeSync(this.handle, lines) < bytes) throw new Error('The disk is full.');
      } catch (thrown) {
        ftruncateSync(this.handle, this.length);
        throw thrown;
      }
    });
    this.length += bytes;
    this.deferred.length = 0;
  }

  close(): void {
    try {
      this.append();
    } finally {
      closeSync(this.handle);
    }
  }
}

/** A study's files in its data folder: logs at the top, and what resuming needs in `<name>.state`. */
export class Store {
  private readonly state: string;

  constructor(
    private readonly folder: string,
    private readonly name: string,
  ) {
    this.state = join(folder, `${name}.state`);
  }

  /** Claims the name, which must be new to the folder. */
  create(): void {
    at(this.folder, () => {
      mkdirSync(this.folder, { recursive: true });
      const isOurs = (file: string): boolean =>
        file.toLowerCase().startsWith(this.name.toLowerCase()) &&
        /^(-r\d+-|\.state$)/i.test(file.slice(this.name.length));
      if (readdirSync(this.folder).some(isOurs))
        throw new DuctusError(
          'file-exists',
          `This holds a study named "${this.name}". Resume it (\`resume\`), or give the new one another name (\`name\`).`,
          { file: this.folder },
        );
      mkdirSync(this.state, { mode: 0o700 });
    });
  }

  read(): StoredStudy {
    const file = join(this.state, 'study.json');
    if (!existsSync(file))
      throw new DuctusError(
        'file-unavailable',
        `There is no study named "${this.name}" to resume.`,
        { file: this.folder },
      );
    return at(file, () => parseShaped(readFileSync(file, 'utf8'), STUDY, file));
  }

  write(study: StoredStudy): void {
    this.replace(join(this.state, 'study.json'), JSON.stringify(study));
  }

  journal<Heading>(key: string, fresh: () => Heading): RoomJournal<Heading> {
    const file = join(this.state, `${key}.jsonl`);
    return at(file, () => new RoomJournal(file, fresh));
  }

  /** Writes `<name>-<key>`. A file that is there already is kept, unless it is to be renewed. */
  save(key: string, content: () => string | Uint8Array, renews = false): void {
    const file = join(this.folder, `${this.name}-${key}`);
    if (renews || !existsSync(file)) this.replace(file, content());
  }

  private replace(file: string, content: string | Uint8Array): void {
    const partial = join(this.state, 'partial');
    at(file, () => {
      writeFileSync(partial, content);
      renameSync(partial, file);
    });
  }
}
