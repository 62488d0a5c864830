import { DuctusError, extent, mean, sum, type Warning } from '@ductus/core';
import { COLUMNS, type SignatureShape } from './signature-shape.js';
import { euclidean } from './skeleton.js';

/** The ways in which two scanned signatures differ. */
export interface ScanTerms {
  /** Where the strokes lie and which way they run, once stretched into line. */
  layout: number;
  /** Their slant and curvature, wherever they lie. */
  curvature: number;
  /** Width, height and length of line. */
  size: number;
}

/** How a questioned scan compares with the references. */
export interface ScanComparison {
  /** Higher is more alike, and about 0 for a signature as near to the references as they are to each other. */
  score: number;
  /** Each distance over the references' own: 1 is usual for this writer. */
  terms: ScanTerms;
  /** An index into the references. */
  nearestReference: number;
  /** Pairs of columns, the questioned one's and the nearest reference's, with how much they differ. */
  alignment: { questioned: number; reference: number; distance: number }[];
  warnings: Warning[];
}

const TERMS = ['layout', 'curvature', 'size'] as const;
/** The usual distance between one writer's signatures, on CEDAR. It steadies the spread of a few references, and stands in for that of one. */
const USUAL: ScanTerms = { layout: 0.4, curvature: 0.22, size: 0.12 };
/** The layout alone tells forgeries apart far better than the other two. */
const WEIGHTS: ScanTerms = { layout: 0.85, curvature: 0.12, size: 0.03 };
/** Columns may shift by this many, each step aside costing this much. */
const BAND = COLUMNS / 6;
const STEP_COST = 0.001;

/** The cheapest way to pair two signatures' columns in order (dynamic time warping). */
function align(
  a: SignatureShape,
  b: SignatureShape,
): { cost: number; path: ScanComparison['alignment'] } {
  type Cell = { cost: number; pair?: ScanComparison['alignment'][number]; from?: Cell };
  const none: Cell = { cost: Infinity };
  let above: Cell[] = [{ cost: 0 }, ...b.columns.map(() => none)];
  a.columns.forEach((column, questioned) => {
    const row = [none];
    b.columns.forEach((other, reference) => {
      if (Math.abs(questioned - reference) > BAND) return row.push(none);
      const distance = euclidean(column, other);
      const pair = { questioned, reference, distance };
      const ways = [above[reference], above[reference + 1], row[reference]].map((from, way) => ({
        cost: from.cost + (way === 0 ? distance ** 2 : distance ** 2 / 2 + STEP_COST),
        pair,
        from,
      }));
      return row.push(ways.reduce((best, way) => (way.cost < best.cost ? way : best)));
    });
    above = row;
  });
  const path = [];
  for (let cell: Cell | undefined = above[COLUMNS]; cell?.pair; cell = cell.from)
    path.unshift(cell.pair);
  return { cost: Math.sqrt(above[COLUMNS].cost), path };
}

/** Size is compared only where both scans have a scale; otherwise only the proportions are. */
function distances(a: SignatureShape, b: SignatureShape): ScanTerms {
  const [first, second] = [a, b].map(({ spread, points, pixelSize }) =>
    [spread.x, spread.y, points.length].map((length) => Math.log(length * pixelSize)),
  );
  const ratios = first.map((value, i) => value - second[i]);
  const common = a.unit === 'mm' && b.unit === 'mm' ? 0 : mean(ratios);
  return {
    layout: align(a, b).cost,
    curvature: euclidean(a.hinge, b.hinge),
    size: Math.hypot(...ratios.map((ratio) => ratio - common)),
  };
}

/** Halfway between the nearest and the mean, since a writer may have more than one form. */
function nearness(all: readonly ScanTerms[], term: keyof ScanTerms): number {
  const values = all.map((terms) => terms[term]);
  return (extent(values)[0] + mean(values)) / 2;
}

/**
 * Scores a scanned signature against one writer's references, best five. It sees only the middle line
 * of the strokes, so a tracing or a copy of a genuine signature scores high.
 *
 * @source Ours
 * @measured Comparing scanned handwriting: 6.9% equal error
 * @command verify
 * @throws `empty-input` for empty input.
 * @example
 * const { score } = compareSignatureScans(await Promise.all(known.map((one) => signatureShape(one))), await signatureShape(scan));
 */
export function compareSignatureScans(
  references: readonly SignatureShape[],
  questioned: SignatureShape,
): ScanComparison {
  if (references.length === 0)
    throw new DuctusError('empty-input', 'There are no reference signatures.');
  const found = references.map((reference) => distances(questioned, reference));
  const among =
    references.length > 1
      ? references.map((one, i) =>
          references.filter((_, j) => j !== i).map((other) => distances(one, other)),
        )
      : [];
  const ratio = (term: keyof ScanTerms): number => {
    const spread = mean([USUAL[term], ...among.map((others) => nearness(others, term))]);
    return nearness(found, term) / spread;
  };
  const terms = { layout: ratio('layout'), curvature: ratio('curvature'), size: ratio('size') };
  const layouts = found.map(({ layout }) => layout);
  const nearestReference = layouts.indexOf(extent(layouts)[0]);
  const doubts: [boolean, string, string][] = [
    [
      references.length < 3,
      'few-references',
      "With fewer than three references the writer's own variation is barely known.",
    ],
    [
      [questioned, ...references].some(({ unit }) => unit === 'px'),
      'missing-scale',
      'A scan has no resolution, so proportions are compared but size is not (`dpi`).',
    ],
    [
      layouts[nearestReference] < USUAL.layout / 3,
      'near-copy',
      'It matches a reference more closely than a hand repeats itself: it may be the same signature, a copy or a tracing.',
    ],
  ];
  return {
    score: 1 - sum(TERMS.map((term) => WEIGHTS[term] * terms[term])),
    terms,
    nearestReference,
    alignment: align(questioned, references[nearestReference]).path,
    warnings: doubts.filter(([holds]) => holds).map(([, code, message]) => ({ code, message })),
  };
}
