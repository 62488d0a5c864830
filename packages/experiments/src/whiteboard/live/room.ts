import type { BoardLog } from '../log/log.js';
import type { WhiteboardOptions } from '../study/options.js';
import { ALREADY_USED } from '../study/pictionary.js';
import type { Part, Trial } from '../study/trial.js';
import { Board, otherOf, type Side, SIDES } from './board.js';
import type { BoardView, Deed, PairProgress, SheetState, ToSubject } from './messages.js';
import { type Answer, FEEDBACK, type Outcome, resultOf } from './outcomes.js';
import { blankSheet } from './sheet.js';

/** All that can happen to a room. Applying the same entries again gives the same room. */
export type Entry = { nowMs: number } & (
  | { type: 'deed'; side: Side; deed: Deed }
  | { type: 'here' | 'away'; side: Side }
  | { type: 'tick' | 'release' | 'stop' }
);

export interface RoomOutputs {
  tell(side: Side, message: ToSubject): void;
  /** The views have changed. */
  changed(): void;
  finished(item: number, logs: BoardLog[]): void;
}

/** A view of no task. */
export const idleView = (options: WhiteboardOptions, round: number, notice: string): BoardView => ({
  ...{
    phase: 'waiting',
    round,
    item: 0,
    items: 0,
    options,
    role: 'partner',
    canDraw: false,
    palette: [],
    firstColor: 0,
  },
  ...{
    words: [],
    tunes: 0,
    choices: [],
    hasActed: false,
    isHalfWay: false,
    isPaused: false,
    notice,
  },
});

/** One pair's round. */
export class Room {
  phase: 'ready' | 'drawing' | 'over' = 'ready';
  readonly outcomes: Outcome[] = [];
  /** The number of each side's last deed. */
  readonly taken = [0, 0];
  private readonly options: [WhiteboardOptions, WhiteboardOptions];
  private readonly here = [false, false];
  private ready = [false, false];
  private answers: Answer[] = [];
  private board?: Board;
  private isHalfWay = false;
  /** The item's time with both connected, up to `nowMs`. */
  private clock = { runMs: 0, nowMs: 0 };
  private readonly counts = { lines: 0, unlogged: 0 };

  constructor(
    readonly round: number,
    private readonly trials: Trial[],
    options: WhiteboardOptions,
    private readonly outputs: RoomOutputs,
  ) {
    this.options = [
      { ...options, iControlTask: true },
      { ...options, iControlTask: false },
    ];
  }

  private get isPaused(): boolean {
    return this.here.includes(false);
  }

  /** Whether the item has a time limit which is running down. */
  get isTimed(): boolean {
    return this.phase === 'drawing' && !this.isPaused && this.limitMs < Infinity;
  }

  private get limitMs(): number {
    const { itemDuration, taskType } = this.options[0];
    return itemDuration > 0 && taskType !== 'pictionaryTask' ? 1000 * itemDuration : Infinity;
  }

  private partOf(side: Side): Part {
    return this.trials[Math.min(this.outcomes.length, this.trials.length - 1)].parts[side];
  }

  apply(entry: Entry): void {
    const nowMs = this.advance(entry.nowMs);
    if (entry.type === 'deed') return this.take(entry.side, entry.deed, nowMs);
    if (entry.type === 'tick') return;
    if (entry.type === 'here' || entry.type === 'away')
      this.here[entry.side] = entry.type === 'here';
    else if (entry.type === 'release') this.isHalfWay = false;
    else if (this.phase === 'drawing') this.finish('stopped', nowMs);
    if (entry.type === 'stop') this.phase = 'over';
    this.settle(nowMs);
  }

  /** Moves the clock, never backwards, and ends an item whose time ran out at the moment when it did. */
  private advance(toMs: number): number {
    const { clock } = this;
    const nowMs = Math.max(toMs, clock.nowMs);
    if (this.phase === 'drawing' && !this.isPaused) clock.runMs += nowMs - clock.nowMs;
    clock.nowMs = nowMs;
    const overMs = clock.runMs - this.limitMs;
    if (this.phase === 'drawing' && overMs >= 0) {
      clock.runMs = this.limitMs;
      this.finish('timeout', nowMs - overMs);
      this.settle(nowMs);
    }
    return nowMs;
  }

  private take(side: Side, { number, item, atMs, action }: Deed, nowMs: number): void {
    this.taken[side] = number;
    const { board } = this;
    const [part, options] = [this.partOf(side), this.options[side]];
    const isCurrent = item === this.outcomes.length;
    if (action.type === 'ready') {
      if (!isCurrent || this.phase !== 'ready' || (this.isHalfWay && !action.control)) return;
      this.ready[side] = true;
      if (!this.ready.includes(false)) this.isHalfWay = false;
      return this.settle(nowMs);
    }
    if (!isCurrent || !board || (board.isFull(side) && action.type !== 'choose')) {
      if (action.type === 'ink' && action.color !== undefined) this.counts.unlogged++;
      return;
    }
    const note = (text: string): void => board.note(side, text, atMs, nowMs);
    if (action.type === 'ink') {
      if (
        part.canDraw &&
        options.editorType === 'drawEditor' &&
        board.draw(side, action, this.paletteOf(side), nowMs)
      )
        this.counts.lines++;
    } else if (action.type === 'pointer' && options.showSharedPtr) {
      note(`pointer ${action.x},${action.y}`);
      board.point(side, action);
    } else if (action.type === 'text' && part.canDraw && options.editorType === 'textEditor') {
      note(`text ${encodeURIComponent(action.text.replace(/\p{Cs}/gu, '\uFFFD'))}`);
      board.type(side, action.text);
    } else if (action.type === 'send') {
      note('send');
      board.release(side);
    } else if (action.type === 'play' && part.tunes[action.index])
      note(`play-tune ${part.tunes[action.index]}`);
    else if (action.type === 'choose' && this.choicesOf(side)[action.index]?.enabled) {
      const { id } = part.choices[action.index];
      note(`select-tune ${id}`);
      this.answers[side] = { id, afterMs: Math.max(0, Math.min(atMs, nowMs) - board.startMs) };
      this.settle(nowMs);
    }
  }

  /** Ends and begins items, but only with both connected: one who is not may still hold ink. */
  private settle(nowMs: number): void {
    const result =
      this.phase === 'drawing' &&
      !this.isPaused &&
      resultOf(this.trials[this.outcomes.length], this.answers);
    if (result) this.finish(result, nowMs);
    if (
      this.phase === 'ready' &&
      !this.isPaused &&
      !this.isHalfWay &&
      !this.ready.includes(false)
    ) {
      [this.phase, this.clock.runMs] = ['drawing', 0];
      this.board = new Board(this.options, nowMs, this.outputs.tell);
    }
    this.outputs.changed();
  }

  private finish(result: Outcome['result'], endMs: number): void {
    const { board, answers } = this;
    if (!board) return;
    const { startMs } = board;
    const item = this.outcomes.length;
    const [trial, pausedMs] = [this.trials[item], endMs - startMs - this.clock.runMs];
    this.outcomes.push({ trial, answers, result, durationMs: endMs - startMs, pausedMs });
    const { halfWayWarning, giveTaskFeedback, taskType } = this.options[0];
    this.phase = item + 1 < this.trials.length ? 'ready' : 'over';
    this.isHalfWay =
      halfWayWarning && this.phase === 'ready' && item + 1 === Math.ceil(this.trials.length / 2);
    const goesStraightOn = !this.isHalfWay && !giveTaskFeedback && taskType !== 'genericTask';
    [this.ready, this.answers, this.board] = [[goesStraightOn, goesStraightOn], [], undefined];
    const logs = SIDES.map((side): BoardLog => {
      const { strokes, events } = board.recordOf(side);
      const started = { type: 'Started', startMs, endMs: startMs, origin: 'local', text: '' };
      const extra = [...trial.extra, `role ${trial.parts[side].role} result ${result}`];
      return {
        dateMs: startMs,
        machine: '',
        options: this.options[side],
        startMs,
        endMs,
        pausedMs,
        strokes,
        events: [started, ...events],
        extra,
        warnings: [],
      };
    });
    this.outputs.finished(item, logs);
  }

  private firstColorOf(side: Side): number {
    return this.partOf(side).role === 'follower' ? this.options[side].followerDefaultColor : 0;
  }

  private paletteOf(side: Side): string[] {
    const { canChangeColor, drawPalette } = this.options[side];
    return canChangeColor ? drawPalette : [drawPalette[this.firstColorOf(side)]];
  }

  private choicesOf(side: Side): BoardView['choices'] {
    const { oneUseButtons, taskType } = this.options[side];
    const used =
      oneUseButtons && taskType === 'pictionaryTask'
        ? this.outcomes.map(({ answers }) => answers[side]?.id)
        : [];
    return this.partOf(side).choices.map(({ id, label }) => ({
      label,
      enabled: !this.answers[side] && (id === ALREADY_USED.id || !used.includes(id)),
    }));
  }

  /** The path of a piece that a subject may play now. */
  tuneOf(side: Side, index: number): string | undefined {
    return this.phase === 'drawing' ? this.partOf(side).tunes[index] : undefined;
  }

  sheetOf(side: Side): SheetState {
    return this.board?.sheets[side] ?? blankSheet();
  }

  /** Holds nothing of the partner's part, and no answer. */
  viewOf(side: Side, nowMs: number): BoardView {
    const [options, { role, canDraw, words, tunes }] = [this.options[side], this.partOf(side)];
    const last = this.outcomes.at(-1)?.result;
    const notice =
      last && (options.giveTaskFeedback || last === 'timeout' || last === 'done')
        ? (FEEDBACK[last] ?? '')
        : '';
    const common = {
      ...idleView(options, this.round, notice),
      phase: this.phase,
      item: this.outcomes.length,
      items: this.trials.length,
      role,
    };
    const isPaused = !this.here[otherOf(side)];
    if (this.phase !== 'drawing')
      return { ...common, isPaused, hasActed: this.ready[side], isHalfWay: this.isHalfWay };
    const runMs = this.clock.runMs + (this.isPaused ? 0 : nowMs - this.clock.nowMs);
    return {
      ...{
        ...common,
        notice: '',
        isPaused,
        canDraw,
        words,
        tunes: tunes.length,
        choices: this.choicesOf(side),
        hasActed: !!this.answers[side],
      },
      palette: this.paletteOf(side),
      firstColor: options.canChangeColor ? this.firstColorOf(side) : 0,
      remainingMs: this.limitMs < Infinity ? this.limitMs - runMs : undefined,
    };
  }

  get progress(): Omit<PairProgress, 'subjects' | 'group'> {
    const running = this.isHalfWay ? 'half-way' : this.phase;
    return {
      phase: this.phase === 'over' ? 'over' : this.isPaused ? 'paused' : running,
      done: this.outcomes.length,
      items: this.trials.length,
      correct: this.outcomes.filter(({ result }) => result === 'correct').length,
      ...this.counts,
    };
  }
}
