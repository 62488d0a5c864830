import {
  type Box,
  clamp,
  contains,
  type GazeTrace,
  type PenTrace,
  type Point,
  type Raster,
} from '@ductus/core';
import type { Area } from '@ductus/kinematics/gaze';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { button, choice, menu, numberBox, textBox, zoomButtons } from '../controls.js';
import type { Drag } from '../stage/input.js';
import { boxBetween, GREEN } from '../stage/paint.js';
import { AXIS_PX } from '../stage/series.js';
import { Stage } from '../stage/stage.js';
import { reactive, Widget } from '../widget.js';
import type { ReplayEvent, ReplayWord, TimeSpan } from './data.js';
import { drawTimeline, PageDrawing, ROW_PX, sceneBounds, sceneSpan, typesOf } from './drawing.js';
import { wordControls } from './word-controls.js';

const TOOLS = { move: 'Move', select: 'Select', area: 'Area', word: 'Words' };
type Tool = keyof typeof TOOLS;
const HINTS: Record<Tool, string> = {
  move: 'Drag to pan and scroll to zoom. Click the ink or the curves to go to that moment.',
  select: 'Drag along the curves to select a stretch.',
  area: 'Drag on the page to draw an area of interest, or click one to name or delete it.',
  word: 'Click a word to correct it.',
};

/**
 * `<ductus-replay>`: plays pen and gaze beside linked curves. It fires `ductus-time`, `ductus-select`,
 * `ductus-code`, `ductus-areas` and `ductus-word`.
 */
export class ReplayElement extends Widget {
  static override readonly tag = 'ductus-replay';
  static override properties = {
    ...reactive(
      'pen gaze curves events words areas background selection timeMs',
      'tool stepBy chosen playing',
    ),
    speed: { type: Number },
    tools: {},
  };

  declare pen?: PenTrace;
  /** In the pen's coordinates and on its clock, if there is a pen. */
  declare gaze?: GazeTrace;
  /** Such as those of `penCurves`. */
  declare curves: readonly {
    name: string;
    unit: string;
    timeMs: Float64Array;
    values: Float64Array;
  }[];
  /** Those of each type in order of time. */
  declare events: readonly ReplayEvent[];
  declare words: readonly ReplayWord[];
  declare areas: readonly Area[];
  /** The stimulus, and where it lies. */
  declare background?: { image: Raster; box: Box };
  declare selection?: TimeSpan | null;
  /** @defaultValue the end of the recording */
  declare timeMs?: number;
  /** Times real time. @defaultValue 1 */
  declare speed: number;
  /** The tools that are offered. @defaultValue 'select code area word' */
  declare tools: string;
  declare private tool: Tool;
  declare private stepBy?: string;
  /** The area or word that is being corrected. */
  declare private chosen?: number;
  declare private playing?: boolean;

  #code = 1;
  #track: 'pen' | 'eye' = 'pen';
  #bounds?: Box;
  #span: TimeSpan = { startMs: 0, endMs: 0 };
  #sketch?: Box;
  #frame = 0;
  readonly #drawing = new PageDrawing();
  readonly #page: Stage = new Stage({
    name: 'Page',
    bounds: () => this.#bounds,
    unit: () => ({
      size: 1,
      name: (this.pen ?? this.gaze)?.unit.replace('device', 'device units') ?? '',
    }),
    draw: (paint) => {
      this.#drawing.draw(
        paint,
        this.#page,
        this.#scene,
        this.tool === 'word' ? this.chosen : undefined,
      );
      if (this.#sketch) paint.box(this.#sketch, GREEN, { dashed: true });
    },
    press: (point) => (this.tool === 'area' ? this.#drawArea(point) : undefined),
    tap: (point) => this.#tapPage(point),
  });
  readonly #timeline: Stage = new Stage({
    name: 'Curves',
    strip: true,
    bounds: () => ({
      x: this.#span.startMs,
      y: 0,
      width: this.#span.endMs - this.#span.startMs,
      height: 1,
    }),
    draw: (paint) => drawTimeline(paint, this.#timeline, this.#scene),
    press: ({ x }) => (this.tool === 'select' ? this.#dragSelection(x) : undefined),
    tap: ({ x }) => this.#seek(x),
  });

  constructor() {
    super();
    Object.assign(this, {
      curves: [],
      events: [],
      words: [],
      areas: [],
      speed: 1,
      tool: 'move',
      tools: 'select code area word',
    });
  }

  get #nowMs(): number {
    return clamp(this.timeMs ?? Infinity, this.#span.startMs, this.#span.endMs);
  }

  get #scene(): Parameters<typeof drawTimeline>[2] {
    const { pen, gaze, curves, events, words, areas, background, selection } = this;
    return { pen, gaze, curves, events, words, areas, background, selection, nowMs: this.#nowMs };
  }

  /** Plays from the present time, or from the start if that is the end. */
  play(): void {
    this.pause();
    if (this.#nowMs >= this.#span.endMs) this.#seek(this.#span.startMs);
    let before: number | undefined;
    const advance = (now: number): void => {
      this.#seek(this.#nowMs + this.speed * (now - (before ?? now)));
      before = now;
      this.playing = this.#nowMs < this.#span.endMs;
      if (this.playing) this.#frame = requestAnimationFrame(advance);
    };
    this.playing = true;
    this.#frame = requestAnimationFrame(advance);
  }

  pause(): void {
    cancelAnimationFrame(this.#frame);
    this.playing = false;
  }

  /** Goes to the next or the previous event of a type, and selects it if it lasts. */
  step(type: string, way: 1 | -1 = 1): void {
    const events = this.events.filter((event) => event.type === type);
    const from = this.timeMs ?? -way * Infinity;
    const found =
      way > 0
        ? events.find(({ startMs }) => startMs > from)
        : events.findLast(({ startMs }) => startMs < from);
    if (!found) return;
    this.pause();
    this.#seek(found.startMs);
    this.#track = type === 'fixation' ? 'eye' : 'pen';
    if (found.endMs > found.startMs && this.tools.includes('code'))
      this.#select({ startMs: found.startMs, endMs: found.endMs });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.pause();
  }

  #seek(timeMs: number): void {
    this.timeMs = clamp(timeMs, this.#span.startMs, this.#span.endMs);
    const { x } = this.#timeline.toScreen({ x: this.timeMs, y: 0 });
    if (x < 0 || x > this.#timeline.width) this.#timeline.pan(this.#timeline.width / 5 - x, 0);
    this.emit('ductus-time', this.timeMs);
  }

  #select(selection: TimeSpan | null): void {
    this.selection = selection;
    this.emit('ductus-select', selection);
  }

  #dragSelection(from: number): Drag {
    const within = (timeMs: number): number => clamp(timeMs, this.#span.startMs, this.#span.endMs);
    return {
      move: ({ x }) =>
        (this.selection = { startMs: within(Math.min(from, x)), endMs: within(Math.max(from, x)) }),
      end: () => this.#select(this.selection ?? null),
    };
  }

  #setAreas(areas: Area[]): void {
    this.areas = areas;
    this.emit('ductus-areas', areas);
  }

  #drawArea(from: Point): Drag {
    return {
      move: (to) => {
        this.#sketch = boxBetween(from, to);
        this.#page.redraw();
      },
      end: () => {
        const shape = this.#sketch;
        this.#sketch = undefined;
        if (!shape?.width || !shape.height) return;
        let number = this.areas.length + 1;
        while (this.areas.some(({ label }) => label === `area ${number}`)) number++;
        this.chosen = this.areas.length;
        this.#setAreas([...this.areas, { shape, label: `area ${number}` }]);
      },
    };
  }

  #tapPage(point: Point): void {
    if (this.tool === 'area')
      this.chosen = this.areas.findLastIndex(({ shape }) => contains(shape, point));
    if (this.tool === 'word') this.chosen = this.words.findIndex(({ box }) => contains(box, point));
    const trace = this.pen ?? this.gaze;
    if (this.tool === 'area' || !trace?.timeMs) return;
    let [nearest, least] = [0, Infinity];
    for (let i = 0; i < trace.x.length; i++) {
      const gap = (trace.x[i] - point.x) ** 2 + (trace.y[i] - point.y) ** 2;
      if (gap < least && this.pen?.stroke[i] !== 0) [nearest, least] = [i, gap];
    }
    if (this.#page.isNear(point, { x: trace.x[nearest], y: trace.y[nearest] }))
      this.#seek(trace.timeMs[nearest]);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!['pen', 'gaze', 'background'].some((name) => changed.has(name))) return;
    [this.#bounds, this.#span] = [sceneBounds(this), sceneSpan(this)];
    if (!changed.has('timeMs')) this.timeMs = undefined;
    if (!changed.has('selection')) this.selection = null;
    this.pause();
    this.#page.fit();
    this.#timeline.fit();
  }

  protected override updated(): void {
    this.#page.redraw();
    this.#timeline.redraw();
  }

  #selectionControls(selection: TimeSpan): TemplateResult {
    const track = this.pen && this.gaze ? this.#track : this.pen ? 'pen' : 'eye';
    const choose = (one: 'pen' | 'eye'): void => {
      this.#track = one;
      this.requestUpdate();
    };
    const coding = html`${this.pen && this.gaze ? menu('Track', ['pen', 'eye'], track, choose) : nothing}
    ${numberBox('Code', this.#code, { min: -1, max: 127, step: 1 }, (code) => (this.#code = code))}
    ${button('Apply code', () => this.emit('ductus-code', { ...selection, track, code: this.#code }))}`;
    return html`<span
        >${(selection.startMs / 1000).toFixed(3)} to ${(selection.endMs / 1000).toFixed(3)} s</span
      >
      ${this.tools.includes('code') ? coding : nothing}
      ${button('Clear selection', () => this.#select(null))}`;
  }

  #toolControls(): TemplateResult {
    const { chosen = -1, areas, words, tool } = this;
    if (tool === 'word' && words[chosen])
      return wordControls(words, chosen, this.#nowMs, (edit) => this.emit('ductus-word', edit));
    if (tool === 'area' && areas[chosen]) {
      const rename = (label: string): void =>
        this.#setAreas(areas.with(chosen, { ...areas[chosen], label }));
      const remove = (): void => {
        this.chosen = undefined;
        this.#setAreas(areas.toSpliced(chosen, 1));
      };
      return html`${keyed(chosen, textBox('Area name', areas[chosen].label ?? '', rename))}
      ${button('Delete area', remove)}`;
    }
    return this.selection
      ? this.#selectionControls(this.selection)
      : html`<span class="hint">${HINTS[tool]}</span>`;
  }

  protected override render(): TemplateResult {
    const types = typesOf(this);
    const type = types.find((one) => one === this.stepBy) ?? types[0];
    const hasTime = this.#span.endMs > this.#span.startMs;
    const tools = Object.entries(TOOLS).filter(
      ([name]) =>
        name === 'move' ||
        (this.tools.includes(name) && (name !== 'word' || this.words.length > 0)),
    );
    const stepping = html`<span class="group">
      ${menu('Step by', types, type, (one) => (this.stepBy = one))}
      ${button('‹', () => this.step(type, -1), { name: `Previous ${type}` })}
      ${button('›', () => this.step(type), { name: `Next ${type}` })}
    </span>`;
    return html`
      <div class="bar">
        ${choice<Tool>('Tool', Object.fromEntries(tools), this.tool, (tool) => Object.assign(this, { tool, chosen: undefined }))}
        ${zoomButtons(this.#page)}
      </div>
      <div style="--ductus-height: var(--ductus-page-height, min(320px, 45vh))">
        ${this.#page.canvas}
      </div>
      <div
        class="strip"
        ?hidden=${!hasTime}
        style="--strip: ${AXIS_PX + 6 + ROW_PX * types.length + 66 * this.curves.length}px"
      >
        ${this.#timeline.canvas}
      </div>
      <div class="bar">
        ${button(this.playing ? 'Pause' : 'Play', () => (this.playing ? this.pause() : this.play()), { disabled: !hasTime })}
        ${numberBox('Speed', this.speed, { min: 0.001 }, (speed) => (this.speed = speed))}
        ${type ? stepping : nothing}
        <span class="end">${(this.#nowMs / 1000).toFixed(3)} s</span>
      </div>
      <div class="bar">${this.#toolControls()}</div>
    `;
  }
}
