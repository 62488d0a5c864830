import type { Point } from '@ductus/core';
import { connect, type Connection, type SocketClass } from '../../socket.js';
import type { BoardStroke } from '../log/log.js';
import { confined, mayDrawAt } from './layout.js';
import type { Action, BoardView, Deed, Ink, SheetState, ToSubject } from './messages.js';
import { addInk, blankSheet } from './sheet.js';

/** Options of {@link BoardClient}. */
export interface BoardClientOptions {
  /** Called when the task or the connection has changed (`view`), or what is on the board (`board`). */
  onChange?(what: 'view' | 'board'): void;
  /** In Node 20, that of the package `ws`. @defaultValue the global one */
  WebSocket?: SocketClass;
}

const [CLOCK_PERIOD_MS, CLOCK_READINGS] = [2000, 30];

/**
 * One subject's end of a study, for a page of your own or a simulated subject. What is done without
 * a connection is kept, and sent when it returns. Times given to it are those of `performance.now()`.
 *
 * @example
 * const client = new BoardClient(link, { onChange: () => draw(client.strokes) });
 */
export class BoardClient {
  /** The task as the server last told it. */
  view?: BoardView;
  connection: 'open' | 'lost' | 'replaced' = 'lost';
  /** The partner's pointer, where that is shared. */
  pointer?: Point;
  private sheet: SheetState = blankSheet();
  private outbox: Deed[] = [];
  private number = 0;
  private unsent?: Ink;
  private viewAtMs = 0;
  /** The server's clock less ours, from recent round trips; the quickest is trusted. */
  private readings: { tripMs: number; offsetMs: number }[] = [];
  private offsetMs = 0;
  private readonly server: Connection;
  private timer: ReturnType<typeof setTimeout>;

  constructor(
    readonly link: string,
    private readonly options: BoardClientOptions = {},
  ) {
    const onLost = (isForGood: boolean): void => {
      const before = this.connection;
      this.connection = isForGood ? 'replaced' : 'lost';
      if (before !== this.connection) options.onChange?.('view');
    };
    this.server = connect<ToSubject>(
      link,
      { onMessage: (message) => this.hear(message), onLost },
      options.WebSocket,
    );
    const ask = (): void => {
      this.askTime();
      this.timer = setTimeout(ask, CLOCK_PERIOD_MS);
    };
    // Subjects who joined together would otherwise all ask in the same frame, and hold up each other's ink.
    this.timer = setTimeout(ask, Math.random() * CLOCK_PERIOD_MS);
  }

  /** Both partners' lines, in this subject's coordinates. */
  get strokes(): readonly BoardStroke[] {
    return this.sheet.strokes;
  }

  /** What each has typed in the text editor. */
  get texts(): Readonly<SheetState['texts']> {
    return this.sheet.texts;
  }

  get remainingMs(): number | undefined {
    const { remainingMs, isPaused } = this.view ?? {};
    if (remainingMs === undefined || isPaused || this.connection !== 'open') return remainingMs;
    return Math.max(0, remainingMs - (performance.now() - this.viewAtMs));
  }

  /** Presses OK. Half-way through a round, it counts only with `control`. */
  ready(control = false): void {
    this.act({ type: 'ready', control });
  }

  /** Presses one of `view.choices`. */
  choose(index: number): void {
    this.act({ type: 'choose', index });
  }

  /** Notes in the log that a piece was played. */
  played(index: number): void {
    this.act({ type: 'play', index });
  }

  /** Replaces this subject's text. */
  write(text: string): void {
    this.act({ type: 'text', text: (this.sheet.texts.local = text) });
  }

  /** Shows the partner a chunk, where updates come in chunks. */
  send(): void {
    this.flush();
    this.act({ type: 'send' });
  }

  /** Begins a line in a colour of the palette, or in the background's to erase, if that is allowed there. */
  penDown(point: Point, color?: string, atMs = performance.now()): void {
    const { view } = this;
    this.penUp(atMs);
    if (view?.canDraw && mayDrawAt(view.options, rounded(point)))
      this.draw(rounded(point), point, atMs, color ?? view.palette[view.firstColor]);
  }

  /** Continues the line, or else moves the shared pointer. */
  penMove(point: Point, atMs = performance.now()): void {
    const { view, sheet } = this;
    if (sheet.open.local >= 0) this.draw(sheet.strokes[sheet.open.local].points[0], point, atMs);
    else if (view?.phase === 'drawing' && view.options.showSharedPtr && this.connection === 'open')
      this.act({ type: 'pointer', ...rounded(point) });
  }

  penUp(atMs = performance.now()): void {
    if (this.sheet.open.local < 0) return;
    const lift: Ink = { type: 'ink', samples: [], liftMs: this.serverTime(atMs) };
    addInk(this.sheet, 'local', lift);
    this.unsent = { ...lift, ...this.unsent };
    this.flush();
  }

  close(): void {
    clearTimeout(this.timer);
    this.server.close();
  }

  private serverTime(atMs: number): number {
    return Math.round(atMs + this.offsetMs);
  }

  private askTime(): void {
    this.server.send({ type: 'clock', sentMs: performance.now() });
  }

  private draw(anchor: Point, point: Point, atMs: number, color?: string): void {
    if (!this.view) return;
    const { x, y } = confined(this.view.options, anchor, rounded(point));
    const ink: Ink = { type: 'ink', color, samples: [[x, y, this.serverTime(atMs)]] };
    addInk(this.sheet, 'local', ink);
    if (this.unsent) this.unsent.samples.push(...ink.samples);
    else this.unsent = ink;
    if (this.unsent.samples.length >= this.view.options.deltaSize) this.flush();
    this.options.onChange?.('board');
  }

  private flush(): void {
    if (this.unsent) this.act(this.unsent);
    this.unsent = undefined;
  }

  private act(action: Action): void {
    if (!this.view) return;
    const { round, item } = this.view;
    const deed: Deed = {
      type: 'deed',
      round,
      item,
      number: ++this.number,
      atMs: this.serverTime(performance.now()),
      action,
    };
    this.outbox.push(deed);
    if (this.connection === 'open') this.server.send(deed);
  }

  private hear(message: ToSubject): void {
    if (message.type === 'state') return this.adopt(message);
    if (message.type === 'taken')
      this.outbox = this.outbox.filter(({ number }) => number > message.taken);
    else if (message.type === 'clock') {
      const tripMs = performance.now() - message.sentMs;
      this.readings = [
        ...this.readings.slice(1 - CLOCK_READINGS),
        { tripMs, offsetMs: message.nowMs - message.sentMs - tripMs / 2 },
      ];
      // The offset holds still during a line, so that its duration is true.
      if (this.sheet.open.local < 0)
        this.offsetMs = this.readings.reduce((best, each) =>
          each.tripMs < best.tripMs ? each : best,
        ).offsetMs;
    } else {
      if (message.type === 'ink') addInk(this.sheet, 'remote', message);
      else if (message.type === 'text') this.sheet.texts.remote = message.text;
      else this.pointer = { x: message.x, y: message.y };
      this.options.onChange?.('board');
    }
  }

  /** Takes the server's board, and lays over it what the server has not seen yet. */
  private adopt({ view, sheet, taken, nowMs }: ToSubject & { type: 'state' }): void {
    this.flush();
    const [wasDrawing, isSameRound] = [this.sheet.open.local >= 0, view.round === this.view?.round];
    if (!this.view) this.offsetMs = nowMs - performance.now();
    if (view.phase !== 'drawing' || view.item !== this.view?.item) this.pointer = undefined;
    this.outbox = isSameRound ? this.outbox.filter(({ number }) => number > taken) : [];
    this.number = Math.max(isSameRound ? this.number : 0, taken);
    [this.view, this.sheet, this.viewAtMs] = [view, sheet, performance.now()];
    for (const { item, action } of this.outbox) {
      if (item === view.item && action.type === 'ink') addInk(sheet, 'local', action);
      if (item === view.item && action.type === 'text') sheet.texts.local = action.text;
    }
    // A page that was loaded again does not go on with the line of the one before it.
    if (!wasDrawing) sheet.open.local = -1;
    if (this.connection !== 'open') {
      [this.connection, this.readings] = ['open', []];
      this.askTime();
      for (const deed of this.outbox) this.server.send(deed);
      this.server.send({ type: 'here' });
    }
    this.options.onChange?.('view');
  }
}

const rounded = ({ x, y }: Point): Point => ({ x: Math.round(x), y: Math.round(y) });
