import { clamp, type Mask, median, parabolaTop, quantile, sum } from '@ductus/core';
import { components, gaussianBlur } from '@ductus/imaging';
import { type Plane, plane, sampleGrid } from './darkness.js';
import { otsuSplit } from './otsu.js';

/** Edges this steep, relative to the page's clear strokes, belong to strokes on this side of the sheet. */
const STRONG_EDGE = 0.8;
/** Edges this steep still outline a hairline that hangs on a stroke. */
const WEAK_EDGE = 0.2;
/** Ink seen through the sheet reflects at least this many times the light of ink on its face. */
const PAPER_VEIL = 1.6;
/** A second ink is at least this dark, relative to the first. */
const FAINT_INK = 0.45;
/** Ink reaches a little beyond the steepest point of its edge: to this share of the darkness there. */
const EDGE_LEVEL = 0.85;
/** A mark is kept when this share of its edges is strong. */
const STRONG_SHARE = 0.1;
/** With this share of its marks blurred, a page shows its other side. */
const SHOWS_THROUGH = 0.1;
/** Edges no steeper and no sharper than this share of the blurred marks' are taken for theirs. */
const BLEED_QUANTILE = 0.98;
/** On such a page, an edge speaks only for the pixels close to it. */
const BLEED_PRIOR = 0.02;

interface Edges {
  places: number[];
  slopes: number[];
  /** The darkness at the steepest point, which lies between pixels. */
  levels: number[];
  /** The darkness that each edge leads up to. */
  peaks: number[];
}

/** The pixels where the slope peaks across its own direction, as in Canny's detector. */
function steepestPoints({ width, height, data }: Plane, floor: number): Edges {
  const edges: Edges = { places: [], slopes: [], levels: [], peaks: [] };
  const slopeAt = (at: number): number =>
    (data[at + 1] - data[at - 1]) ** 2 + (data[at + width] - data[at - width]) ** 2;
  for (let y = 2; y < height - 2; y++) {
    for (let at = y * width + 2; at < (y + 1) * width - 2; at++) {
      if (data[at] < floor) continue;
      const dx = data[at + 1] - data[at - 1];
      const dy = data[at + width] - data[at - width];
      const slope = dx * dx + dy * dy;
      const step =
        (Math.abs(dx) > 0.414 * Math.abs(dy) ? Math.sign(dx) : 0) +
        (Math.abs(dy) > 0.414 * Math.abs(dx) ? Math.sign(dy) * width : 0);
      if (slope <= slopeAt(at + step) || slope < slopeAt(at - step)) continue;
      const before = slopeAt(at - step);
      const after = slopeAt(at + step);
      const shift = parabolaTop(before, slope, after).offset;
      edges.levels.push(
        data[at] + Math.abs(shift) * (data[at + Math.sign(shift) * step] - data[at]),
      );
      let top = at + step;
      while (data[top + step] > data[top]) top += step;
      edges.peaks.push(Math.max(data[at], data[top]));
      edges.places.push(at);
      edges.slopes.push(Math.sqrt(slope));
    }
  }
  return edges;
}

/** The slope of the page's clear strokes, however many faint edges its paper adds. */
function typicalSlope(slopes: number[]): number {
  const { threshold } = otsuSplit(Uint8Array.from(slopes, (slope) => Math.min(255, 255 * slope)));
  return quantile(
    slopes.filter((slope) => 255 * slope > threshold),
    0.75,
  );
}

/** What was cleared: its share of all the ink, and the edges that outlined its larger marks. */
interface Cleared {
  share: number;
  edges: number[];
}

/**
 * Clears the marks that lack strong edges. They stay if, taken together, they are too close in tone
 * to the strong ones to lie behind the paper: then they are a fainter ink on this side.
 */
function dropBlurredMarks(mask: Mask, edges: Edges, typical: number, strokeWidth: number): Cleared {
  const { width, data } = mask;
  const { labels, areas } = components(mask);
  const owners = edges.places.map(
    (at) =>
      labels[at] || labels[at - 1] || labels[at + 1] || labels[at - width] || labels[at + width],
  );
  const [all, strong] = [0, 1].map(() => new Uint32Array(areas.length + 1));
  owners.forEach((label, i) => {
    all[label]++;
    if (edges.slopes[i] >= STRONG_EDGE * typical) strong[label]++;
  });
  const isStrong = (label: number): boolean => strong[label] > STRONG_SHARE * all[label];
  const isFaint = (label: number): boolean =>
    !isStrong(label) && areas[label - 1] > 10 * strokeWidth ** 2;
  const [dark, faint] = [isStrong, isFaint].map((test) =>
    median(edges.peaks.filter((_, i) => owners[i] > 0 && test(owners[i]))),
  );
  const keepFaint = faint > FAINT_INK * dark && (1 - faint) / (1 - dark) < PAPER_VEIL;
  const kept = all.map((_, label) => Number(isStrong(label) || (keepFaint && isFaint(label))));
  for (let at = 0; at < data.length; at++) if (data[at] && !kept[labels[at]]) data[at] = 0;
  // Anything larger than a dot could be a stroke, and so counts towards a warning.
  const lost = (label: number): boolean => !kept[label] && areas[label - 1] > 2 * strokeWidth ** 2;
  return {
    share: sum(areas.filter((_, piece) => lost(piece + 1))) / sum(areas),
    edges: [...owners.keys()].filter((i) => lost(owners[i])),
  };
}

/** The pixels that are as dark as the counted edges near them. */
function cutAtEdges(
  darkness: Plane,
  edges: Edges,
  counts: (edge: number) => boolean,
  { typical, strokeWidth, floor }: Record<'typical' | 'strokeWidth' | 'floor', number>,
  bleed?: number,
): Mask {
  const { width, height, data } = darkness;
  const { places, slopes } = edges;
  const cell = Math.max(2, Math.round(strokeWidth / 2));
  const grids = [0, 1].map(() => plane(Math.ceil(width / cell), Math.ceil(height / cell)));
  places.forEach((at, i) => {
    if (!counts(i)) return;
    const to = Math.floor(at / width / cell) * grids[0].width + Math.floor((at % width) / cell);
    const weight = (slopes[i] / typical) ** 2;
    grids[0].data[to] += weight;
    grids[1].data[to] += weight * edges.levels[i];
  });
  const [weights, levels] = grids.map((grid) => gaussianBlur(grid, { sigma: 1 }));
  const darkEdges = quantile(
    edges.levels.filter((_, i) => slopes[i] >= STRONG_EDGE * typical),
    0.9,
  );
  // Far from any edge, as inside a broad stroke, the level of the page's darker edges takes over.
  const solid = Math.max(darkEdges, (bleed ?? 0) / EDGE_LEVEL);
  const prior = (bleed === undefined ? 0.0005 : BLEED_PRIOR) * cell;
  const ink = new Uint8Array(data.length);
  for (let at = 0; at < ink.length; at++) {
    if (data[at] < floor) continue;
    const x = at % width;
    const y = (at - x) / width;
    const level =
      (sampleGrid(levels, cell, x, y) + prior * solid) / (sampleGrid(weights, cell, x, y) + prior);
    if (data[at] >= EDGE_LEVEL * level) ink[at] = 1;
  }
  return { width, height, data: ink };
}

/**
 * Finds ink by its edges, after Su, Lu and Tan (2013): a pixel is ink if it is as dark as the stroke
 * edges near it. Stains and writing from the other side are blurred by the paper, so marks without
 * steep edges are dropped. `floor` is the darkness that the paper's grain can reach.
 */
export function inkByEdges(
  darkness: Plane,
  strokeWidth: number,
  floor: number,
): { mask: Mask; dropped: number } {
  const smooth = gaussianBlur(darkness, { sigma: clamp(strokeWidth / 6, 0.5, 1.5) });
  const edges = steepestPoints(smooth, floor / 2);
  const { slopes, peaks } = edges;
  const typical = typicalSlope(slopes);
  const sharp = strokeWidth < 3 ? darkness : smooth;
  const page = { typical, strokeWidth, floor };
  const isEdge = (i: number): boolean => slopes[i] >= WEAK_EDGE * typical;
  const mask = cutAtEdges(sharp, edges, isEdge, page);
  const cleared = dropBlurredMarks(mask, edges, typical, strokeWidth);
  if (cleared.share < SHOWS_THROUGH) return { mask, dropped: cleared.share };

  // Bleed-through that touches a stroke was kept with it. The loose marks show what its edges are like.
  const sharpness = (i: number): number => slopes[i] / peaks[i];
  const [steepest, sharpest, darkest] = [
    (i: number): number => slopes[i],
    sharpness,
    (i: number): number => peaks[i],
  ].map((measure) => quantile(cleared.edges.map(measure), BLEED_QUANTILE));
  const onFace = (i: number): boolean => slopes[i] > steepest || sharpness(i) > sharpest;
  const second = cutAtEdges(sharp, edges, (i) => isEdge(i) && onFace(i), page, darkest);
  for (let at = 0; at < mask.data.length; at++) mask.data[at] &= second.data[at];
  dropBlurredMarks(mask, edges, typical, strokeWidth);
  return { mask, dropped: cleared.share };
}
