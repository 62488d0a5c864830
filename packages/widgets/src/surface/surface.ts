import { type LandSignature, profileAlong } from '@ductus/ballistic-match';
import {
  clamp,
  distance,
  type Point,
  type Profile,
  type Surface,
  toDegrees,
  toRadians,
} from '@ductus/core';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { button, choice, numberBox, slider, zoomButtons } from '../controls.js';
import type { Drag } from '../stage/input.js';
import { GREEN, ORANGE, type Paint, SKY } from '../stage/paint.js';
import { Stage } from '../stage/stage.js';
import { reactive, Widget } from '../widget.js';
import { drawProfiles, type Plotted, spanOf } from './profiles.js';
import { clearExaggeration, extentOf, type Look, Relief } from './relief.js';

type Tool = 'turn' | 'light' | 'cut' | 'slide' | 'grooves';

const HINTS: Record<Tool, string> = {
  turn: 'Drag to turn the scan; with Shift, to pan.',
  light: 'Drag to move the lamp: near the middle it stands high.',
  cut: 'Drag a line to cut a profile.',
  slide: 'Drag sideways to slide the lower scan along the upper.',
  grooves: 'Drag a line to the shoulder where the land ends.',
};
const DEG_PER_PX = 0.4;

/** The row that a land is best seen at, and how far its striae there lie to the right of its signature. */
function bestRow(surface: Surface, land?: LandSignature): Point {
  const middle = extentOf(surface).height / 2;
  const y = land ? (land.bandUm[0] + land.bandUm[1]) / 2 : middle;
  return { x: (y - middle) * Math.tan(toRadians(land?.striationAngleDeg ?? 0)), y };
}

/**
 * `<ductus-surface>`: a 3-D scan to turn, relight, cut and lay against another. It fires
 * `ductus-profile`, `ductus-shift` and `ductus-shoulders`.
 */
export class SurfaceElement extends Widget {
  static override readonly tag = 'ductus-surface';
  static override properties = {
    ...reactive('surface land other otherLand shiftUm', 'look cut shoulders'),
    tool: {},
  };

  /** Fine relief shows best after `removeForm`. */
  declare surface?: Surface;
  /** What `landSignature` found in it, if it is a bullet's land. */
  declare land?: LandSignature;
  /** The scan to slide against it. */
  declare other?: Surface;
  declare otherLand?: LandSignature;
  /** As in `compareLands`: from the start of this signature to the start of the other. Without lands, between the scans' edges. */
  declare shiftUm: number;
  /** @defaultValue 'turn' */
  declare tool: 'turn' | 'light' | 'cut' | 'slide' | 'grooves';
  declare private look: Look;
  declare private cut?: { from: Point; to: Point; profile: Profile };
  declare private shoulders?: [number, number];

  readonly #reliefs = [new Relief(), new Relief()];
  readonly #stage: Stage = new Stage({
    name: 'Scan',
    bounds: () => this.surface && extentOf(this.surface),
    unit: () => ({ size: 1, name: 'µm' }),
    draw: (paint) => this.#draw(paint),
    press: (point) => this.#press(point),
  });
  readonly #chart: Stage = new Stage({
    name: 'Profile',
    strip: true,
    bounds: () => this.#plotted[0] && spanOf(this.#plotted[0].profile),
    draw: (paint) => {
      drawProfiles(
        paint,
        this.#chart,
        { slide: 'signatures: upper in blue, lower in orange', grooves: 'cross-section' }[
          this.tool as string
        ] ?? 'height',
        this.#plotted,
      );
      if (this.tool === 'grooves')
        for (const x of this.shoulders ?? [])
          paint.line(
            [0, 1].map((y) => ({ x, y })),
            GREEN,
            { width: 2 },
          );
    },
    press: (point) =>
      this.tool === 'slide' || this.tool === 'grooves' ? this.#press(point) : undefined,
  });

  constructor() {
    super();
    Object.assign(this, {
      tool: 'turn',
      shiftUm: 0,
      look: { turnDeg: -12, tiltDeg: 50, azimuthDeg: 170, altitudeDeg: 35, exaggeration: 5 },
    });
  }

  /** How far the other scan's own x is moved. */
  get #offsetUm(): number {
    return (
      this.shiftUm + (this.land?.signature.startUm ?? 0) - (this.otherLand?.signature.startUm ?? 0)
    );
  }

  get #plotted(): Plotted[] {
    const { land, otherLand, cut, tool } = this;
    if (tool === 'slide')
      return land && otherLand
        ? [{ profile: land.signature }, { profile: otherLand.signature, shiftUm: this.#offsetUm }]
        : [];
    if (tool === 'grooves') return land ? [{ profile: land.crossSection }] : [];
    return tool === 'cut' && cut ? [cut] : [];
  }

  #set(changes: Partial<Look>): void {
    this.look = { ...this.look, ...changes };
  }

  #press(from: Point): Drag | undefined {
    const { look, shiftUm, surface, shoulders } = this;
    const stage = this.#stage;
    if (!surface) return undefined;
    switch (this.tool) {
      case 'turn': {
        const degrees = DEG_PER_PX * stage.view.scaleX;
        return {
          move: (to) =>
            this.#set({
              turnDeg: look.turnDeg + (to.x - from.x) * degrees,
              tiltDeg: clamp(look.tiltDeg - (to.y - from.y) * degrees, 0, 85),
            }),
        };
      }
      case 'light':
        return {
          move: (to) => {
            const [x, y] = [
              stage.toScreen(to).x - stage.width / 2,
              stage.height / 2 - stage.toScreen(to).y,
            ];
            this.#set({
              azimuthDeg: toDegrees(Math.atan2(y, x)),
              altitudeDeg: clamp(90 - (180 * Math.hypot(x, y)) / stage.height, 8, 90),
            });
          },
        };
      case 'cut':
        return {
          move: (to) => {
            if (distance(from, to) > 0)
              this.cut = { from, to, profile: profileAlong(surface, from, to) };
          },
          end: () => this.cut && this.emit('ductus-profile', this.cut),
        };
      case 'slide':
        return {
          move: (to) => (this.shiftUm = shiftUm + to.x - from.x),
          end: () => this.emit('ductus-shift', this.shiftUm),
        };
      case 'grooves': {
        if (!shoulders) return undefined;
        const isLeft = Math.abs(from.x - shoulders[0]) < Math.abs(from.x - shoulders[1]);
        const [left, right] = shoulders;
        return {
          move: ({ x }) =>
            (this.shoulders = isLeft
              ? [clamp(x, 0, right - 1), right]
              : [left, clamp(x, left + 1, extentOf(surface).width)]),
          end: () => this.shoulders && this.emit('ductus-shoulders', this.shoulders),
        };
      }
    }
  }

  #draw(paint: Paint): void {
    const { surface, other, land, tool, cut } = this;
    const stage = this.#stage;
    if (!surface) return;
    // Lengths are only true from straight above.
    const look =
      tool === 'turn' || tool === 'light' ? this.look : { ...this.look, turnDeg: 0, tiltDeg: 0 };
    const { height } = extentOf(surface);
    if (tool === 'slide' && other) {
      const seam = clamp(stage.toScreen({ x: 0, y: height / 2 }).y, 0, stage.height);
      [bestRow(surface, land), bestRow(other, this.otherLand)].forEach((row, i) => {
        const clip = {
          x: 0,
          y: i * seam,
          width: stage.width,
          height: i ? stage.height - seam : seam,
        };
        paint.within({ clip }, () =>
          this.#reliefs[i].draw(paint, stage, i ? other : surface, look, {
            x: i * this.#offsetUm - row.x,
            y: height / 2 - row.y,
          }),
        );
      });
      paint.line(
        [0, stage.width].map((x) => stage.toWorld({ x, y: seam })),
        SKY,
        { width: 1 },
      );
      return;
    }
    this.#reliefs[0].draw(paint, stage, surface, look);
    if (tool === 'cut' && cut) {
      paint.line([cut.from, cut.to], ORANGE, { width: 2, halo: true });
      paint.circle(cut.from, 4, ORANGE, { fill: 1, halo: true });
      paint.label(`${distance(cut.from, cut.to).toFixed(1)} µm`, cut.to);
    }
    const lean = (height / 2) * Math.tan(toRadians(land?.striationAngleDeg ?? 0));
    if (tool === 'grooves')
      for (const x of this.shoulders ?? [])
        paint.line(
          [
            { x: x - lean, y: 0 },
            { x: x + lean, y: height },
          ],
          GREEN,
          { width: 2.5, halo: true },
        );
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const relief of this.#reliefs) relief.release();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('surface') && this.surface) {
      this.cut = undefined;
      this.#set({ exaggeration: clearExaggeration(this.surface) });
      this.#stage.fit();
    }
    if (changed.has('land')) this.shoulders = this.land?.shouldersUm;
    if (
      this.surface &&
      ((this.tool === 'slide' && !this.other) || (this.tool === 'grooves' && !this.land))
    )
      this.tool = 'turn';
    if (['tool', 'cut', 'land'].some((name) => changed.has(name))) this.#chart.fit();
  }

  protected override updated(): void {
    this.#stage.redraw();
    this.#chart.redraw();
  }

  protected override render(): TemplateResult {
    const { tool, look } = this;
    const tools = {
      turn: 'Turn',
      light: 'Light',
      cut: 'Profile',
      ...(this.other && { slide: 'Slide' }),
      ...(this.land && { grooves: 'Grooves' }),
    };
    const shift = numberBox('Shift, µm', Number(this.shiftUm.toFixed(1)), {}, (shiftUm) =>
      this.emit('ductus-shift', (this.shiftUm = shiftUm)),
    );
    return html`
      <div class="bar">
        ${choice<Tool>('Tool', tools, tool, (one) => (this.tool = one))} ${zoomButtons(this.#stage)}
      </div>
      ${this.#stage.canvas}
      <div class="strip" ?hidden=${this.#plotted.length === 0}>${this.#chart.canvas}</div>
      <div class="bar">
        ${slider('Lamp', (look.azimuthDeg + 360) % 360, [0, 360, 1], (azimuthDeg) => this.#set({ azimuthDeg }))}
        ${slider(`Heights ×${look.exaggeration}`, look.exaggeration, [1, 50, 1], (exaggeration) => this.#set({ exaggeration }))}
        ${tool === 'turn' ? button('From above', () => this.#set({ turnDeg: 0, tiltDeg: 0 })) : tool === 'slide' ? shift : nothing}
      </div>
      <p class="note">
        ${tool === 'turn' && !this.#reliefs[0].canTurn ? 'This browser has no WebGL, so the scan is seen from above.' : HINTS[tool]}
      </p>
    `;
  }
}
