import { canvasOf } from '../../dom/elements.js';
import { type BoardLog, isErasure } from '../log/log.js';
import type { Mark } from '../log/marks.js';
import { paintOf } from '../study/colors.js';

export interface TimeLineView {
  timeMs: number;
  /** 0 fits the whole log, and 1 is the closest. */
  zoom: number;
  isSwapped: boolean;
  marks: readonly Mark[];
}

const [WIDTH, HEIGHT, LABELS] = [800, 110, 60];
/** What the time line spans at the closest zoom. */
const NEAREST_MS = 2000;
/** Closer ticks than this many pixels are left out. */
const TICK_GAP = 4;

/** A ruler with a lane for each subject. A click on it calls `seek`. */
export function timeLine(
  log: BoardLog,
  seek: (timeMs: number) => void,
): { canvas: HTMLCanvasElement; paint(view: TimeLineView): void } {
  const context = canvasOf(WIDTH, HEIGHT);
  const { canvas } = context;
  const totalMs = Math.max(log.endMs - log.startMs, NEAREST_MS);
  let [fromMs, spanMs] = [0, totalMs];
  const xOf = (timeMs: number): number => LABELS + ((timeMs - fromMs) / spanMs) * (WIDTH - LABELS);
  const fill = (color: string, ...box: [number, number, number, number]): void => {
    context.fillStyle = color;
    context.fillRect(...box);
  };
  Object.assign(canvas, { ariaLabel: 'Time line' }).style.cssText =
    'display:block;max-width:100%;cursor:pointer';
  canvas.onclick = ({ offsetX }) =>
    seek(fromMs + (((offsetX * WIDTH) / canvas.clientWidth - LABELS) / (WIDTH - LABELS)) * spanMs);

  function ruler(): void {
    for (
      let [step, length] = [1, 4];
      step * 1000 <= spanMs;
      [step, length] = [step === 1 ? 5 : step * 2, Math.min(12, length + 4)]
    ) {
      const gap = xOf(1000 * step) - xOf(0);
      if (gap < TICK_GAP) continue;
      for (
        let second = Math.ceil(Math.max(0, fromMs) / 1000 / step) * step;
        1000 * second <= fromMs + spanMs;
        second += step
      ) {
        fill('#444', xOf(1000 * second), 0, 1, length);
        if (gap > 10 * TICK_GAP) context.fillText(`${second} s`, xOf(1000 * second) + 2, 22);
      }
    }
  }

  function paint({ timeMs, zoom, isSwapped, marks }: TimeLineView): void {
    spanMs = totalMs * (NEAREST_MS / totalMs) ** zoom;
    fromMs = zoom > 0 ? timeMs - spanMs / 2 : 0;
    const laneOf = (isLocal: boolean): number => (isLocal === isSwapped ? 90 : 50);
    fill('#f0f0f0', 0, 0, WIDTH, HEIGHT);
    context.font = '11px sans-serif';
    ruler();
    for (const stroke of log.strokes) {
      const [left, y] = [xOf(stroke.startMs - log.startMs), laneOf(stroke.local)];
      const width = Math.max(1, xOf(stroke.endMs - log.startMs) - left);
      if (isErasure(stroke, log.options))
        for (const offset of [0, 7]) fill('#000', left, y + offset, width, 3);
      else fill(paintOf(stroke.color), left, y, width, 10);
    }
    for (const { who, color, name, timeMs: atMs } of marks) {
      context.fillStyle = color;
      for (const isLocal of who === 'both' ? [true, false] : [who === 'local'])
        context.fillText(`▼ ${name}`, xOf(atMs) - 5, laneOf(isLocal) - 3);
    }
    fill('#000', xOf(timeMs) - 1, 0, 2, HEIGHT);
    fill('#ddd', 0, 0, LABELS - 1, HEIGHT);
    context.fillStyle = '#000';
    for (const isLocal of [true, false])
      context.fillText(isLocal ? 'local' : 'remote', 8, laneOf(isLocal) + 9);
  }
  return { canvas, paint };
}
