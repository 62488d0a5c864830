import { writeCsv } from '@ductus/io-formats';
import { type Side, SIDES } from '../live/board.js';
import type { Deed, PairProgress, ToSubject } from '../live/messages.js';
import { dataTable } from '../live/outcomes.js';
import { type Entry, Room } from '../live/room.js';
import type { BoardLog } from '../log/log.js';
import { writePigeonLog } from '../log/write.js';
import type { WhiteboardOptions } from '../study/options.js';
import type { Pairing } from '../study/plan.js';
import type { Trial } from '../study/trial.js';
import type { RoomJournal, Store } from './store.js';

export interface PairSetup extends Pairing {
  round: number;
  /** The study's number of this round's first item. */
  firstItem: number;
  options: WhiteboardOptions;
  store: Store;
  deal(): Trial[];
  tell(subject: number, message: ToSubject): void;
  changed(subject: number): void;
}

/** The time since 1970, on a clock that never steps. */
export const clockMs = (): number => Math.round(performance.timeOrigin + performance.now());

type Untimed<Each> = Each extends unknown ? Omit<Each, 'nowMs'> : never;

/** A room with its journal and its files. Opening it replays whatever the journal holds. */
export class Pair {
  readonly room: Room;
  private readonly journal: RoomJournal<{ trials: Trial[] }>;
  private readonly unsaved: { item: number; logs: BoardLog[] }[] = [];
  private isLive = false;
  private hasChanged = false;

  constructor(private readonly setup: PairSetup) {
    const { round, subjects, store, options } = setup;
    this.journal = store.journal(`R${round}-${subjects[0]}`, () => ({ trials: setup.deal() }));
    this.room = new Room(round, this.journal.heading.trials, options, {
      tell: (side, message) => this.isLive && setup.tell(subjects[side], message),
      changed: () => (this.hasChanged = true),
      finished: (item, logs) => void this.unsaved.push({ item, logs }),
    });
    const entries = this.journal.entries.splice(0);
    for (const entry of entries) this.room.apply(entry);
    // Nobody has been connected since the last entry.
    const last = entries.at(-1);
    if (last) for (const side of SIDES) this.record({ type: 'away', side }, last.nowMs);
    this.isLive = true;
  }

  sideOf(subject: number): Side {
    return this.setup.subjects[0] === subject ? 0 : 1;
  }

  record(event: Untimed<Entry>, nowMs = clockMs()): void {
    this.commit({ ...event, nowMs });
  }

  private commit(entry: Entry, mayWait = false): void {
    if (!(mayWait && this.journal.defer(entry))) this.journal.append(entry);
    this.hasChanged = false;
    this.room.apply(entry);
    // The logs are written before anyone is told that their item is over.
    try {
      this.save();
    } finally {
      if (this.isLive && this.hasChanged) this.setup.subjects.forEach(this.setup.changed);
    }
  }

  take(subject: number, deed: Deed): void {
    const side = this.sideOf(subject);
    if (deed.round !== this.room.round || deed.number <= this.room.taken[side]) return;
    const { action } = deed;
    // A client keeps its deeds until they are confirmed, so those in mid-line can be written together.
    const isMoving =
      action.type === 'ink' ? action.liftMs === undefined : action.type === 'pointer';
    this.commit({ type: 'deed', side, deed, nowMs: clockMs() }, isMoving);
    if (!isMoving) this.setup.tell(subject, { type: 'taken', taken: deed.number });
  }

  /** Writes the files of finished items. After a failure, the next call tries again. */
  save(): void {
    if (this.unsaved.length === 0) return;
    this.journal.append();
    const { round, subjects, firstItem, store } = this.setup;
    for (const { item, logs } of this.unsaved)
      for (const side of SIDES)
        store.save(`R${round}-${subjects[side]}-${firstItem + item}`, () =>
          writePigeonLog({ ...logs[side], machine: `subject ${subjects[side]}` }),
        );
    store.save(
      `R${round}-${subjects[0]}-DATA`,
      () => writeCsv(dataTable(this.room.outcomes, this.setup)),
      true,
    );
    this.unsaved.length = 0;
  }

  get progress(): PairProgress {
    return { subjects: this.setup.subjects, group: this.setup.group, ...this.room.progress };
  }

  close(): void {
    this.journal.close();
  }
}
