import { type Box, clamp, distance, type Point } from '@ductus/core';
import { type Gestures, listenTo } from './input.js';
import { Paint, roundStep } from './paint.js';

/** The world's point at the top left corner, and screen pixels to one of its units. */
export interface View extends Point {
  scaleX: number;
  scaleY: number;
}

export interface StageOptions extends Gestures {
  /** What a screen reader calls it. */
  name: string;
  bounds(): Box | undefined;
  draw(paint: Paint): void;
  /** A chart: fills the height, and moves only sideways. */
  strip?: boolean;
  /** The length of one unit of the world, for a scale bar. */
  unit?(): { size: number; name: string } | undefined;
  onView?(): void;
}

const MARGIN_PX = 14;
/** A pointer this near has hit a handle. */
const REACH_PX = 12;
const KEYS =
  'Arrow keys move the cursor, Enter clicks, and Space starts or ends a drag. Shift with arrows pans; plus, minus and zero zoom.';

/** A canvas that pans and zooms by mouse, pen, touch and keyboard. */
export class Stage {
  readonly canvas = document.createElement('canvas');
  view: View = { x: 0, y: 0, scaleX: 1, scaleY: 1 };
  width = 0;
  height = 0;
  /** The keyboard's place on the screen. */
  cursor?: Point;
  /** What the view keeps showing through a resize, until someone moves it. */
  #fitted?: Box | 'all' = 'all';
  #isDue = false;

  constructor(readonly options: StageOptions) {
    Object.assign(this.canvas, {
      tabIndex: 0,
      role: 'application',
      ariaLabel: options.name,
      ariaDescription: KEYS,
    });
    this.canvas.addEventListener('transitionend', () => this.redraw());
    new ResizeObserver(() => {
      [this.width, this.height] = [this.canvas.clientWidth, this.canvas.clientHeight];
      if (this.#fitted) this.fit(this.#fitted === 'all' ? undefined : this.#fitted);
      this.redraw();
    }).observe(this.canvas);
    listenTo(this, options);
  }

  readonly toScreen = ({ x, y }: Point): Point => ({
    x: (x - this.view.x) * this.view.scaleX,
    y: (y - this.view.y) * this.view.scaleY,
  });

  readonly toWorld = ({ x, y }: Point): Point => ({
    x: this.view.x + x / this.view.scaleX,
    y: this.view.y + y / this.view.scaleY,
  });

  /** The part of the world that is shown. */
  get visible(): Box {
    const { x, y, scaleX, scaleY } = this.view;
    return { x, y, width: this.width / scaleX, height: this.height / scaleY };
  }

  isNear(a: Point, b: Point): boolean {
    return distance(this.toScreen(a), this.toScreen(b)) < REACH_PX;
  }

  #viewOf(box: Box): View {
    const across = (this.width - 2 * MARGIN_PX) / (box.width || 1);
    const scaleY = this.options.strip
      ? this.height / box.height
      : Math.min(across, (this.height - 2 * MARGIN_PX) / (box.height || 1));
    const scaleX = this.options.strip ? across : scaleY;
    return {
      x: box.x + (box.width - this.width / scaleX) / 2,
      y: box.y + (box.height - this.height / scaleY) / 2,
      scaleX,
      scaleY,
    };
  }

  fit(part?: Box): void {
    const box = part ?? this.options.bounds();
    if (box && this.width > 2 * MARGIN_PX) this.#show(this.#viewOf(box));
    this.#fitted = part ?? 'all';
  }

  #show(view: View): void {
    this.view = view;
    this.#fitted = undefined;
    this.redraw();
    this.options.onView?.();
  }

  /** Takes another stage's view. */
  follow(other: Stage): void {
    this.view = other.view;
    this.#fitted = other.#fitted;
    this.redraw();
  }

  pan(dx: number, dy: number): void {
    this.#show({ ...this.view, ...this.toWorld({ x: -dx, y: this.options.strip ? 0 : -dy }) });
  }

  zoom(
    factor: number,
    about: Point = this.cursor ?? { x: this.width / 2, y: this.height / 2 },
  ): void {
    const bounds = this.options.bounds();
    if (!bounds) return;
    const [whole, fixed] = [this.#viewOf(bounds).scaleX, this.toWorld(about)];
    const scaleX = clamp(this.view.scaleX * factor, whole / 4, whole * 50_000);
    const scaleY = this.options.strip ? this.view.scaleY : scaleX;
    this.#show({ x: fixed.x - about.x / scaleX, y: fixed.y - about.y / scaleY, scaleX, scaleY });
  }

  /** Draws once, at the next frame. */
  redraw(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      if (this.canvas.isConnected && this.width > 0) this.#draw();
    });
  }

  #draw(): void {
    const { canvas, cursor } = this;
    const [width, height] = [this.width, this.height].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const context = contextOf(canvas);
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    const paint = new Paint(context, this.toScreen);
    if (this.options.bounds()) {
      this.options.draw(paint);
      this.#drawScaleBar(paint);
    }
    if (!cursor) return;
    for (const [dx, dy] of [
      [12, 0],
      [0, 12],
    ])
      paint.line(
        [-1, 1].map((way) => this.toWorld({ x: cursor.x + way * dx, y: cursor.y + way * dy })),
        '#000',
        { width: 1, halo: true },
      );
  }

  #drawScaleBar(paint: Paint): void {
    const unit = this.options.unit?.();
    if (!unit) return;
    const length = roundStep((50 * unit.size) / this.view.scaleX);
    const from = this.toWorld({ x: MARGIN_PX, y: this.height - 10 });
    const ends = [from, { ...from, x: from.x + length / unit.size }];
    paint.line(ends, paint.paper, { width: 6 });
    paint.line(ends, paint.ink, { width: 2 });
    paint.label(`${length} ${unit.name}`, from, [0, -12]);
  }
}

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('This browser cannot draw on a canvas.');
  return context;
}
