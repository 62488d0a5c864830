import { clamp } from '@ductus/core';
import { type BoardEvent, type BoardStroke, byStart } from '../log/log.js';
import type { WhiteboardOptions } from '../study/options.js';
import { confined, mayDrawAt, onPartnersBoard } from './layout.js';
import type { Ink, SheetState, ToSubject } from './messages.js';
import { addInk, blankSheet } from './sheet.js';

/** 0 for the task's controller, and 1 for the partner. */
export type Side = 0 | 1;
export const SIDES: Side[] = [0, 1];
export const otherOf = (side: Side): Side => (side ? 0 : 1);

/** What one subject may add to one item: an hour of drawing at 120 Hz, or that much text. */
const BUDGET = 450_000;
const CHARACTERS_PER_POINT = 100;

/** One item's board, as each of the two sees it. */
export class Board {
  readonly sheets: [SheetState, SheetState] = [blankSheet(), blankSheet()];
  private readonly events: (Omit<BoardEvent, 'origin'> & { side: Side })[] = [];
  /** Ink that the partner is not yet to see. */
  private readonly held: [Ink[], Ink[]] = [[], []];
  private readonly spent = [0, 0];
  private readonly lastMs: number[];

  constructor(
    private readonly options: [WhiteboardOptions, WhiteboardOptions],
    readonly startMs: number,
    private readonly tell: (side: Side, message: ToSubject) => void,
  ) {
    this.lastMs = [startMs, startMs];
  }

  isFull(side: Side): boolean {
    return this.spent[side] > BUDGET;
  }

  /** A subject's times run forward, and lie between the item's start and their arrival. */
  private timeOf(side: Side, claimedMs: number, nowMs: number): number {
    return (this.lastMs[side] = clamp(
      claimedMs,
      this.lastMs[side],
      Math.max(nowMs, this.lastMs[side]),
    ));
  }

  note(side: Side, text: string, claimedMs: number, nowMs: number): void {
    const timeMs = clamp(claimedMs, this.startMs, Math.max(nowMs, this.startMs));
    this.spent[side] += 1 + text.length / CHARACTERS_PER_POINT;
    this.events.push({ type: 'MouseStuff', startMs: timeMs, endMs: timeMs, side, text });
  }

  /** Says whether a line began. */
  draw(side: Side, given: Ink, palette: string[], nowMs: number): boolean {
    const { color } = given;
    const options = this.options[side];
    const sheet = this.sheets[side];
    const first = given.samples.at(0);
    const anchor =
      color === undefined
        ? sheet.open.local >= 0 && sheet.strokes[sheet.open.local].points[0]
        : first && { x: first[0], y: first[1] };
    const isAllowed =
      anchor &&
      (color === undefined ||
        (mayDrawAt(options, anchor) && [...palette, options.backgroundColor].includes(color)));
    if (!isAllowed) {
      sheet.open.local = -1;
      return false;
    }
    const samples: Ink['samples'] = [];
    const seen: Ink['samples'] = [];
    for (const sample of given.samples) {
      const own = confined(options, anchor, { x: sample[0], y: sample[1] });
      const theirs = onPartnersBoard(options, own);
      const timeMs = this.timeOf(side, sample[2], nowMs);
      samples.push([own.x, own.y, timeMs]);
      seen.push([theirs.x, theirs.y, timeMs]);
    }
    const liftMs = given.liftMs === undefined ? undefined : this.timeOf(side, given.liftMs, nowMs);
    addInk(sheet, 'local', { type: 'ink', color, samples, liftMs });
    this.held[side].push({ type: 'ink', color, samples: seen, liftMs });
    this.spent[side] += samples.length || 1;
    const update = options.partnerScreenUpdateType;
    if (update === 'simultaneous' || (update === 'oneLineAtTime' && liftMs !== undefined))
      this.release(side);
    return color !== undefined;
  }

  point(side: Side, at: { x: number; y: number }): void {
    this.tell(otherOf(side), { type: 'pointer', ...onPartnersBoard(this.options[side], at) });
  }

  type(side: Side, text: string): void {
    this.sheets[side].texts.local = text;
    const update = this.options[side].partnerScreenUpdateType;
    if (update !== 'inChunks')
      this.show(side, update === 'simultaneous' ? text : text.slice(0, text.lastIndexOf('\n') + 1));
  }

  /** Shows the partner what was held back. */
  release(side: Side): void {
    for (const ink of this.held[side].splice(0)) {
      addInk(this.sheets[otherOf(side)], 'remote', ink);
      this.tell(otherOf(side), ink);
    }
    this.show(side, this.sheets[side].texts.local);
  }

  private show(side: Side, text: string): void {
    const { texts } = this.sheets[otherOf(side)];
    if (texts.remote !== text)
      this.tell(otherOf(side), { type: 'text', text: (texts.remote = text) });
  }

  /** Everything that both did, in one's own coordinates, whether or not it was shown to them. */
  recordOf(side: Side): { strokes: BoardStroke[]; events: BoardEvent[] } {
    const sheet =
      this.held[otherOf(side)].length > 0 ? structuredClone(this.sheets[side]) : this.sheets[side];
    for (const ink of this.held[otherOf(side)]) addInk(sheet, 'remote', ink);
    const events = this.events.map(({ side: by, ...event }) => ({
      ...event,
      origin: by === side ? 'local' : 'remote',
    }));
    return { strokes: sheet.strokes.toSorted(byStart), events: events.sort(byStart) };
  }
}
