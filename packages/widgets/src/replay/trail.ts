import type { Paint } from '../stage/paint.js';
import { contextOf, type Stage, type View } from '../stage/stage.js';

/** The samples that one frame can draw without delay. */
const SAMPLES_PER_FRAME = 12_000;
/** Canvases stroke long paths that cross themselves slowly. */
const SAMPLES_PER_PATH = 200;
/** Steps shorter than this many screen pixels are merged. */
const STEP_PX = 0.7;

interface Path {
  x: Float64Array;
  y: Float64Array;
  stroke?: Uint32Array;
}

interface Sheet {
  canvas: HTMLCanvasElement;
  view?: View;
  count: number;
}

/**
 * Draws the start of a path of any length. A long one is drawn over several frames on a second
 * sheet, and meanwhile the last finished sheet is moved along with the view.
 */
export class Trail {
  #shown: Sheet = { canvas: document.createElement('canvas'), count: 0 };
  #next: Sheet = { canvas: document.createElement('canvas'), count: 0 };
  #path?: Path;
  #look = '';
  #lastView?: View;

  #extend(sheet: Sheet, { x, y, stroke }: Path, count: number, view: View): void {
    const context = contextOf(sheet.canvas);
    const { width, height } = sheet.canvas;
    const end = Math.min(count, sheet.count + SAMPLES_PER_FRAME);
    const scale = view.scaleX * devicePixelRatio;
    for (let start = sheet.count; start < end; start += SAMPLES_PER_PATH) {
      let [lastU, lastV] = [NaN, NaN];
      const stop = Math.min(end, start + SAMPLES_PER_PATH);
      context.beginPath();
      for (let i = Math.max(0, start - 1); i < stop; i++) {
        const u = stroke?.[i] === 0 ? NaN : (x[i] - view.x) * scale;
        const v = (y[i] - view.y) * scale;
        const isOut =
          (u < 0 && lastU < 0) ||
          (v < 0 && lastV < 0) ||
          (u > width && lastU > width) ||
          (v > height && lastV > height);
        if (isOut || Number.isNaN(lastU + u + lastV + v) || stroke?.[i] !== stroke?.[i - 1]) {
          context.moveTo(u, v);
          if (!isOut) context.lineTo(u + 0.01, v);
        } else if (i < stop - 1 && Math.abs(u - lastU) + Math.abs(v - lastV) < STEP_PX) continue;
        else context.lineTo(u, v);
        lastU = u;
        lastV = v;
      }
      context.stroke();
    }
    sheet.count = end;
  }

  draw(
    paint: Paint,
    stage: Stage,
    path: Path,
    count: number,
    color: string,
    widthPx: number,
  ): void {
    const { view, canvas } = stage;
    const look = [color, canvas.width, canvas.height].join();
    if (path !== this.#path || look !== this.#look) this.#shown.view = this.#next.view = undefined;
    const isMoving = view !== this.#lastView;
    [this.#path, this.#look, this.#lastView] = [path, look, view];

    const goesOn = (sheet: Sheet): boolean => sheet.view === view && sheet.count <= count;
    if (goesOn(this.#shown)) this.#extend(this.#shown, path, count, view);
    else if (!isMoving || count <= SAMPLES_PER_FRAME) {
      const next = this.#next;
      if (!goesOn(next)) {
        Object.assign(next, { view, count: 0 });
        Object.assign(next.canvas, { width: canvas.width, height: canvas.height });
        Object.assign(contextOf(next.canvas), {
          strokeStyle: color,
          lineWidth: widthPx * devicePixelRatio,
          lineCap: 'round',
          lineJoin: 'round',
        });
      }
      this.#extend(next, path, count, view);
      if (next.count === count || !this.#shown.view)
        [this.#shown, this.#next] = [next, { ...this.#shown, view: undefined }];
    }
    const { view: then, count: drawn, canvas: sheet } = this.#shown;
    if (then !== view || drawn !== count) stage.redraw();
    if (!then) return;
    const [{ x, y }, zoom] = [stage.toScreen(then), view.scaleX / then.scaleX];
    paint.context.drawImage(sheet, x, y, stage.width * zoom, stage.height * zoom);
  }
}
