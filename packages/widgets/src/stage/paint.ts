import type { Box, Point } from '@ductus/core';

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
export const [BLUE, ORANGE, GREEN, PURPLE, SKY] = [
  '#0072b2',
  '#d55e00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
];

export interface LineStyle {
  width?: number;
  closed?: boolean;
  dashed?: boolean;
  /** The opacity of a fill in the same colour. */
  fill?: number;
  /** A light edge, so that it shows on any picture. */
  halo?: boolean;
}

export const cornersOf = ({ x, y, width, height }: Box): Point[] => [
  { x, y },
  { x: x + width, y },
  { x: x + width, y: y + height },
  { x, y: y + height },
];

export const boxBetween = (a: Point, b: Point): Box => ({
  x: Math.min(a.x, b.x),
  y: Math.min(a.y, b.y),
  width: Math.abs(a.x - b.x),
  height: Math.abs(a.y - b.y),
});

/** Draws at places in the world, with sizes in screen pixels. */
export class Paint {
  readonly ink: string;
  readonly paper: string;
  readonly accent: string;

  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly toScreen: (point: Point) => Point,
  ) {
    const { color, backgroundColor, fontFamily } = getComputedStyle(context.canvas);
    [this.ink, this.paper] = [color, backgroundColor];
    this.accent = Number(/[\d.]+/.exec(color)?.[0]) > 128 ? SKY : BLUE;
    Object.assign(context, {
      font: `12px ${fontFamily}`,
      lineCap: 'round',
      lineJoin: 'round',
      textBaseline: 'middle',
    });
  }

  #finish(color: string, { width = 1.5, dashed, fill, halo }: LineStyle): void {
    const { context } = this;
    context.save();
    context.setLineDash(dashed ? [5, 5] : []);
    if (halo) Object.assign(context, { strokeStyle: '#fffc', lineWidth: width + 2 }).stroke();
    if (width > 0) Object.assign(context, { strokeStyle: color, lineWidth: width }).stroke();
    if (fill)
      Object.assign(context, { fillStyle: color, globalAlpha: context.globalAlpha * fill }).fill();
    context.restore();
  }

  line(points: readonly Point[], color: string, style: LineStyle = {}): void {
    this.context.beginPath();
    for (const { x, y } of points.map(this.toScreen)) this.context.lineTo(x, y);
    if (style.closed) this.context.closePath();
    this.#finish(color, style);
  }

  box(box: Box, color: string, style: LineStyle = {}): void {
    this.line(cornersOf(box), color, { ...style, closed: true });
  }

  circle(centre: Point, radiusPx: number, color: string, style: LineStyle = {}): void {
    const { x, y } = this.toScreen(centre);
    this.context.beginPath();
    this.context.arc(x, y, radiusPx, 0, 2 * Math.PI);
    this.#finish(color, style);
  }

  /** Text on a small plate, moved from its place by screen pixels. */
  label(text: string, at: Point, [dx, dy] = [8, -12], align: CanvasTextAlign = 'left'): void {
    const { context } = this;
    const { x, y } = this.toScreen(at);
    const { width } = context.measureText(text);
    const left = x + dx - (align === 'right' ? width : align === 'center' ? width / 2 : 0);
    context.save();
    Object.assign(context, { fillStyle: this.paper, globalAlpha: 0.85 }).fillRect(
      left - 3,
      y + dy - 8,
      width + 6,
      16,
    );
    Object.assign(context, { fillStyle: this.ink, globalAlpha: 1 }).fillText(text, left, y + dy);
    context.restore();
  }

  /** Draws within a box on the screen, or at an opacity. */
  within({ clip, opacity = 1 }: { clip?: Box; opacity?: number }, draw: () => void): void {
    const { context } = this;
    context.save();
    context.globalAlpha *= opacity;
    if (clip) {
      context.beginPath();
      context.rect(clip.x, clip.y, clip.width, clip.height);
      context.clip();
    }
    draw();
    context.restore();
  }
}

/** The 1, 2 or 5 times a power of ten that is at least `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return Number((([1, 2, 5].find((step) => step * power >= rough) ?? 10) * power).toPrecision(1));
}
