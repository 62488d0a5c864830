import {
  components,
  distance,
  DuctusError,
  median,
  type Point,
  solveLinear,
  type Surface,
} from '@ductus/core';
import type { CaseRegion } from './regions.js';
import {
  type Circle,
  heightAt,
  inShape,
  resampleSurface,
  surfaceFrom,
} from '../surfaces/sampling.js';

const SEARCH_UM = 25;
/** A firing pin leaves a pit at least this deep and wide. */
const PIT = { depthUm: 40, radiusUm: 150 };
/** The breech face is no steeper than this over two steps each way, and at least so many steps wide. */
const FACE = { slope: 0.08, reach: 2, steps: 6, dropUm: 20 };
/** So many steps in a row must be steep or lost to end the face, so that a scratch or a dropout does not. */
const BREAK_STEPS = 5;
/** The rolled edges are alike on every case, so this much more is cut from the face, and from the pit. */
const MARGIN_UM = { face: 40, pit: 110 };
const RAYS = 72;

/** The circle through points by least squares, fitted again without the worst of them, such as those on a drag mark. */
function fitCircle(points: Point[], rounds = 3): Circle {
  const rows = points.map(({ x, y }) => [x, y, 1, x * x + y * y]);
  const total = (i: number, j: number): number =>
    rows.reduce((sum, row) => sum + row[i] * row[j], 0);
  const [a, b, c] = solveLinear(
    [0, 1, 2].map((i) => [0, 1, 2].map((j) => total(i, j))),
    [0, 1, 2].map((i) => total(i, 3)),
  );
  const circle = { x: a / 2, y: b / 2, radius: Math.sqrt(c + (a * a + b * b) / 4) };
  const errors = points.map((point) => Math.abs(distance(point, circle) - circle.radius));
  const limit = 2.5 * median(errors) + 1;
  return rounds > 1
    ? fitCircle(
        points.filter((_, i) => errors[i] <= limit),
        rounds - 1,
      )
    : circle;
}

/** The centre of the deep, compact hollow nearest the middle of the scan. The gutter round a primer is deep too, but no disc. */
function pitCentre(level: Surface): Point | undefined {
  const { width, height, heightsUm } = level;
  const { labels, areas } = components({
    width,
    height,
    data: new Uint8Array(heightsUm.length).map((_, i) => Number(!(heightsUm[i] >= -PIT.depthUm))),
  });
  const centres = areas.map(() => ({ x: 0, y: 0 }));
  // Steep walls drop out, so lost points count as deep. The hole of a trimmed scan has no measured floor.
  const floors = areas.map(() => 0);
  labels.forEach((label, i) => {
    if (label === 0) return;
    if (!Number.isNaN(heightsUm[i])) floors[label - 1]++;
    centres[label - 1].x += (SEARCH_UM * (i % width)) / areas[label - 1];
    centres[label - 1].y += (SEARCH_UM * Math.floor(i / width)) / areas[label - 1];
  });
  const middle = { x: (SEARCH_UM * width) / 2, y: (SEARCH_UM * height) / 2 };
  const isPit = ({ x, y }: Point, i: number): boolean =>
    floors[i] * SEARCH_UM ** 2 > Math.PI * PIT.radiusUm ** 2 &&
    labels[Math.round(y / SEARCH_UM) * width + Math.round(x / SEARCH_UM)] === i + 1;
  return centres
    .filter(isPit)
    .sort((a, b) => distance(a, middle) - distance(b, middle))
    .at(0);
}

const maskedOutside = (surface: Surface, circle: Circle): Float64Array =>
  surfaceFrom(surface, (x, y, i) => (inShape(circle, { x, y }) ? surface.heightsUm[i] : NaN))
    .heightsUm;

/** Takes out the usual slope. Unlike a fitted plane, it does not lean on a head that stands higher than its primer. */
function untilted(surface: Surface): Surface {
  const { width, heightsUm } = surface;
  const [slopeX, slopeY] = [1, width].map(
    (step) => median(heightsUm.map((value, i) => heightsUm[i + step] - value)) / SEARCH_UM || 0,
  );
  const level = surfaceFrom(surface, (x, y, i) => heightsUm[i] - slopeX * x - slopeY * y);
  const usual = median(level.heightsUm);
  return { ...level, heightsUm: level.heightsUm.map((value) => value - usual) };
}

/** Where rays from the pit reach flat ground, and where they leave it again. */
function faceEdges(level: Surface, centre: Point): [Circle, Circle] {
  const floorUm = median(maskedOutside(level, { ...centre, radius: PIT.radiusUm }));
  const [inner, outer]: Point[][] = [[], []];
  for (let ray = 0; ray < RAYS; ray++) {
    const at = (step: number): Point => ({
      x: centre.x + SEARCH_UM * step * Math.cos((2 * Math.PI * ray) / RAYS),
      y: centre.y + SEARCH_UM * step * Math.sin((2 * Math.PI * ray) / RAYS),
    });
    const heightOf = (step: number): number => heightAt(level, at(step).x, at(step).y);
    const isFace = (step: number): boolean =>
      Math.abs(heightOf(step + FACE.reach) - heightOf(step - FACE.reach)) <
        2 * FACE.reach * SEARCH_UM * FACE.slope && heightOf(step) > floorUm + PIT.depthUm / 2;
    const next = (from: number, wanted: boolean, steps: number): number => {
      let run = 0;
      let step = from;
      for (; run < steps && step < level.width + level.height; step++)
        run = isFace(step) === wanted ? run + 1 : 0;
      return step - run;
    };
    const start = next(0, true, FACE.steps);
    if (!isFace(start)) continue;
    inner.push(at(start));
    // A narrow gutter is flat at its bottom, so a sudden change of height ends the face too.
    const end = next(start, false, BREAK_STEPS);
    let edge = start + FACE.reach;
    while (edge < end && !(Math.abs(heightOf(edge + FACE.reach) - heightOf(edge)) > FACE.dropUm))
      edge++;
    outer.push(at(edge));
  }
  if (inner.length < RAYS / 3)
    throw new DuctusError(
      'no-signal',
      'No flat breech face was found around the firing-pin impression; code it by hand (regions).',
    );
  return [fitCircle(inner), fitCircle(outer)];
}

/**
 * Finds the breech face and the firing-pin impression on a raw scan of a primer. A scan without a
 * pit is taken to be trimmed to the breech face already.
 *
 * @example
 * const [breechFace, firingPin] = findCaseRegions(scan);
 */
export function findCaseRegions(scan: Surface): CaseRegion[] {
  const level = untilted(resampleSurface(scan, { spacingUm: SEARCH_UM }));
  const rough = pitCentre(level);
  if (!rough) return [{ kind: 'breech-face' }];
  const [pit, primer] = faceEdges(level, faceEdges(level, rough)[0]);
  return [
    {
      kind: 'breech-face',
      shape: { ...primer, radius: primer.radius - MARGIN_UM.face },
      hole: { ...pit, radius: pit.radius + MARGIN_UM.face },
    },
    { kind: 'firing-pin', shape: { ...pit, radius: pit.radius - MARGIN_UM.pit } },
  ];
}
