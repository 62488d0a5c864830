import { type Box, contains, mean, type Point, sum } from '@ductus/core';

/** An area of interest: a rectangle or a polygon, in the gaze's unit. */
export interface Area {
  shape: Box | Point[];
  label?: string;
  /** The one trial in which it holds, for {@link gazeTables}. @defaultValue all */
  trial?: string;
}

/** A fixation, as far as areas need it. A {@link GazeEvent} of another type is passed over. */
export interface Stop extends Point {
  type?: string;
  /** No visit or transition leads from one trial into another. */
  trial?: string | null;
  startMs: number;
  durationMs: number;
}

/** Successive fixations in one area, placed at their mean position. */
export interface Visit extends Point {
  /** An index into the areas. */
  area: number;
  startMs: number;
  /** The fixations' total, without the saccades between them. */
  dwellMs: number;
  fixations: number;
}

/** Where the gaze went among a set of areas. */
export interface AreaAnalysis {
  /** In the order of the areas. `firstMs` is NaN for one that was never fixated. */
  areas: { label: string; fixations: number; visits: number; dwellMs: number; firstMs: number }[];
  /** In order of time. A fixation outside all areas ends a visit. */
  visits: Visit[];
  /** How often a visit to one area (row) was followed by a visit to another (column). */
  transitions: number[][];
  /** A letter per fixation in an area: A for the first area, and `?` past Z. */
  scanpath: string;
}

/** The index of the area that holds a point, or -1. Where areas overlap, the last one wins, as in Eye and Pen. */
export function areaAt(areas: readonly Area[], point: Point): number {
  return areas.findLastIndex(({ shape }) => contains(shape, point));
}

const letterOf = (area: number): string => (area < 26 ? String.fromCharCode(65 + area) : '?');

/**
 * Dwell, visits, transitions and scanpath over areas of interest.
 *
 * @source Eye and Pen's areas of interest
 * @command gaze
 * @throws Nothing of its own.
 * @example
 * const { scanpath } = areaAnalysis(gazeEvents(trace, { unitsPerDegree: 35 }), { areas });
 */
export function areaAnalysis(
  events: readonly Stop[],
  options: { areas: readonly Area[] },
): AreaAnalysis {
  const { areas } = options;
  const fixations = events.filter(({ type = 'fixation' }) => type === 'fixation');
  const places = fixations.map((fixation) => areaAt(areas, fixation));
  const groups: { area: number; members: Stop[] }[] = [];
  places.forEach((area, i) => {
    if (area !== places[i - 1] || fixations[i].trial !== fixations[i - 1].trial)
      groups.push({ area, members: [] });
    groups[groups.length - 1].members.push(fixations[i]);
  });
  const inside = groups.filter(({ area }) => area >= 0);
  const visits = inside.map(({ area, members }) => ({
    area,
    startMs: members[0].startMs,
    dwellMs: sum(members.map(({ durationMs }) => durationMs)),
    fixations: members.length,
    x: mean(members.map(({ x }) => x)),
    y: mean(members.map(({ y }) => y)),
  }));
  const transitions = areas.map(() => areas.map(() => 0));
  visits.slice(1).forEach(({ area }, i) => {
    if (inside[i].members[0].trial === inside[i + 1].members[0].trial)
      transitions[visits[i].area][area]++;
  });
  const totals = areas.map(({ label }, area) => {
    const own = visits.filter((visit) => visit.area === area);
    const total = (name: 'fixations' | 'dwellMs'): number => sum(own.map((visit) => visit[name]));
    return {
      label: label ?? letterOf(area),
      fixations: total('fixations'),
      visits: own.length,
      dwellMs: total('dwellMs'),
      firstMs: own.at(0)?.startMs ?? NaN,
    };
  });
  return {
    areas: totals,
    visits,
    transitions,
    scanpath: places
      .filter((area) => area >= 0)
      .map(letterOf)
      .join(''),
  };
}
