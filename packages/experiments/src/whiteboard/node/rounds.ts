import { DuctusError, seededRandom } from '@ductus/core';
import type { ToSubject } from '../live/messages.js';
import { idleView } from '../live/room.js';
import { blankSheet } from '../live/sheet.js';
import type { Plan } from '../study/plan.js';
import type { Dealer } from '../study/trial.js';
import { clockMs, Pair } from './pair.js';
import type { Store, StoredStudy } from './store.js';

/** Takes a study through its rounds, and knows who is with whom. */
export class Rounds {
  pairs: Pair[] = [];
  private readonly seats = new Map<number, Pair>();
  private readonly here = new Set<number>();

  constructor(
    private readonly plan: Plan,
    private readonly deal: Dealer,
    private readonly store: Store,
    private readonly study: StoredStudy,
    private readonly tell: (subject: number, message: ToSubject) => void,
  ) {
    if (study.round > 0) this.seat();
  }

  get isRunning(): boolean {
    return this.pairs.some(({ room }) => room.phase !== 'over');
  }

  get isLast(): boolean {
    return this.study.round === this.plan.rounds.length;
  }

  /** Whether the subjects rest after this round. */
  get rests(): boolean {
    const { restartAfterRound: every } = this.plan.options;
    return every > 0 && this.study.round > 0 && this.study.round % every === 0;
  }

  pairOf(subject: number): Pair | undefined {
    return this.seats.get(subject);
  }

  /** Whether all who take part in the next round are connected. */
  get isNextComplete(): boolean {
    return (
      !this.isLast &&
      this.plan.rounds[this.study.round].pairs.every(({ subjects }) =>
        subjects.every((subject) => this.here.has(subject)),
      )
    );
  }

  next(): void {
    if (this.isRunning)
      throw new DuctusError(
        'invalid-argument',
        'This round is still running; wait for it, or end it.',
      );
    if (this.isLast) throw new DuctusError('invalid-argument', 'That was the last round.');
    for (const pair of this.pairs) pair.save();
    this.store.write({ ...this.study, round: this.study.round + 1 });
    this.study.round++;
    this.seat();
    for (const subject of this.here) this.setHere(subject, true);
    for (let subject = 1; subject <= this.plan.subjects; subject++)
      if (!this.seats.has(subject)) this.show(subject);
  }

  private seat(): void {
    const { plan, store, tell } = this;
    const { round, seed } = this.study;
    this.close();
    let firstItem = 0;
    for (let earlier = 0; earlier < round - 1; earlier++)
      firstItem += this.deal(earlier, seededRandom(0)).length;
    for (const pairing of plan.rounds[round - 1].pairs) {
      const deal = () =>
        this.deal(round - 1, seededRandom(seed + round * plan.subjects + pairing.subjects[0]));
      const pair = new Pair({
        ...pairing,
        round,
        firstItem,
        options: plan.options,
        store,
        deal,
        tell,
        changed: (subject) => this.show(subject),
      });
      this.pairs.push(pair);
      for (const subject of pairing.subjects) this.seats.set(subject, pair);
    }
  }

  setHere(subject: number, isHere: boolean): void {
    if (isHere) this.here.add(subject);
    else this.here.delete(subject);
    const pair = this.pairOf(subject);
    pair?.record({ type: isHere ? 'here' : 'away', side: pair.sideOf(subject) });
  }

  /** Sends a subject their whole view and board. */
  show(subject: number): void {
    const [pair, nowMs] = [this.pairOf(subject), clockMs()];
    if (!pair) {
      const view = idleView(
        this.plan.options,
        this.study.round,
        `You are subject ${subject}. Please wait for the next round.`,
      );
      return this.tell(subject, { type: 'state', view, sheet: blankSheet(), taken: 0, nowMs });
    }
    const [{ room }, side] = [pair, pair.sideOf(subject)];
    const view = room.viewOf(side, nowMs);
    const outlook = this.isLast
      ? 'The study is over. Thank you.'
      : `The round is over. Please ${this.rests ? 'take a rest' : 'wait'}.`;
    if (view.phase === 'over') view.notice = `${view.notice} ${outlook}`.trim();
    this.tell(subject, {
      type: 'state',
      view,
      sheet: room.sheetOf(side),
      taken: room.taken[side],
      nowMs,
    });
  }

  close(): void {
    for (const pair of this.pairs.splice(0)) pair.close();
    this.seats.clear();
  }
}
