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
import { removeForm } from '../surfaces/form.js';
import { type Circle, heightAt, maskSurface, resampleSurface } from '../surfaces/sampling.js';

const SEARCH_UM = 25;
/** A firing pin leaves a pit at least this deep and wide. Its lip and the primer's edge are where the surface leaves the face by `FACE_UM`. */
const PIT = { depthUm: 40, radiusUm: 150 };
const FACE_UM = 12;
/** The rolled edges are alike on every case, so this much more is cut. */
const MARGIN_UM = 75;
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
    data: new Uint8Array(heightsUm.length).map((_, i) => Number(heightsUm[i] < -PIT.depthUm)),
  });
  const centres = areas.map(() => ({ x: 0, y: 0 }));
  labels.forEach((label, i) => {
    if (label === 0) return;
    centres[label - 1].x += (SEARCH_UM * (i % width)) / areas[label - 1];
    centres[label - 1].y += (SEARCH_UM * Math.floor(i / width)) / areas[label - 1];
  });
  const middle = { x: (SEARCH_UM * width) / 2, y: (SEARCH_UM * height) / 2 };
  const isPit = ({ x, y }: Point, i: number): boolean =>
    areas[i] * SEARCH_UM ** 2 > Math.PI * PIT.radiusUm ** 2 &&
    labels[Math.round(y / SEARCH_UM) * width + Math.round(x / SEARCH_UM)] === i + 1;
  return centres
    .filter(isPit)
    .sort((a, b) => distance(a, middle) - distance(b, middle))
    .at(0);
}

/** Where rays from the pit reach the face, and where they leave it again. */
function faceEdges(level: Surface, centre: Point): [Circle, Circle] {
  const [inner, outer]: Point[][] = [[], []];
  for (let ray = 0; ray < RAYS; ray++) {
    const at = (step: number): Point => ({
      x: centre.x + SEARCH_UM * step * Math.cos((2 * Math.PI * ray) / RAYS),
      y: centre.y + SEARCH_UM * step * Math.sin((2 * Math.PI * ray) / RAYS),
    });
    const isFace = (step: number): boolean =>
      Math.abs(heightAt(level, at(step).x, at(step).y)) < FACE_UM;
    // A few steps in a row make a state, so that the crossing of a raised lip or a dropout does not.
    const next = (from: number, wanted: boolean): number => {
      let step = from;
      while (
        step < level.width + level.height &&
        ![0, 1, 2, 3].every((ahead) => isFace(step + ahead) === wanted)
      )
        step++;
      return step;
    };
    const start = next(0, true);
    if (!isFace(start)) continue;
    inner.push(at(start));
    outer.push(at(next(start, false)));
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
  const coarse = resampleSurface(scan, { spacingUm: SEARCH_UM });
  const centre = pitCentre(removeForm(coarse, { degree: 1 }));
  if (!centre) return [{ kind: 'breech-face' }];
  // The first plane leans on the pit's side; without the pit's surroundings it lies on the face.
  const [rough, masked] = [
    removeForm(coarse, { degree: 1 }),
    maskSurface(coarse, [{ ...centre, radius: 4 * PIT.radiusUm }]),
  ];
  const level = {
    ...rough,
    heightsUm: removeForm(masked, { degree: 1 }).heightsUm.map((value, i) =>
      Number.isNaN(value) ? rough.heightsUm[i] : value,
    ),
  };
  const [pit, primer] = faceEdges(level, centre);
  return [
    {
      kind: 'breech-face',
      shape: { ...primer, radius: primer.radius - MARGIN_UM },
      hole: { ...pit, radius: pit.radius + MARGIN_UM },
    },
    { kind: 'firing-pin', shape: { ...pit, radius: pit.radius - MARGIN_UM } },
  ];
}
