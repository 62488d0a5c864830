import { DuctusError, inkSpans, type PenTrace, type Point } from '@ductus/core';
import { z } from 'zod';
import { requirePlainName } from '../../names.js';
import { parseShaped } from '../../stored.js';
import { isTaken, type StudyFiles, utf8 } from '../study/files.js';

/** Where the comments on a recording are kept. */
export interface CommentsOptions {
  files: StudyFiles;
  /** The recording's name, without its extension. */
  name: string;
}

/** Something said about a moment of a recording. */
export interface Comment {
  /** On the recording's clock. */
  timeMs: number;
  label: string;
  /** A WAV file. */
  file: string;
}

/** The strokes of a recording, as plain JSON. */
export interface Replay {
  startMs: number;
  endMs: number;
  strokes: (Point & { timeMs: number })[][];
}

export function replayOf(trace: PenTrace): Replay {
  const { x, y, timeMs } = trace;
  if (!timeMs?.length)
    throw new DuctusError('missing-time', 'A replay needs a recording with times.');
  const strokes = inkSpans(trace).map(({ start, end }) =>
    Array.from({ length: end - start }, (_, i) => ({
      x: x[start + i],
      y: y[start + i],
      timeMs: timeMs[start + i],
    })),
  );
  if (strokes.length === 0)
    throw new DuctusError('no-signal', 'This recording holds no ink to replay.');
  return { startMs: timeMs[0], endMs: timeMs[timeMs.length - 1], strokes };
}

const STORED = z.object({
  comments: z.array(z.object({ timeMs: z.number(), label: z.string(), file: z.string() })),
});

/**
 * The retrospective comments on one recording, in the order they were made. Every change is saved at once.
 *
 * @example
 * const comments = await Comments.open({ files, name: 'P01_copy' });
 * await comments.add(2154, 'hesitates', wav); // P01_copy.00002154.wav
 */
export class Comments {
  private constructor(
    private readonly options: CommentsOptions,
    public list: readonly Comment[],
  ) {}

  static async open(options: CommentsOptions): Promise<Comments> {
    const file = `${requirePlainName(options.name, 'The recording')}.comments.json`;
    if (!(await options.files.list('')).includes(file)) return new Comments(options, []);
    const text = new TextDecoder().decode(await options.files.read(file));
    return new Comments(options, parseShaped(text, STORED, file).comments);
  }

  /** A second comment on the same moment gets a file of its own. */
  async add(timeMs: number, label: string, wav: Uint8Array): Promise<void> {
    const { files, name } = this.options;
    const stamp = String(Math.round(timeMs)).padStart(8, '0');
    for (let number = 1; ; number++) {
      const file = `${name}.${stamp}${number > 1 ? `-${number}` : ''}.wav`;
      try {
        await files.write(file, wav, 'create');
        return await this.save([...this.list, { timeMs: Math.round(timeMs), label, file }]);
      } catch (thrown) {
        if (!isTaken(thrown)) throw thrown;
      }
    }
  }

  rename(file: string, label: string): Promise<void> {
    return this.save(
      this.list.map((comment) => (comment.file === file ? { ...comment, label } : comment)),
    );
  }

  /** Takes a comment off the list. Its sound file stays. */
  remove(file: string): Promise<void> {
    return this.save(this.list.filter((comment) => comment.file !== file));
  }

  private save(comments: Comment[]): Promise<void> {
    this.list = comments;
    const text = JSON.stringify({ version: 1, comments }, null, 2);
    return this.options.files.write(`${this.options.name}.comments.json`, utf8(text), 'replace');
  }
}
