import { distance, DuctusError, type Point } from '@ductus/core';
import { agreementPercent } from '../outline/grafotyp.js';
import { comparePolygons, type PolygonComparison } from '../outline/polygon.js';
import { type Examination, featureStatistics } from '../examination/examination.js';
import {
  type Arc,
  compareArcs,
  compareSegments,
  type ToleranceOptions,
  writingDensity,
} from './raygraf.js';

type Density = ReturnType<typeof writingDensity>;

/** Each method whose marks the examinations hold. */
export interface ExaminationComparison {
  polygons?: PolygonComparison;
  segments?: ReturnType<typeof compareSegments>;
  density?: { samples: Density[]; agreementPercent: Density };
  arcs?: ReturnType<typeof compareArcs>;
}

/** The points of a feature's marks, each of `size` points if that is given, and `count` of them if that is. */
function marked(examination: Examination, name: string, size?: number, count?: number): Point[][] {
  const found = examination.marks
    .filter(({ feature }) => feature === name)
    .map(({ points }) => points);
  if (found.length === 0 || found.length !== (count ?? found.length))
    throw new DuctusError(
      'invalid-argument',
      `Each examination needs ${count ?? 'one or more'} "${name}" mark(s), but one has ${found.length}.`,
    );
  if (found.some(({ length }) => length !== (size ?? length)))
    throw new DuctusError('invalid-argument', `Each "${name}" mark needs ${size} points.`);
  return found;
}

const segments = (examination: Examination, name: string, count?: number): [Point, Point][] =>
  marked(examination, name, 2, count) as [Point, Point][];

/** Pieces are measured along the line from the start of the first to the end of the last. */
function densityOf(examination: Examination): Density {
  const pieces = segments(examination, 'piece');
  const [start, end] = [pieces[0][0], pieces[pieces.length - 1][1]];
  const along = ({ x, y }: Point): number =>
    ((x - start.x) * (end.x - start.x) + (y - start.y) * (end.y - start.y)) / distance(start, end);
  const letters = Number(examination.properties?.letters);
  if (!(letters > 0))
    throw new DuctusError(
      'invalid-argument',
      'Density needs the number of letters: add "letters" to the properties.',
    );
  return writingDensity(
    pieces.map(([from, to]) => ({ from: along(from), to: along(to) })),
    { letters },
  );
}

/**
 * Compares two samples by GLOBALGRAF's methods, from marks that correspond in order. One `outline` and
 * two `diagonal`s give Grafotyp's polygons; one `base` and `element`s give RAYGRAF's linear and angular
 * agreement; `piece`s and the property `letters` give its densities; three-point `arc`s give KINEGRAF's.
 *
 * @source GlobalGraf; RAYGRAF's and KINEGRAF's formulas are ours
 * @command globalgraf
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `no-signal` if there is too little to measure; `size-mismatch` if sizes differ.
 * @example
 * const { polygons, segments } = compareExaminations(questioned, known);
 */
export function compareExaminations(
  a: Examination,
  b: Examination,
  options: ToleranceOptions = {},
): ExaminationComparison {
  const present = [a, b].flatMap(featureStatistics).map(({ feature }) => feature);
  const both = <Part>(part: (examination: Examination) => Part): [Part, Part] => [part(a), part(b)];
  const result: ExaminationComparison = {};
  if (present.includes('outline'))
    result.polygons = comparePolygons(
      ...both((sample) => ({
        corners: marked(sample, 'outline', undefined, 1)[0],
        diagonals: segments(sample, 'diagonal', 2) as [[Point, Point], [Point, Point]],
      })),
    );
  if (present.includes('element'))
    result.segments = compareSegments(
      ...both((sample) => ({
        base: segments(sample, 'base', 1)[0],
        elements: segments(sample, 'element'),
      })),
      options,
    );
  if (present.includes('piece')) {
    const samples = both(densityOf);
    const agreement = (key: keyof Density): number => {
      const [first, second] = samples.map((sample) => sample[key]);
      return first * second > 0 ? agreementPercent(first, second) : 100 * Number(first === second);
    };
    const [morpheme, letter, impulse] = (['morpheme', 'letter', 'impulse'] as const).map(agreement);
    result.density = { samples, agreementPercent: { morpheme, letter, impulse } };
  }
  if (present.includes('arc'))
    result.arcs = compareArcs(
      ...both((sample) =>
        marked(sample, 'arc', 3).map(([start, top, end]): Arc => [start, top, end]),
      ),
      options,
    );
  if (Object.keys(result).length === 0)
    throw new DuctusError(
      'empty-input',
      'There is nothing to compare: mark an outline, elements, pieces or arcs.',
    );
  return result;
}
