import { type Box, type Point, toRadians } from '@ductus/core';
import { centreOf, type InkStroke } from '../strokes.js';
import { pageSize } from '../templates/layout.js';
import type { TemplatePage } from '../templates/template.js';
import type { Placement } from './reading.js';
import { gapTo, type Slot, slotCost, STRAY_COST } from './slots.js';

/** The search's reach. Paper shifted by 5 mm and turned by 2° about a corner moves its centre by 10 mm. */
const [REACH_MM, REACH_DEG] = [12, 3];
const [STEP_MM, STEP_DEG] = [2, 1];
/** Paper is usually laid nearly right: these are the deviations expected. */
const [USUAL_MM, USUAL_DEG] = [5, 2];
/** So many of the grid's best places are refined. */
const STARTS = 12;
/** A placement that costs less than this much more than the best cannot be ruled out. */
const RIVAL_MARGIN = 2.5;
/** More strokes than this add time and no accuracy. */
const MOST_STROKES = 300;

/** A placement, and how badly the ink fits under it. */
export interface Fit extends Placement {
  cost: number;
}

export function mover(page: TemplatePage, placement: Placement): (point: Point) => Point {
  const centre = centreOf(pageSize(page));
  const angle = toRadians(placement.angleDeg);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return ({ x, y }) => ({
    x: centre.x + placement.xMm + (x - centre.x) * cos + (y - centre.y) * sin,
    y: centre.y + placement.yMm + (y - centre.y) * cos - (x - centre.x) * sin,
  });
}

/** Lays strokes on a template's page, as a reading's `placement` says. */
export function placeStrokes(
  strokes: readonly InkStroke[],
  page: TemplatePage,
  placement: Placement,
): Point[][] {
  const move = mover(page, placement);
  return strokes.map((stroke) => stroke.map(move));
}

/** The cost of any placement, for strokes given by their boxes. */
function costFunction(
  boxes: readonly Box[],
  page: TemplatePage,
  slots: readonly Slot[],
): (placement: Placement) => number {
  const centre = centreOf(pageSize(page));
  const { x: offsetX = 0, y: offsetY = 0 } = page.offsetMm ?? {};
  const every = Math.ceil(boxes.length / MOST_STROKES);
  const marks = boxes
    .filter((_, i) => i % every === 0)
    .map((box) => {
      const { x, y } = centreOf(box);
      const radius = Math.hypot(x - centre.x, y - centre.y);
      const reach = REACH_MM + 3 + toRadians(radius * REACH_DEG);
      const near = slots.filter((slot) => gapTo(slot, x + offsetX, y + offsetY) < reach);
      return { box, u: x - centre.x, v: y - centre.y, near };
    });
  return ({ xMm, yMm, angleDeg }) => {
    const cos = Math.cos(toRadians(angleDeg));
    const sin = Math.sin(toRadians(angleDeg));
    let total = 0;
    for (const { box, u, v, near } of marks) {
      const x = centre.x + xMm + u * cos + v * sin;
      const y = centre.y + yMm + v * cos - u * sin;
      let least = STRAY_COST;
      for (const slot of near) {
        if (Math.abs(y - slot.y) > slot.box.height / 2 + 4) continue;
        if (Math.abs(x - slot.x) > slot.box.width / 2 + 4) continue;
        least = Math.min(least, slotCost(slot, x, y, box));
      }
      total += least;
    }
    const shift = ((xMm - offsetX) ** 2 + (yMm - offsetY) ** 2) / USUAL_MM ** 2;
    return total * every + (shift + (angleDeg / USUAL_DEG) ** 2) / 2;
  };
}

/** Walks downhill in ever smaller steps. It turns about the ink's centre, which keeps turn and shift apart. */
function refined(start: Fit, costOf: (placement: Placement) => number, pivot: Point): Fit {
  const radians = toRadians(STEP_DEG);
  const moves = [
    [STEP_MM, 0, 0],
    [0, STEP_MM, 0],
    [-pivot.y * radians, pivot.x * radians, STEP_DEG],
  ];
  let best = start;
  for (let scale = 0.5; scale > 0.02;) {
    const before = best;
    for (const [dx, dy, turn] of moves) {
      for (const step of [scale, -scale]) {
        const next = {
          xMm: best.xMm + step * dx,
          yMm: best.yMm + step * dy,
          angleDeg: best.angleDeg + step * turn,
        };
        const cost = costOf(next);
        if (cost < best.cost - 1e-3) best = { ...next, cost };
      }
    }
    if (best === before) scale /= 2;
  }
  return best;
}

/**
 * Finds the shift and skew under which the ink best fits the page's slots. Rows of boxes repeat, so
 * sparse ink can fit in several ways: the best comes first, then those that are nearly as good.
 */
export function fitPlacements(
  boxes: readonly Box[],
  page: TemplatePage,
  slots: readonly Slot[],
): Fit[] {
  const costOf = costFunction(boxes, page, slots);
  const { x = 0, y = 0 } = page.offsetMm ?? {};
  const grid: Fit[] = [];
  for (let angleDeg = -REACH_DEG; angleDeg <= REACH_DEG; angleDeg += STEP_DEG) {
    for (let dy = -REACH_MM; dy <= REACH_MM; dy += STEP_MM) {
      for (let dx = -REACH_MM; dx <= REACH_MM; dx += STEP_MM) {
        const fit = { xMm: x + dx, yMm: y + dy, angleDeg, cost: 0 };
        fit.cost = costOf(fit);
        grid.push(fit);
      }
    }
  }
  const centre = centreOf(pageSize(page));
  const pivot = { x: -centre.x, y: -centre.y };
  for (const at of boxes.map(centreOf)) {
    pivot.x += at.x / boxes.length;
    pivot.y += at.y / boxes.length;
  }
  const byCost = (a: Fit, b: Fit): number => a.cost - b.cost;
  const fits = grid
    .sort(byCost)
    .slice(0, STARTS)
    .map((start) => refined(start, costOf, pivot))
    .sort(byCost);
  return fits.filter(({ cost }) => cost < fits[0].cost + RIVAL_MARGIN);
}
