import { type Box, gazeTrace, penTrace, type Point, toMillimetres } from '@ductus/core';
import { writeEye, writeTab } from '@ductus/io-formats';
import type { Settings } from '../study/settings.js';
import type { PenInput } from './host.js';
import type { Journal } from './journal.js';

export const PRESSURE_MAX = 1023;
const HEADER_BYTES = 128;
/** A session that dies loses at most this much of an open recording. */
const CHECKPOINT_MS = 500;

type Gaze = Point & { timeMs: number };

/** An open recording: a TAB file and, with a tracker, an EYE file on the same clock. */
export class Recording {
  /** When it started, on the host's clock; absent while it is suspended. */
  startMs?: number;
  stopAudio?: () => Promise<Uint8Array>;
  readonly pen: PenInput[] = [];
  private readonly gaze: Gaze[] = [];
  private kept = { pen: 0, gaze: 0, atMs: 0 };

  constructor(
    /** The path without its extension. */
    readonly base: string,
    private readonly settings: Settings,
    /** The calibrated area, if there is a tracker. */
    private readonly field: Box | undefined,
    private readonly journal: Journal,
  ) {}

  addPen(input: PenInput): void {
    if (this.startMs === undefined || input.timeMs < this.startMs) return;
    const last = this.pen.at(-1);
    // A pen that vanishes has been lifted where it last was.
    const sample = Number.isNaN(input.x) ? last?.pressure && { ...last, pressure: 0 } : input;
    if (sample) this.pen.push({ ...sample, timeMs: input.timeMs - this.startMs });
  }

  addGaze(input: Gaze): void {
    if (this.startMs !== undefined && input.timeMs >= this.startMs)
      this.gaze.push({ ...input, timeMs: input.timeMs - this.startMs });
  }

  /** When samples that are not yet on disk must be written, even if no more come. */
  get dueMs(): number {
    const isKept = this.pen.length === this.kept.pen && this.gaze.length === this.kept.gaze;
    return isKept ? Infinity : this.kept.atMs + CHECKPOINT_MS;
  }

  checkpoint(nowMs: number): void {
    if (nowMs < this.kept.atMs + CHECKPOINT_MS) return;
    const [pen, gaze] = [this.pen.slice(this.kept.pen), this.gaze.slice(this.kept.gaze)];
    const append = (extension: string, file: Uint8Array): void =>
      this.journal.write(this.base + extension, file.slice(HEADER_BYTES), 'append');
    if (pen.length > 0) append('.tab', this.tab(pen));
    if (gaze.length > 0) append('.eye', this.eye(gaze));
    this.kept = { pen: this.pen.length, gaze: this.gaze.length, atMs: nowMs };
  }

  /** The whole files so far, by path. */
  files(): [string, Uint8Array][] {
    // Eye and Pen opens a file with a row of zeros, from which the first pause is measured.
    const start: PenInput = { type: 'pen', timeMs: 0, x: NaN, y: NaN, pressure: 0 };
    const files: [string, Uint8Array][] = [[`${this.base}.tab`, this.tab([start, ...this.pen])]];
    if (this.field) files.push([`${this.base}.eye`, this.eye(this.gaze)]);
    return files;
  }

  private tab(samples: PenInput[]): Uint8Array {
    const { tablet, display } = this.settings;
    const column = (key: 'x' | 'y' | 'timeMs' | 'pressure'): number[] =>
      samples.map((sample) => Math.round(sample[key]));
    const trace = {
      ...penTrace({
        x: column('x'),
        y: column('y'),
        timeMs: column('timeMs'),
        pressure: column('pressure'),
        metadata: { displayWidth: display.width, displayHeight: display.height },
      }),
      page: { width: tablet.width, height: tablet.height },
      pressureMax: PRESSURE_MAX,
    };
    return writeTab(tablet.linesPerCm ? toMillimetres(trace, tablet.linesPerCm / 10) : trace);
  }

  private eye(samples: Gaze[]): Uint8Array {
    const column = (key: keyof Gaze): number[] => samples.map((sample) => Math.round(sample[key]));
    const trace = gazeTrace({ x: column('x'), y: column('y'), timeMs: column('timeMs') });
    return writeEye({ ...trace, field: this.field });
  }
}
