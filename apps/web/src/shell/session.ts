import type { Filing } from '@ductus/analyses';
import { messageOf } from '@ductus/core';
import type { Figure, Request, Result, Settings, State } from '../job.js';
import { keepState } from './kept.js';
import type { Input, Page, Setting } from './page.js';
import { CANCELLED, Runner } from './runner.js';

let serial = 0;

/** What reports are filed under, on every page. */
export const filing: Filing = {};

export function save(name: string, content: Uint8Array | string): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * The work on one page. `shown` is always the state that the result came from, so a file or a setting
 * that fails leaves both on screen, while `wanted` keeps the attempt for another try.
 */
export class Session {
  wanted: State;
  shown?: { state: State; turn: number; result: Result; figures?: Figure[] };
  fault?: string;
  /** A share of the work, or -1 where that is unknown; absent when idle. */
  progress?: number;
  showsFigures: boolean;
  /** False while a reload would lose something. */
  isKept = true;
  #isRunning = false;
  #caughtUp: Promise<void> = Promise.resolve();
  #jobs = 0;
  readonly #runner = new Runner((share) => {
    this.progress = share;
    this.redraw();
  });

  constructor(
    readonly job: string,
    readonly page: Page,
    readonly redraw: () => void,
    kept?: State,
  ) {
    const sample = this.#sample();
    this.wanted = kept ? { ...kept, settings: { ...sample.settings, ...kept.settings } } : sample;
    this.showsFigures = page.showsFigures === true;
    this.#want(this.wanted);
  }

  #sample(): State {
    return {
      files: {},
      edits: {},
      settings: Object.fromEntries(this.page.settings.map(({ name, value }) => [name, value])),
    };
  }

  #request(state: State, turn: number): Request {
    const { settings, fileSettings = [] } = this.page;
    const fields = [...settings, ...fileSettings].filter(
      ({ when }) => when?.(state.settings) ?? true,
    );
    return {
      job: this.job,
      state,
      turn,
      terms: Object.fromEntries(fields.map(({ name, label }) => [name, `“${label}”`])),
    };
  }

  get isStale(): boolean {
    return this.shown?.state !== this.wanted;
  }

  async #busy(task: () => Promise<void>): Promise<void> {
    this.#jobs++;
    this.progress ??= -1;
    this.redraw();
    try {
      await task();
    } catch (thrown) {
      if (thrown !== CANCELLED) this.fault = messageOf(thrown);
    }
    if (--this.#jobs === 0) this.progress = undefined;
    this.redraw();
  }

  /** While one state is worked out, only the latest of those that follow waits. */
  async #catchUp(): Promise<void> {
    this.#isRunning = true;
    try {
      while (this.isStale && this.page.isReady?.(this.wanted) !== false) {
        const [state, turn] = [this.wanted, serial++];
        const reply = await this.#runner
          .ask(this.#request(state, turn))
          .catch((thrown: unknown) => (state === this.wanted ? Promise.reject(thrown) : undefined));
        if (reply && 'result' in reply) this.shown = { state, turn, result: reply.result };
        this.redraw();
      }
    } finally {
      this.#isRunning = false;
    }
    await this.#fetchFigures();
  }

  #keep(state: State): void {
    this.isKept = false;
    keepState(this.job, state).then(
      () => (this.isKept = state === this.wanted),
      () => undefined,
    );
  }

  /** Asks before hand work is discarded, and puts the form back if the answer is no. */
  #mayDiscard(): boolean {
    const mayDiscard =
      Object.keys(this.wanted.edits).length === 0 ||
      confirm('This discards what you have marked, drawn or corrected on this page. Go on?');
    if (!mayDiscard) this.redraw();
    return mayDiscard;
  }

  #want(state: State): void {
    if (state !== this.wanted) this.#keep(state);
    [this.wanted, this.fault] = [state, undefined];
    if (this.page.isReady?.(state) === false) this.shown = undefined;
    else if (!this.#isRunning) this.#caughtUp = this.#busy(() => this.#catchUp());
    this.redraw();
  }

  async #fetchFigures(): Promise<void> {
    const { shown } = this;
    if (!this.showsFigures || !shown || shown.figures) return;
    const reply = await this.#runner.ask({
      ...this.#request(shown.state, shown.turn),
      want: 'figures',
    });
    if ('figures' in reply) shown.figures = reply.figures;
  }

  toggleFigures(open: boolean): void {
    if (open === this.showsFigures) return;
    this.showsFigures = open;
    void this.#busy(() => this.#fetchFigures());
  }

  give(input: Input, chosen: File[]): void {
    if (chosen.length === 0 || !(input.keepsEdits || this.#mayDiscard())) return;
    // A failed attempt is built on, since it may have failed for want of this very file.
    const { files, settings, edits } = this.wanted;
    const { compare } = new Intl.Collator('en', { numeric: true });
    const given = (input.multiple ? chosen : chosen.slice(0, 1))
      .sort((a, b) => compare(a.name, b.name))
      .map((file) => ({ id: `file ${Date.now()} ${serial++}`, file }));
    const ofSample = this.page.settings.filter(
      ({ name, value, ofSample: is }) =>
        is && Object.keys(files).length === 0 && settings[name] === value,
    );
    this.#want({
      files: {
        ...Object.fromEntries(Object.entries(files).filter(([name]) => name !== input.clears)),
        [input.name]: given,
      },
      settings: {
        ...settings,
        ...Object.fromEntries(ofSample.map(({ name }) => [name, undefined])),
      },
      edits: input.keepsEdits ? edits : {},
    });
  }

  remove({ name }: Input, id: string): void {
    if (!this.#mayDiscard()) return;
    const { files, settings } = this.wanted;
    this.#want({
      files: { ...files, [name]: files[name]?.filter((given) => given.id !== id) },
      settings,
      edits: {},
    });
  }

  set({ name, dropsEdits }: Setting, value: Settings[string]): void {
    if (dropsEdits && !this.#mayDiscard()) return;
    const { files, settings, edits } = this.wanted;
    this.#want({ files, settings: { ...settings, [name]: value }, edits: dropsEdits ? {} : edits });
  }

  /** The state on screen, with the edits that are on their way. */
  get editable(): State {
    const [{ wanted }, shown] = [this, this.shown?.state];
    return !shown ||
      (!this.fault && wanted.files === shown.files && wanted.settings === shown.settings)
      ? wanted
      : shown;
  }

  edit(changes: object): void {
    const state = this.editable;
    this.#want({ ...state, edits: { ...state.edits, ...changes } });
  }

  reset(): void {
    if (this.#mayDiscard()) this.#want(this.#sample());
  }

  /** Stops the work, or drops a failed attempt, and goes back to what is on screen. */
  cancel(): void {
    if (this.progress !== undefined) this.#runner.cancel();
    [this.wanted, this.fault] = [this.shown?.state ?? this.wanted, undefined];
    this.#keep(this.wanted);
    this.redraw();
  }

  /** Waits for work that is under way, so that what is saved is what is then on screen. */
  export(want: string): void {
    void this.#busy(async () => {
      const wasRunning = this.#isRunning;
      while (this.#isRunning) await this.#caughtUp;
      const { shown } = this;
      if (!shown || (wasRunning && this.isStale)) return;
      const reply = await this.#runner.ask({
        ...this.#request(shown.state, shown.turn),
        want,
        filing,
      });
      if ('bytes' in reply) save(`${this.job}-${want}`, reply.bytes);
    });
  }
}
