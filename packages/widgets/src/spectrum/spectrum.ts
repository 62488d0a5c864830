import { type Point, type Raster, toDegrees } from '@ductus/core';
import type { FrequencyMask } from '@ductus/image-forensics/fourier';
import { html, type PropertyValues, type TemplateResult } from 'lit';
import { button, choice, menu, slider, zoomButtons } from '../controls.js';
import type { Drag } from '../stage/input.js';
import type { Paint } from '../stage/paint.js';
import { boundsOf, Picture, unitOf } from '../stage/picture.js';
import { Stage } from '../stage/stage.js';
import { Undo } from '../undo.js';
import { reactive, Widget } from '../widget.js';
import { drawMask, maskOf, type MaskTool, SHAPES } from './masks.js';

/**
 * `<ductus-spectrum>`: masks painted on a Fourier spectrum, beside the filtered image. It fires
 * `ductus-masks`; answer by setting `filtered` to the result of `filterSpectrum`.
 */
export class SpectrumElement extends Widget {
  static override readonly tag = 'ductus-spectrum';
  static override properties = reactive(
    'spectrum image filtered masks',
    'tool action radius shown pointer',
  );

  /** From `spectrumImage`. */
  declare spectrum?: Raster;
  /** The original. */
  declare image?: Raster;
  declare filtered?: Raster;
  declare masks: FrequencyMask[];
  declare private tool: MaskTool | 'move';
  declare private action: NonNullable<FrequencyMask['action']>;
  declare private radius: number;
  declare private shown: 'filtered' | 'image';
  declare private pointer?: Point;

  readonly #pictures = { spectrum: new Picture(), image: new Picture(), filtered: new Picture() };
  readonly #undo = new Undo(
    () => this.masks,
    (masks) => this.emit('ductus-masks', (this.masks = masks)),
  );
  readonly #waves: Stage = new Stage({
    name: 'Spectrum',
    bounds: () => boundsOf(this.spectrum),
    draw: (paint) => this.#drawSpectrum(paint),
    press: (point) => this.#paint(point),
    tap: (point) => this.#paint(point)?.move(point),
    hover: (point) => (this.pointer = point),
    key: (event) => this.#undo.key(event),
  });
  readonly #print: Stage = new Stage({
    name: 'Filtered image',
    bounds: () => boundsOf(this.image ?? this.filtered),
    unit: () => unitOf(this.image),
    draw: (paint) => {
      const shown = this[this.shown] ? this.shown : 'image';
      const image = this[shown];
      if (image) this.#pictures[shown].draw(paint, this.#print, image);
    },
  });

  constructor() {
    super();
    Object.assign(this, {
      masks: [],
      tool: 'brush',
      action: 'suppress',
      radius: 6,
      shown: 'filtered',
    });
  }

  #paint(from: Point): Drag | undefined {
    const { tool, masks, action, radius, spectrum } = this;
    if (tool === 'move' || !spectrum) return undefined;
    const points = [from];
    return {
      move: (to) => {
        if (points.length === 1) this.#undo.remember(masks);
        points.push(to);
        this.emit(
          'ductus-masks',
          (this.masks = [
            ...masks,
            { ...maskOf(tool, [...points], radius, spectrum.width), action },
          ]),
        );
      },
    };
  }

  #drawSpectrum(paint: Paint): void {
    const [{ spectrum }, stage] = [this, this.#waves];
    if (!spectrum) return;
    this.#pictures.spectrum.draw(paint, stage, spectrum);
    const side = spectrum.width * stage.view.scaleX;
    paint.within(
      { clip: { ...stage.toScreen({ x: -0.5, y: -0.5 }), width: side, height: side } },
      () => {
        for (const mask of this.masks) drawMask(paint, mask, spectrum.width, stage.view.scaleX);
      },
    );
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('spectrum')) this.#waves.fit();
    if (!changed.has('image')) return;
    this.#print.fit();
    this.#undo.forget();
  }

  protected override updated(): void {
    this.#waves.redraw();
    this.#print.redraw();
  }

  #readout(): string {
    if (!this.pointer || !this.spectrum)
      return 'A repeating pattern shows as bright spots: paint over them.';
    const [x, y] = [this.pointer.x, this.pointer.y].map(
      (at) => at / (this.spectrum?.width ?? 1) - 0.5,
    );
    return `Period ${(1 / Math.max(1e-4, Math.hypot(x, y))).toFixed(1)} px at ${((toDegrees(Math.atan2(-y, x)) + 180) % 180).toFixed(0)}°`;
  }

  protected override render(): TemplateResult {
    return html`
      <div class="bar">
        ${choice('Tool', { move: 'Move', ...SHAPES }, this.tool, (tool) => (this.tool = tool))}
        ${menu('Action', ['suppress', 'keep', 'boost'], this.action, (action) => (this.action = action))}
        ${slider('Size', this.radius, [2, 40, 1], (radius) => (this.radius = radius))}
        <span class="end"
          >${button('Clear', () => this.#undo.change([]), { disabled: this.masks.length === 0 })}</span
        >
        ${this.#undo.buttons()}
      </div>
      <div class="panes">
        <div>
          ${this.#waves.canvas}
          <div class="bar">${zoomButtons(this.#waves)}</div>
        </div>
        <div>
          ${this.#print.canvas}
          <div class="bar">
            ${choice('Picture', { filtered: 'Filtered', image: 'Original' }, this.shown, (shown) => (this.shown = shown))}
            ${zoomButtons(this.#print)}
          </div>
        </div>
      </div>
      <p class="note">${this.#readout()}</p>
    `;
  }
}
