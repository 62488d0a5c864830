import { mean, type Point, sum } from '@ductus/core';
import { sweep } from '../../sketch.js';
import { type BoardLog, isErasure, widthOf } from '../log/log.js';

/** Where ink lies, on a grid of 32 by 32 pixels. Moments are those of the cells' columns and rows, from 0, divided by their number. */
export interface ScreenUsage {
  cells: (Point & { pixels: number })[];
  meanX: number;
  meanY: number;
  varianceX: number;
  varianceY: number;
  covariance: number;
}

/** The final picture. */
export interface InkStatistics {
  inkPixels: number;
  /** Perimeter squared over ink area (Pelli et al. 2006); NaN for an empty board. */
  complexity: number;
  usage: ScreenUsage;
  /** Of the cells that hold ink of both. */
  sharedUsage: ScreenUsage;
}

export const CELL_PX = 32;
const [LOCAL, REMOTE] = [1, 2];
/** Room for the thickened outline of ink at the board's edge. */
const MARGIN = 2;

/** For each pixel, whose ink is left on it. */
function ownersOf({ strokes, options }: BoardLog): Uint8Array {
  const size = { width: options.editorWidth, height: options.editorHeight };
  const owners = new Uint8Array(size.width * size.height);
  for (const stroke of strokes) {
    const [erases, owner, penWidth] = [
      isErasure(stroke, options),
      stroke.local ? LOCAL : REMOTE,
      widthOf(stroke, options),
    ];
    stroke.points.forEach((to, i) =>
      sweep(
        size,
        stroke.points[i - 1] ?? to,
        to,
        penWidth,
        (at) => (owners[at] = erases ? 0 : owners[at] | owner),
      ),
    );
  }
  return owners;
}

/** Pelli's perimeter: the outline around the ink, thickened to three pixels so that slopes count fairly, over three. */
function perimeterOf(owners: Uint8Array, width: number): number {
  const stride = width + 2 * MARGIN;
  const ink = new Uint8Array(stride * (owners.length / width + 2 * MARGIN));
  for (let y = 0; y * width < owners.length; y++)
    ink.set(owners.subarray(y * width, (y + 1) * width), (y + MARGIN) * stride + MARGIN);
  const cross = [0, -1, 1, -stride, stride];
  const square = [...cross, -stride - 1, -stride + 1, stride - 1, stride + 1];
  const thick = new Uint8Array(ink.length);
  for (let at = 0; at < ink.length; at++)
    if (ink[at])
      for (const step of square)
        if (!ink[at + step]) for (const spread of cross) thick[at + step + spread] = 1;
  return sum(thick) / 3;
}

function usageOf(cells: ScreenUsage['cells']): ScreenUsage {
  const [meanX, meanY] = [mean(cells.map(({ x }) => x)), mean(cells.map(({ y }) => y))];
  return {
    cells: cells.map(({ x, y, pixels }) => ({ x, y, pixels })),
    meanX,
    meanY,
    varianceX: mean(cells.map(({ x }) => (x - meanX) ** 2)),
    varianceY: mean(cells.map(({ y }) => (y - meanY) ** 2)),
    covariance: mean(cells.map(({ x, y }) => (x - meanX) * (y - meanY))),
  };
}

export function inkStatistics(log: BoardLog): InkStatistics {
  const { editorWidth: width, editorHeight: height } = log.options;
  const owners = ownersOf(log);
  const columns = Math.ceil(width / CELL_PX);
  const grid = Array.from({ length: columns * Math.ceil(height / CELL_PX) }, (_, i) => ({
    x: i % columns,
    y: Math.floor(i / columns),
    pixels: 0,
    owners: 0,
  }));
  owners.forEach((owner, at) => {
    if (!owner) return;
    const cell =
      grid[Math.floor(at / width / CELL_PX) * columns + Math.floor((at % width) / CELL_PX)];
    cell.pixels++;
    cell.owners |= owner;
  });
  const inkPixels = sum(grid.map(({ pixels }) => pixels));
  return {
    inkPixels,
    complexity: perimeterOf(owners, width) ** 2 / inkPixels,
    usage: usageOf(grid.filter((cell) => cell.owners > 0)),
    sharedUsage: usageOf(grid.filter((cell) => cell.owners === (LOCAL | REMOTE))),
  };
}
