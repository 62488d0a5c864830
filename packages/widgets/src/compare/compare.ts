import { clamp, type Point, type Raster } from '@ductus/core';
import { type Affine, invertAffine, transformPoint } from '@ductus/imaging';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import type { PointPair } from './pairs.js';
import { button, choice, slider, zoomButtons } from '../controls.js';
import type { Drag } from '../stage/input.js';
import { BLUE, ORANGE, type Paint } from '../stage/paint.js';
import { boundsOf, Picture, unitOf } from '../stage/picture.js';
import { Stage } from '../stage/stage.js';
import { Undo } from '../undo.js';
import { reactive, Widget } from '../widget.js';
import { IDENTITY, nudgeControls, nudged } from './nudge.js';

/** How two images are shown. */
export type CompareMode = 'side' | 'split' | 'overlay' | 'flicker';

type Side = keyof PointPair;
type Tool = 'move' | 'nudge' | 'pair';

const MODES: Record<CompareMode, string> = {
  side: 'Side by side',
  split: 'Split',
  overlay: 'Overlay',
  flicker: 'Flicker',
};
/** One change in this time stays well under the three flashes a second that can cause seizures. */
const FLICKER_MS = 450;

/**
 * `<ductus-compare>`: two images under one zoom, with their alignment and numbered points. It fires
 * `ductus-transform` and `ductus-pairs`.
 */
export class CompareElement extends Widget {
  static override readonly tag = 'ductus-compare';
  static override properties = {
    ...reactive('a b transform pairs', 'tool share pending chosen'),
    mode: {},
    tools: {},
  };

  declare a?: Raster;
  declare b?: Raster;
  /** Takes the pixels of `b` onto those of `a`. */
  declare transform: Affine;
  declare pairs: PointPair[];
  /** @defaultValue 'side' */
  declare mode: CompareMode;
  /** The tools that are offered. @defaultValue 'nudge pair' */
  declare tools: string;
  declare private tool: Tool;
  /** Of the width that `a` takes in a split, or of the opacity of `b`. */
  declare private share: number;
  /** Half of a new pair. */
  declare private pending?: Partial<PointPair>;
  declare private chosen?: number;

  #flicker?: ReturnType<typeof setInterval>;
  #showsB = false;
  readonly #pictures = { a: new Picture(), b: new Picture() };
  readonly #stages = { a: this.#stageOf('a'), b: this.#stageOf('b') };
  readonly #undo = new Undo<Partial<Pick<CompareElement, 'transform' | 'pairs'>>>(
    () => ({ transform: this.transform, pairs: this.pairs }),
    ({ transform = this.transform, pairs = this.pairs }) => {
      if (transform !== this.transform) this.emit('ductus-transform', (this.transform = transform));
      if (pairs !== this.pairs) this.emit('ductus-pairs', (this.pairs = pairs));
    },
  );

  constructor() {
    super();
    Object.assign(this, {
      transform: IDENTITY,
      pairs: [],
      mode: 'side',
      tool: 'move',
      tools: 'nudge pair',
      share: 0.5,
    });
  }

  #stageOf(side: Side): Stage {
    return new Stage({
      name: side === 'a' ? 'First image' : 'Second image',
      bounds: () => boundsOf(this.a),
      unit: () => unitOf(this.a),
      draw: (paint) => this.#draw(paint, side),
      onView: () => this.#stages[side === 'a' ? 'b' : 'a'].follow(this.#stages[side]),
      press: (point) => this.#press(point, side),
      tap: (point) => this.tool === 'pair' && this.#pair(point, side),
      key: (event) => {
        if (event.key !== 'Delete') return this.#undo.key(event);
        this.#deletePair();
        return true;
      },
    });
  }

  #shownAt(point: Point, side: Side): Point {
    return side === 'a' ? point : transformPoint(point, this.transform);
  }

  #ownAt(point: Point, side: Side): Point {
    return side === 'a' ? point : transformPoint(point, invertAffine(this.transform));
  }

  #pairAt(point: Point, side: Side): number {
    return this.pairs.findLastIndex((pair) =>
      this.#stages[side].isNear(this.#shownAt(pair[side], side), point),
    );
  }

  #press(from: Point, side: Side): Drag | undefined {
    const { transform, pairs } = this;
    const stage = this.#stages[side];
    if (
      this.mode === 'split' &&
      stage.isNear(from, { ...from, x: stage.toWorld({ x: this.share * stage.width, y: 0 }).x })
    )
      return { move: (to) => (this.share = clamp(stage.toScreen(to).x / stage.width, 0, 1)) };
    if (this.tool === 'nudge') {
      return {
        move: (to) => (this.transform = nudged(transform, { x: to.x - from.x, y: to.y - from.y })),
        end: () => {
          this.#undo.remember({ transform });
          this.emit('ductus-transform', this.transform);
        },
      };
    }
    const index = this.tool === 'pair' ? this.#pairAt(from, side) : -1;
    if (index < 0) return undefined;
    this.chosen = index;
    return {
      move: (to) =>
        (this.pairs = pairs.with(index, { ...pairs[index], [side]: this.#ownAt(to, side) })),
      end: () => {
        this.#undo.remember({ pairs });
        this.emit('ductus-pairs', this.pairs);
      },
    };
  }

  #pair(point: Point, side: Side): void {
    this.chosen = this.pending ? -1 : this.#pairAt(point, side);
    if (this.chosen >= 0) return;
    const { a, b } = (this.pending = { ...this.pending, [side]: this.#ownAt(point, side) });
    if (!a || !b) return;
    Object.assign(this, { pending: undefined, chosen: this.pairs.length });
    this.#undo.change({ pairs: [...this.pairs, { a, b }] });
  }

  #deletePair(): void {
    const { chosen = -1, pairs } = this;
    if (pairs[chosen]) this.#undo.change({ pairs: pairs.toSpliced(chosen, 1) });
    Object.assign(this, { pending: undefined, chosen: undefined });
  }

  #draw(paint: Paint, side: Side): void {
    const { mode, share } = this;
    const stage = this.#stages[side];
    const image = (which: Side): void => {
      const raster = this[which];
      if (raster)
        this.#pictures[which].draw(paint, stage, raster, which === 'b' ? this.transform : IDENTITY);
    };
    const first = mode === 'flicker' && this.#showsB ? 'b' : side;
    const cut = share * stage.width;
    paint.within(
      { clip: { x: 0, y: 0, width: mode === 'split' ? cut : stage.width, height: stage.height } },
      () => image(first),
    );
    if (mode === 'overlay') paint.within({ opacity: share }, () => image('b'));
    if (mode === 'split') {
      paint.within({ clip: { x: cut, y: 0, width: stage.width, height: stage.height } }, () =>
        image('b'),
      );
      paint.line(
        [0, stage.height].map((y) => stage.toWorld({ x: cut, y })),
        BLUE,
        { halo: true },
      );
      paint.circle(stage.toWorld({ x: cut, y: 24 }), 7, BLUE, { fill: 1, halo: true });
    }
    paint.label(
      {
        side: first.toUpperCase(),
        flicker: first.toUpperCase(),
        split: 'A | B',
        overlay: 'B over A',
      }[mode],
      stage.toWorld({ x: 0, y: 0 }),
      [12, 16],
    );
    [...this.pairs, this.pending].forEach((pair, i) => {
      if (!pair?.[first]) return;
      const at = this.#shownAt(pair[first], first);
      paint.circle(at, 5, i === this.chosen || i === this.pairs.length ? BLUE : ORANGE, {
        width: 2,
        halo: true,
      });
      paint.label(String(i + 1), at, [9, -10]);
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#flicker = setInterval(() => {
      this.#showsB = !this.#showsB;
      if (this.mode === 'flicker') this.#stages.a.redraw();
    }, FLICKER_MS);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.#flicker);
  }

  protected override willUpdate(changed: PropertyValues): void {
    const before = changed.get('a') as Raster | undefined;
    if (changed.has('a') && (before?.width !== this.a?.width || before?.height !== this.a?.height))
      this.#stages.a.fit();
    if (changed.has('a') || changed.has('b')) this.#undo.forget();
    if (this.mode !== 'side' && this.tool === 'pair') this.tool = 'move';
  }

  protected override updated(): void {
    this.#stages.a.redraw();
    this.#stages.b.redraw();
  }

  protected override render(): TemplateResult {
    const { mode, tool, a } = this;
    const tools = {
      move: 'Move',
      ...(this.tools.includes('nudge') && { nudge: 'Nudge' }),
      ...(this.tools.includes('pair') && { pair: 'Pair points' }),
    };
    const centre = { x: (a?.width ?? 0) / 2, y: (a?.height ?? 0) / 2 };
    const controls = {
      move: html`<span class="hint">Drag to pan and scroll to zoom.</span>`,
      nudge: nudgeControls((step) =>
        this.#undo.change({ transform: nudged(this.transform, { ...step, centre }) }),
      ),
      pair: html`<span class="hint" role="status"
          >${this.pending ? 'Now click the same point in the other image.' : 'Click a point in each image, or drag one.'}</span
        >
        ${button('Delete pair', () => this.#deletePair(), { disabled: !this.pending && !this.pairs[this.chosen ?? -1] })}`,
    };
    return html`
      <div class="bar">
        ${choice('View', MODES, mode, (one) => (this.mode = one))}
        ${mode === 'split' || mode === 'overlay' ? slider(mode === 'split' ? 'Cut' : 'Opacity', this.share, [0, 1, 0.01], (share) => (this.share = share)) : nothing}
        ${zoomButtons(this.#stages.a)}
      </div>
      <div class="panes">
        <div>${this.#stages.a.canvas}</div>
        <div ?hidden=${mode !== 'side'}>${this.#stages.b.canvas}</div>
      </div>
      <div class="bar">
        ${choice<Tool>('Tool', tools, tool, (one) => Object.assign(this, { tool: one, mode: one === 'pair' ? 'side' : mode }))}
        ${controls[tool]}
        <span class="end" ?hidden=${!this.tools}>${this.#undo.buttons()}</span>
      </div>
    `;
  }
}
