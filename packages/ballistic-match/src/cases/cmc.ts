import { type Box, extent, median } from '@ductus/core';
import { compareCaseMarks } from './areal.js';
import { energyOf, framed, type Square } from './grids.js';
import { MARK_UM } from './marks.js';
import { createShiftSums, type ShiftSums } from './shift-sums.js';

/** One cell of the first mark, and where it fits the second best. */
export interface CmcCell {
  /** In µm from the mark's top left corner. */
  box: Box;
  score: number;
  rotationDeg: number;
  shiftXUm: number;
  shiftYUm: number;
  congruent: boolean;
}

/** Congruent matching cells. */
export interface Cmc {
  cmc: number;
  /** With `high`: the congruent cells of both directions near the one rotation where they peak, or `cmc` if there is no such peak. */
  highCmc?: number;
  cells: CmcCell[];
}

/** Options of {@link cmc}. */
export interface CmcOptions {
  /** The middle of the rotations tried. @defaultValue the rotation of the best areal correlation */
  rotationDeg?: number;
  /** Also computes the High CMC, which takes twice as long. @defaultValue false */
  high?: boolean;
  /** @defaultValue 0.4 */
  minScore?: number;
  /** How far congruent shifts may lie from their median. @defaultValue 100 */
  toleranceUm?: number;
  /** @defaultValue 3 */
  toleranceDeg?: number;
}

/** A cell is 480 µm a side and is sought within a window of 1,280 µm. It needs this share of its points. */
const [CELL, WINDOW, LEAST_FILLED] = [24, 64, 0.3];
const MARGIN = (WINDOW - CELL) / 2;
const SPAN = 2 * MARGIN + 1;
const ROTATIONS = Array.from({ length: 13 }, (_, i) => 3 * (i - 6));

type Fit = Omit<CmcCell, 'congruent'>;

function windowOf(
  values: Float32Array,
  size: number,
  left: number,
  top: number,
  side: number,
): Float32Array {
  const window = new Float32Array(WINDOW * WINDOW);
  for (let y = 0; y < side; y++)
    window.set(
      values.subarray((top + y) * size + left, (top + y) * size + left + side),
      y * WINDOW,
    );
  return window;
}

/** Every filled cell's best shift at each rotation: `fits[rotation][cell]`. */
function cellFits(a: Square, b: Square, centreDeg: number, plan: ShiftSums): Fit[][] {
  const count = Math.ceil(a.size / CELL);
  const frame = count * CELL + 2 * MARGIN;
  const [first, corner] = [framed(a, frame), (frame - a.size) >> 1];
  const cells = Array.from({ length: count * count }, (_, i) => ({
    left: (i % count) * CELL,
    top: Math.floor(i / count) * CELL,
  })).flatMap(({ left, top }) => {
    const values = windowOf(first, frame, left + MARGIN, top + MARGIN, CELL);
    const filled = values.map((value) => Number(value !== 0));
    const box = {
      x: (left + MARGIN - corner) * MARK_UM,
      y: (top + MARGIN - corner) * MARK_UM,
      width: CELL * MARK_UM,
      height: CELL * MARK_UM,
    };
    return energyOf(filled) < LEAST_FILLED * CELL * CELL
      ? []
      : [
          {
            left,
            top,
            box,
            energy: energyOf(values),
            spectrum: plan.spectrumOf(values),
            filled: plan.spectrumOf(filled),
          },
        ];
  });
  const [sums, energies] = [new Float32Array(SPAN * SPAN), new Float32Array(SPAN * SPAN)];
  return ROTATIONS.map((offsetDeg) => {
    const second = framed(b, frame, -centreDeg - offsetDeg);
    return cells.map(({ left, top, box, energy, spectrum, filled }) => {
      const window = windowOf(second, frame, left, top, WINDOW);
      plan.sums(plan.spectrumOf(window), spectrum, sums);
      for (let i = 0; i < window.length; i++) window[i] *= window[i];
      plan.sums(plan.spectrumOf(window), filled, energies);
      let [score, at] = [0, MARGIN * SPAN + MARGIN];
      for (let i = 0; i < sums.length; i++) {
        // The floor keeps a sliver of overlap from scoring well.
        const value =
          sums[i] > 0 ? sums[i] / Math.sqrt(energy * Math.max(energies[i], energy / 3)) : 0;
        if (value > score) [score, at] = [value, i];
      }
      return {
        box,
        score,
        rotationDeg: centreDeg + offsetDeg,
        shiftXUm: ((at % SPAN) - MARGIN) * MARK_UM,
        shiftYUm: (Math.floor(at / SPAN) - MARGIN) * MARK_UM,
      };
    });
  });
}

/** Marks the fits that score well and lie near the median shift and rotation of those that do. */
function congruence(fits: Fit[], options: CmcOptions): CmcCell[] {
  const { minScore = 0.4, toleranceUm = 100, toleranceDeg = 3 } = options;
  const good = fits.filter(({ score }) => score >= minScore);
  const limits = (
    [
      ['shiftXUm', toleranceUm],
      ['shiftYUm', toleranceUm],
      ['rotationDeg', toleranceDeg],
    ] as const
  ).map(([name, tolerance]) => ({ name, tolerance, middle: median(good.map((fit) => fit[name])) }));
  return fits.map((fit) => ({
    ...fit,
    congruent:
      fit.score >= minScore &&
      limits.every(({ name, tolerance, middle }) => Math.abs(fit[name] - middle) <= tolerance),
  }));
}

/** Tong, Song and Chu's High CMC in one direction: the congruent cells at the rotations that come within one of the most, if those lie together. */
function highCells(fits: Fit[][], options: CmcOptions): number | undefined {
  const congruent = fits.map((atRotation) =>
    congruence(atRotation, options).flatMap((cell, i) => (cell.congruent ? [i] : [])),
  );
  const most = Math.max(...congruent.map((cells) => cells.length));
  const high = ROTATIONS.map((offsetDeg, i) => ({ offsetDeg, cells: congruent[i] })).filter(
    ({ cells }) => cells.length >= most - 1,
  );
  const [from, to] = extent(high.map(({ offsetDeg }) => offsetDeg));
  return to - from <= 2 * (options.toleranceDeg ?? 3)
    ? new Set(high.flatMap(({ cells }) => cells)).size
    : undefined;
}

/**
 * Cuts the first mark into cells and counts those that fit the second at one shift and rotation
 * (Song's congruent matching cells).
 *
 * @source Song 2013; Tong, Song and Chu 2015
 * @measured Cartridge cases: true pairs from 7, others at most 4
 * @command cases
 * @throws Nothing of its own.
 * @example
 * const { cmc: count, cells } = await cmc(a.marks[0], b.marks[0]);
 */
export async function cmc(a: Square, b: Square, options: CmcOptions = {}): Promise<Cmc> {
  const centreDeg = options.rotationDeg ?? (await compareCaseMarks(a, b)).rotationDeg;
  const plan = await createShiftSums(WINDOW, 0, SPAN);
  try {
    const forward = cellFits(a, b, centreDeg, plan);
    const cells = congruence(
      forward[0].map((_, cell) =>
        forward
          .map((fits) => fits[cell])
          .reduce((best, fit) => (fit.score > best.score ? fit : best)),
      ),
      options,
    );
    const count = cells.filter(({ congruent }) => congruent).length;
    if (!options.high) return { cmc: count, cells };
    const [there, back] = [forward, cellFits(b, a, -centreDeg, plan)].map((fits) =>
      highCells(fits, options),
    );
    return {
      cmc: count,
      highCmc: there === undefined || back === undefined ? count : there + back,
      cells,
    };
  } finally {
    plan.dispose();
  }
}
