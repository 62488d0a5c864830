import { caseFromScan, compareCaseMarks, findCaseRegions, heightAt } from '@ductus/ballistic-match';
import {
  clamp,
  distance,
  extent,
  median,
  type Random,
  seededRandom,
  type Surface,
} from '@ductus/core';
import { load } from '../data.js';
import { markdownTable } from '../document.js';

const RAW = { sideUm: 5600, spacingUm: 10 };
const MOST_TILT = 0.035;
const CASES = 12;

/** The centre of a trimmed ring, and the radii of its hole and its rim. */
function ringOf(face: Surface): { x: number; y: number; hole: number; rim: number } {
  const points = Array.from(face.heightsUm.keys())
    .filter((i) => !Number.isNaN(face.heightsUm[i]))
    .map((i) => ({
      x: (i % face.width) * face.spacingXUm,
      y: Math.floor(i / face.width) * face.spacingYUm,
    }));
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    median(extent(points.map((point) => point[axis]))),
  );
  const [hole, rim] = extent(points.map((point) => distance(point, { x, y })));
  return { x, y, hole: Math.max(hole, 450), rim };
}

/** A real breech face with a pit and its lip, the primer's rolled edge, a gutter and the head around it. Steep places drop out. */
function rawAround(
  face: Surface,
  random: Random,
): { scan: Surface; centre: { x: number; y: number } } {
  const ring = ringOf(face);
  const level = median(face.heightsUm);
  const centre = {
    x: RAW.sideUm / 2 + random.uniform(-350, 350),
    y: RAW.sideUm / 2 + random.uniform(-350, 350),
  };
  const [tiltX, tiltY] = [0, 1].map(() => random.uniform(-MOST_TILT, MOST_TILT));
  const [depth, head] = [random.uniform(150, 450), random.uniform(-30, 60)];
  const width = RAW.sideUm / RAW.spacingUm;
  const heightsUm = new Float64Array(width * width).map((_, i) => {
    const place = { x: (i % width) * RAW.spacingUm, y: Math.floor(i / width) * RAW.spacingUm };
    const radius = distance(place, centre);
    const beyond = radius - ring.rim;
    const real = heightAt(face, place.x - centre.x + ring.x, place.y - centre.y + ring.y) - level;
    const pit =
      -depth * Math.max(0, 1 - (radius / ring.hole) ** 2) +
      15 * Math.exp(-(((radius - ring.hole) / 40) ** 2));
    const outside = beyond < 350 ? -200 * clamp(beyond / 300, 0, 1) ** 2 : head;
    const isSteep =
      (beyond > 220 && beyond < 380) || (radius > 0.5 * ring.hole && radius < 0.9 * ring.hole);
    if (random.uniform() < (isSteep ? 0.7 : 0.02)) return NaN;
    return (
      tiltX * place.x +
      tiltY * place.y +
      pit +
      outside +
      (Number.isNaN(real) ? random.normal(0, 0.5) : real)
    );
  });
  return {
    centre,
    scan: {
      width,
      height: width,
      spacingXUm: RAW.spacingUm,
      spacingYUm: RAW.spacingUm,
      heightsUm,
      metadata: {},
    },
  };
}

export async function measure(): Promise<string> {
  const random = seededRandom(1);
  const cases = [];
  const errors: number[] = [];
  for (const [file, slide] of (await load('ballistics/cases/sources.csv', 'table')).rows.slice(
    0,
    CASES,
  )) {
    const face = await load(`ballistics/cases/${String(file)}`, 'surface');
    const { scan, centre } = rawAround(face, random);
    const pin = findCaseRegions(scan).at(1)?.shape;
    errors.push(pin && 'radius' in pin ? distance(pin, centre) : Infinity);
    cases.push({ slide, trimmed: caseFromScan(face).marks[0], raw: caseFromScan(scan).marks[0] });
  }
  const rows = [];
  for (const kind of ['trimmed', 'raw'] as const) {
    const scores: number[][] = [[], []];
    for (const [i, a] of cases.entries())
      for (const b of cases.slice(i + 1))
        scores[Number(a.slide !== b.slide)].push((await compareCaseMarks(a[kind], b[kind])).score);
    rows.push([kind, extent(scores[0])[0].toFixed(2), extent(scores[1])[1].toFixed(2)]);
  }
  return `## Raw scans of cases

No untrimmed scan is at hand, so the first ${CASES} real breech faces above are each set in a synthetic head: a pit with a lip, a rolled edge, a gutter, a tilt of up to 2° on each axis, and dropouts on steep walls. The pit's centre is found within ${extent(errors)[1].toFixed(0)} µm.

${markdownTable(['scans', 'lowest same-slide pair', 'highest different-slide pair'], rows)}`;
}
