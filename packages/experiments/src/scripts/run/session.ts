import { type Box, DuctusError, type Point, type Warning } from '@ductus/core';
import type { Folders } from '../study/folders.js';
import type { Corners, Settings } from '../study/settings.js';
import { Feedback } from './feedback.js';
import type { Flow } from './flow.js';
import type { PenInput, Playback, ScriptHost, ScriptInput } from './host.js';
import type { Journal, LogEntry } from './journal.js';
import type { Recording } from './recording.js';
import { Stage } from './stage.js';

export interface Wait {
  /** On the host's clock. @defaultValue no limit */
  untilMs?: number;
  /** Whether the pen leaves ink meanwhile. */
  draw?: boolean;
  /** Sees every input from the start of the wait, and ends it by returning true. */
  ends?(input: ScriptInput): boolean;
}

export const boxOf = ([x1, y1, x2, y2]: Corners): Box => ({
  x: Math.min(x1, x2),
  y: Math.min(y1, y2),
  width: Math.abs(x2 - x1),
  height: Math.abs(y2 - y1),
});

const LIFT_TONE = { frequencyHz: 440, durationMs: 3_600_000 };

/** One run of a script: what its commands have set, and the loop in which all waiting is done. */
export class Session {
  readonly stage: Stage;
  readonly feedback: Feedback;
  readonly folders: Folders;
  readonly warnings: Warning[] = [];
  startMs: number;
  /** How many waits have let time pass. */
  waits = 0;
  recording?: Recording;
  pen: PenInput = { type: 'pen', timeMs: 0, x: NaN, y: NaN, pressure: 0 };
  /** The zone that was last pressed, for WaitForPenOut. */
  activeZone?: Box;
  correctGaze: (gaze: Point) => Point = (gaze) => gaze;
  readonly playing = new Map<'sound' | 'video', Playback>();
  simple: Settings['simple'];
  readonly state = {
    safe: true,
    audio: true,
    volume: 1,
    maxWritingMs: -1,
    maxDisplayMs: [-1, -1],
    portOpen: false,
    messagingOpen: false,
  };
  calibrationArea?: Box;
  sensor?: Box;
  myLog?: string;
  textFile?: string;
  private liftTone?: Playback;

  constructor(
    readonly host: ScriptHost,
    readonly flow: Flow,
    readonly settings: Settings,
    readonly journal: Journal,
  ) {
    this.startMs = host.now();
    this.folders = flow.folders;
    this.stage = new Stage(host, flow.folders, settings, this.logAt.bind(this));
    this.feedback = new Feedback(this.stage.scene, settings);
    this.simple = structuredClone(settings.simple);
  }

  logAt(timeMs: number, event: string, ...values: LogEntry['values']): void {
    this.journal.add({ timeMs: Math.max(0, Math.round(timeMs - this.startMs)), event, values });
  }

  log(event: string, ...values: LogEntry['values']): void {
    this.logAt(this.host.now(), event, ...values);
  }

  warn(code: string, message: string): void {
    if (this.warnings.some((warning) => warning.message === message)) return;
    this.warnings.push({ code, message });
    this.log('Warning', message);
  }

  /** A script's zone as a box on the tablet, with y down. */
  zoneOf(corners: Corners): Box {
    const { height, yUp } = this.settings.tablet;
    const box = boxOf(corners);
    return yUp ? { ...box, y: height - box.y - box.height } : box;
  }

  /** Ends a sound or a film, at its own end or earlier. */
  stop(kind: 'sound' | 'video'): void {
    const playback = this.playing.get(kind);
    if (!playback) return;
    this.playing.delete(kind);
    playback.stop();
    const endMs = Math.min(this.host.now(), playback.onsetMs + playback.durationMs);
    this.logAt(endMs, kind === 'sound' ? 'SoundEnd' : 'AVIEnd');
    if (kind === 'video') this.stage.hide('video');
  }

  /** Records and draws until an input ends the wait, which is returned, or until the time is up. */
  async wait({ untilMs = Infinity, draw = false, ends }: Wait): Promise<ScriptInput | undefined> {
    const { host, feedback, stage } = this;
    const fromMs = host.now() - host.frameMs;
    if (untilMs > host.now()) this.waits++;
    for (;;) {
      await stage.present();
      await this.soundLift();
      const mediaEnds = [...this.playing.values()].map((each) => each.onsetMs + each.durationMs);
      const savingMs = Math.min(
        this.recording?.dueMs ?? Infinity,
        this.startMs + this.journal.dueMs,
      );
      const input = await host.next(Math.min(untilMs, feedback.dueMs, savingMs, ...mediaEnds));
      if (input) this.take(input, draw);
      const nowMs = host.now();
      if (feedback.advance(nowMs)) void host.show(stage.scene);
      for (const [kind, { onsetMs, durationMs }] of this.playing)
        if (nowMs >= onsetMs + durationMs) this.stop(kind);
      this.recording?.checkpoint(nowMs);
      this.journal.tick(nowMs - this.startMs);
      if (this.journal.failure) throw this.journal.failure;
      if (input && input.timeMs >= fromMs && input.timeMs <= untilMs && ends?.(input)) return input;
      if ((input?.timeMs ?? nowMs) >= untilMs + (input ? 1e-6 : 0)) return undefined;
    }
  }

  /** Waits until just before a time, so that the next frame falls on it. */
  async waitForFrame(timeMs: number): Promise<void> {
    await this.wait({ untilMs: timeMs - this.host.frameMs / 2 });
  }

  /** HAND's acoustic feedback: a tone while a recorded pen is off the tablet. */
  async soundLift(): Promise<void> {
    if (!this.settings.toneOnLift) return;
    const isWanted = this.recording?.startMs !== undefined && this.pen.pressure === 0;
    const { frequencyHz, durationMs } = LIFT_TONE;
    if (isWanted)
      this.liftTone ??= await this.host.tone(frequencyHz, durationMs, this.state.volume);
    else this.liftTone = void this.liftTone?.stop();
  }

  private take(input: ScriptInput, draw: boolean): void {
    if (input.type === 'abort') throw new DuctusError('aborted', input.reason);
    if (input.type === 'pen') {
      const { width, height } = this.settings.tablet;
      const isOff = input.x < 0 || input.y < 0 || input.x > width || input.y > height;
      // A real tablet senses nothing past its edge, and a TAB file has no place for it.
      if (isOff) Object.assign(input, { x: NaN, y: NaN, pressure: 0 });
      this.pen = input;
      this.recording?.addPen(input);
      if (draw) this.feedback.add(input);
    } else if (input.type === 'gaze') {
      this.recording?.addGaze({ ...this.correctGaze(input), timeMs: input.timeMs });
    } else if (input.type === 'trigger') {
      this.logAt(input.timeMs, 'ParallelPortValue', input.value);
    } else if (input.type === 'key') {
      this.flow.lastKey = input.key;
      this.logAt(input.timeMs, 'KeyPressed', input.key);
      if (input.key === 'F12') throw new DuctusError('aborted', 'F12 was pressed.');
    }
  }
}
