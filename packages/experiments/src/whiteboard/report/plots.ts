import type { Layer, Plot } from '@ductus/figures';
import { CELL_PX, type ScreenUsage } from '../analysis/ink.js';
import { pooledCells } from '../analysis/tables.js';
import { type BoardLog, type DrawingView, isErasure } from '../log/log.js';
import type { Mark } from '../log/marks.js';
import { drawingToRaster } from '../log/pictures.js';
import { paintOf } from '../study/colors.js';

/**
 * The board, for a report.
 *
 * @example
 * plotToSvg(drawingPlot(log, { who: 'remote' }));
 */
export function drawingPlot(log: BoardLog, view: DrawingView = {}): Plot {
  return {
    spatial: true,
    layers: [{ type: 'image', raster: drawingToRaster(log, view) }],
    x: { label: 'x (px)' },
    y: { label: 'y (px)' },
    height: 480,
  };
}

/**
 * Who drew when, in which colour. An erasure is a double black line, as in Pigeon.
 *
 * @example
 * plotToSvg(turnsPlot(log, marks));
 */
export function turnsPlot(log: BoardLog, marks: readonly Mark[] = []): Plot {
  const totalS = (log.endMs - log.startMs) / 1000 || 1;
  const bars = log.strokes.map((stroke): Layer => {
    const [x, lane] = [(stroke.startMs - log.startMs) / 1000, Number(stroke.local)];
    const bar = (offset: number, height: number) => ({
      x,
      y: lane + offset,
      width: Math.max((stroke.endMs - stroke.startMs) / 1000, totalS / 600),
      height,
    });
    return isErasure(stroke, log.options)
      ? { type: 'boxes', color: '#000000', boxes: [bar(-0.15, 0.08), bar(0.07, 0.08)] }
      : { type: 'boxes', color: paintOf(stroke.color), boxes: [bar(-0.15, 0.3)] };
  });
  const notes = marks.map(({ timeMs, name, color, who }): Layer => {
    const y = { remote: [0.35], local: [1.35], both: [0.35, 1.35] }[who];
    return { type: 'text', x: y.map(() => timeMs / 1000), y, texts: y.map(() => name), color };
  });
  return {
    layers: [...bars, ...notes],
    x: { label: 'Time (s)', range: [0, totalS] },
    y: { categories: ['remote', 'local'], range: [-0.5, 1.6] },
    height: 160,
  };
}

/**
 * How much ink lies in each cell, over any number of logs: the darker, the more.
 *
 * @example
 * plotToSvg(usagePlot(results.map(({ usage }) => usage), log.options));
 */
export function usagePlot(
  usages: readonly ScreenUsage[],
  board: { editorWidth: number; editorHeight: number },
): Plot {
  const cells = pooledCells(usages);
  const most = cells.reduce((highest, { pixels }) => Math.max(highest, pixels), 1);
  return {
    spatial: true,
    layers: cells.map(({ x, y, pixels }) => ({
      type: 'boxes',
      color: '#0072B2',
      opacity: 0.1 + (0.9 * pixels) / most,
      boxes: [{ x: x * CELL_PX, y: y * CELL_PX, width: CELL_PX, height: CELL_PX }],
    })),
    x: { label: 'x (px)', range: [0, board.editorWidth] },
    y: { label: 'y (px)', range: [0, board.editorHeight] },
  };
}
