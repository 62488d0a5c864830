import { DuctusError, type Raster } from '@ductus/core';
import { blankRaster, drawLine } from '../../sketch.js';
import { paintOf } from '../study/colors.js';
import { type BoardLog, type DrawingView, strokesIn, widthOf } from './log.js';

/** FIG has 1,200 units to the inch, and counts 80 pixels to it. */
const FIG_UNITS_PER_PX = 15;
const [FIG_FIRST_COLOR, FIG_DEEPEST] = [32, 999];

/**
 * The board's pixels, as the statistics count them.
 *
 * @example
 * const png = await writeImage(drawingToRaster(log, { who: 'local' }), { format: 'png' });
 */
export function drawingToRaster(log: BoardLog, view: DrawingView = {}): Raster<Uint8Array> {
  const { options } = log;
  const raster = blankRaster(
    options.editorWidth,
    options.editorHeight,
    paintOf(options.backgroundColor),
  );
  for (const stroke of strokesIn(log, view))
    drawLine(raster, stroke.points, widthOf(stroke, options), paintOf(stroke.color));
  return raster;
}

/**
 * The board as SVG.
 *
 * @example
 * const afterFiveSeconds = drawingToSvg(log, { timeMs: 5000 });
 */
export function drawingToSvg(log: BoardLog, view: DrawingView = {}): string {
  const { editorWidth: width, editorHeight: height, backgroundColor } = log.options;
  const paths = strokesIn(log, view).map(
    (stroke) =>
      `<path d="M${stroke.points.map(({ x, y }) => `${x} ${y}`).join('L')}h0" stroke="${paintOf(stroke.color)}" stroke-width="${widthOf(stroke, log.options)}"/>\n`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" fill="none" stroke-linecap="round" stroke-linejoin="round">
<rect width="${width}" height="${height}" fill="${paintOf(backgroundColor)}"/>\n${paths.join('')}</svg>\n`;
}

/**
 * The board in xfig's FIG 3.2, from which `fig2dev` makes PostScript, PDF and GIF.
 *
 * @example
 * await writeFile('trial.fig', drawingToFig(log));
 */
export function drawingToFig(log: BoardLog, view: DrawingView = {}): string {
  const { options } = log;
  const strokes = strokesIn(log, view);
  const colors = [
    ...new Set([options.backgroundColor, ...strokes.map(({ color }) => color)].map(paintOf)),
  ];
  const [right, bottom] = [options.editorWidth, options.editorHeight].map(
    (side) => side * FIG_UNITS_PER_PX,
  );
  let depth = FIG_DEEPEST;
  const lines = strokes.map((stroke, i) => {
    // Objects of one depth have no order, so each change of colour comes one step nearer.
    if (stroke.color !== strokes[i - 1]?.color && --depth < 0)
      throw new DuctusError(
        'limit-exceeded',
        `FIG cannot stack more than ${FIG_DEEPEST} changes of colour; write SVG.`,
      );
    const color = FIG_FIRST_COLOR + colors.indexOf(paintOf(stroke.color));
    const points = stroke.points.map(
      ({ x, y }) => `${Math.round(x * FIG_UNITS_PER_PX)} ${Math.round(y * FIG_UNITS_PER_PX)}`,
    );
    return `2 1 0 ${widthOf(stroke, options)} ${color} 7 ${depth} -1 -1 0.000 1 1 -1 0 0 ${points.length}\n\t${points.join(' ')}`;
  });
  return [
    '#FIG 3.2\nLandscape\nCenter\nInches\nLetter\n100.00\nSingle\n-2\n1200 2',
    ...colors.map((color, i) => `0 ${FIG_FIRST_COLOR + i} ${color}`),
    `2 2 0 0 ${FIG_FIRST_COLOR} ${FIG_FIRST_COLOR} ${FIG_DEEPEST} -1 20 0.000 0 0 -1 0 0 5\n\t0 0 ${right} 0 ${right} ${bottom} 0 ${bottom} 0 0`,
    ...lines,
    '',
  ].join('\n');
}
