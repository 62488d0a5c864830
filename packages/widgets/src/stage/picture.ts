import { type Box, clamp, extent, type Raster, whiteLevel } from '@ductus/core';
import type { Affine } from '@ductus/imaging';
import { cornersOf, type Paint } from './paint.js';
import { contextOf, type Stage } from './stage.js';

const TILE = 256;
/** About 100 MB. */
const KEPT_TILES = 400;
/** Tiles are made for this long in one frame; a coarse picture stands in for the rest. */
const BUDGET_MS = 6;
/** A reduced pixel is the mean of at most this many samples each way. */
const SAMPLES = 4;

/** The centre of the top left pixel is (0, 0). */
export const boundsOf = (image?: Raster): Box | undefined =>
  image && { x: -0.5, y: -0.5, width: image.width, height: image.height };

export const unitOf = (image?: Pick<Raster, 'dpi'>): { size: number; name: string } =>
  image?.dpi ? { size: 25.4 / image.dpi.x, name: 'mm' } : { size: 1, name: 'px' };

/** A box of the image after reduction by `step`. Transparency is shown as white paper. */
function reduced(image: Raster, step: number, box: Box): ImageData {
  const { data, channels, width, height } = image;
  const pixels = new ImageData(box.width, box.height);
  const out = pixels.data;
  const white = whiteLevel(image);
  const stride = Math.max(1, step / SAMPLES);
  const green = channels > 2 ? 1 : 0;
  const alpha = channels % 2 === 0 ? channels - 1 : 0;
  for (let row = 0, at = 0; row < box.height; row++) {
    const top = (box.y + row) * step;
    const bottom = Math.min(height, top + step);
    for (let column = 0; column < box.width; column++, at += 4) {
      const left = (box.x + column) * step;
      const right = Math.min(width, left + step);
      let r = 0;
      let g = 0;
      let b = 0;
      let count = 0;
      for (let y = top; y < bottom; y += stride) {
        for (let x = left; x < right; x += stride, count++) {
          const i = (y * width + x) * channels;
          const cover = alpha ? data[i + alpha] / white : 1;
          r += (white - data[i]) * cover;
          g += (white - data[i + green]) * cover;
          b += (white - data[i + 2 * green]) * cover;
        }
      }
      const gain = 255 / white / count;
      out[at] = 255 - r * gain;
      out[at + 1] = 255 - g * gain;
      out[at + 2] = 255 - b * gain;
      out[at + 3] = 255;
    }
  }
  return pixels;
}

/** Draws an image of any size. Only the tiles in view are made, at the detail that the screen can show. */
export class Picture {
  #image?: Raster;
  #tiles = new Map<string, ImageData>();
  readonly #overview = document.createElement('canvas');
  #overviewStep = 1;
  /** The tiles in view as one piece, since tiles drawn apart would show seams. */
  readonly #mosaic = document.createElement('canvas');
  #laid = { key: '', missing: [] as Box[] };

  #open(image: Raster): void {
    this.#image = image;
    this.#tiles.clear();
    this.#laid = { key: '', missing: [] };
    const step =
      2 ** Math.max(0, Math.ceil(Math.log2(Math.max(image.width, image.height) / (2 * TILE))));
    const size = { width: Math.ceil(image.width / step), height: Math.ceil(image.height / step) };
    contextOf(Object.assign(this.#overview, size)).putImageData(
      reduced(image, step, { x: 0, y: 0, ...size }),
      0,
      0,
    );
    this.#overviewStep = step;
  }

  /** Fills the mosaic with a box of the reduced image, and says whether it is complete. */
  #lay(image: Raster, step: number, box: Box): boolean {
    const key = [step, box.x, box.y, box.width, box.height].join();
    const context = contextOf(this.#mosaic);
    if (key !== this.#laid.key) {
      this.#laid = { key, missing: [] };
      Object.assign(this.#mosaic, { width: box.width, height: box.height });
      const ratio = this.#overviewStep / step;
      context.drawImage(
        this.#overview,
        -box.x,
        -box.y,
        this.#overview.width * ratio,
        this.#overview.height * ratio,
      );
      for (let y = box.y; y < box.y + box.height; y += TILE)
        for (let x = box.x; x < box.x + box.width; x += TILE)
          this.#laid.missing.push({
            x,
            y,
            width: Math.min(TILE, box.x + box.width - x),
            height: Math.min(TILE, box.y + box.height - y),
          });
    }
    const until = performance.now() + BUDGET_MS;
    let isFirst = true;
    this.#laid.missing = this.#laid.missing.filter((place) => {
      const name = [step, place.x, place.y].join();
      const kept = this.#tiles.get(name);
      if (!kept && !isFirst && performance.now() > until) return true;
      isFirst &&= kept !== undefined;
      const tile = kept ?? reduced(image, step, place);
      this.#tiles.delete(name);
      this.#tiles.set(name, tile);
      context.putImageData(tile, place.x - box.x, place.y - box.y);
      return false;
    });
    for (const name of [...this.#tiles.keys()].slice(0, -KEPT_TILES)) this.#tiles.delete(name);
    return this.#laid.missing.length === 0;
  }

  /** @param transform From the image's pixels to the stage's world. */
  draw(
    { context }: Paint,
    stage: Stage,
    image: Raster,
    transform: Affine = [1, 0, 0, 0, 1, 0],
  ): void {
    if (image !== this.#image) this.#open(image);
    const [a, b, c, d, e, f] = transform;
    const { x, y, scaleX } = stage.view;
    const toScreen = new DOMMatrix()
      .scale(scaleX)
      .translate(-x, -y)
      .multiply(new DOMMatrix([a, d, b, e, c, f]))
      .translate(-0.5, -0.5);
    const zoom = Math.hypot(toScreen.a, toScreen.b) * devicePixelRatio;
    const step = clamp(2 ** Math.floor(0.3 - Math.log2(zoom)), 1, this.#overviewStep);
    const seen = cornersOf({ x: 0, y: 0, width: stage.width, height: stage.height }).map((corner) =>
      toScreen.inverse().transformPoint(corner),
    );
    const span = (values: number[], side: number): number[] =>
      extent(values).map((at, end) =>
        clamp((Math.floor(at / step / TILE) + end) * TILE, 0, Math.ceil(side / step)),
      );
    const [left, right] = span(
      seen.map((corner) => corner.x),
      image.width,
    );
    const [top, bottom] = span(
      seen.map((corner) => corner.y),
      image.height,
    );
    if (!(right > left && bottom > top)) return;
    const box = { x: left, y: top, width: right - left, height: bottom - top };
    const isWhole = step === this.#overviewStep;
    if (!isWhole && !this.#lay(image, step, box)) stage.redraw();
    context.save();
    context.transform(toScreen.a, toScreen.b, toScreen.c, toScreen.d, toScreen.e, toScreen.f);
    context.scale(step, step);
    // Close up, an examiner needs the pixels themselves.
    context.imageSmoothingEnabled = zoom < 3;
    if (isWhole) context.drawImage(this.#overview, 0, 0);
    else context.drawImage(this.#mosaic, left, top);
    context.restore();
  }
}
