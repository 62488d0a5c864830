import { planeOf, sample } from '@ductus/imaging/planes';
import { checkpoint, type Point, type ProgressOptions, type Raster } from '@ductus/core';
import { invertAffine, similarityTransform, transformPoint } from '@ductus/imaging';
import { chained } from '../similarity.js';
import { alignPatterns, type SealAlignment } from './align.js';
import { differenceOf } from './difference.js';
import type { Seal } from './extract.js';
import { type Pattern, patternOf } from './pattern.js';

/** How alike two seals are, and the evidence. */
export interface SealComparison extends SealAlignment {
  /** From 0 to 1: `shapeScore` times `sizeScore`. It is no probability. */
  score: number;
  /** Falls with the worst local difference and with a poor fit, after the difference in size is taken out. */
  shapeScore: number;
  /** 1 for equal sizes, 0.8 for a difference of 0.8%, and 0.25 for 2%. */
  sizeScore: number;
  /** The share of the reference's ink that could be compared. */
  coverage: number;
  /** On the reference, with the difference in size taken out: the local share of ink without a counterpart. */
  difference: Raster<Float32Array>;
  /** The peak of `difference`: the place to look at first. */
  worst: Point & { value: number };
}

/** Options of {@link compareSeals}. */
export interface SealComparisonOptions extends ProgressOptions {
  /** One that was nudged, or found before. @defaultValue that of {@link alignSeals} */
  alignment?: SealAlignment;
}

/** Paper, pressure and scanners change a true impression's size by well under this share. */
const SIZE_SPREAD = 0.012;
/** A local difference halves the score: the first between flawless impressions, the second from `roughAt` correlation down. */
const HALVING = { clean: 0.03, rough: 0.08, roughAt: 0.94 };
const LEAST_COVERAGE = 0.6;

async function comparePatterns(
  seals: [Seal, Seal],
  patterns: [Pattern, Pattern],
  options: SealComparisonOptions,
): Promise<SealComparison> {
  const alignment = options.alignment ?? (await alignPatterns(seals, patterns, options));
  const { centre, scale, transform, correlation } = alignment;
  const [reference, other] = patterns;
  const pose = [
    reference.toScan,
    similarityTransform(0, scale, centre, centre),
    invertAffine(transform),
    invertAffine(other.toScan),
  ].reduce((first, second) => chained(first, second));
  const { map, worst, agreement, coverage } = differenceOf(reference, other, pose);
  const roughness = Math.min(1, (1 - correlation) / (1 - HALVING.roughAt));
  const halving = HALVING.clean + roughness * (HALVING.rough - HALVING.clean);
  const shapeScore =
    (agreement * Math.sqrt(Math.max(0, correlation))) / (1 + (worst.value / halving) ** 2);
  const sizeScore = Math.exp(-0.5 * (Math.log(scale) / SIZE_SPREAD) ** 2);
  const [step, , left, , , top] = reference.toScan;
  const warnings = [...alignment.warnings];
  if (coverage < LEAST_COVERAGE) {
    warnings.push({
      code: 'partial-impression',
      message: `Only ${Math.round(100 * coverage)}% of the reference could be compared; the score says nothing of the rest.`,
    });
  }
  return {
    ...alignment,
    score: shapeScore * sizeScore,
    shapeScore,
    sizeScore,
    coverage,
    difference: planeOf(seals[0].ink, (_, x, y) =>
      sample(map, (x - left) / step, (y - top) / step),
    ),
    worst: { ...transformPoint(worst, reference.toScan), value: worst.value },
    warnings,
  };
}

/**
 * Aligns two seals and scores their likeness. Faint, heavy and missing ink cost little; a stroke
 * in another place, or another size, costs much.
 *
 * @source Ours
 * @measured Seals: one real pair scores 0.59
 * @command seal
 * @throws `aborted` when it is cancelled; `empty-input` for empty input; `invalid-argument` for
 * wrong data or an option out of range; `no-signal` if there is too little to measure;
 * `size-mismatch` if sizes differ; `unsupported` for what it cannot handle.
 * @example
 * const { score, scale, worst } = await compareSeals(extractSeal(known), extractSeal(disputed));
 */
export async function compareSeals(
  reference: Seal,
  questioned: Seal,
  options: SealComparisonOptions = {},
): Promise<SealComparison> {
  return comparePatterns(
    [reference, questioned],
    [patternOf(reference), patternOf(questioned)],
    options,
  );
}

/** Compares every reference with every questioned seal. The result has one row per reference. */
export async function compareAllSeals(
  references: readonly Seal[],
  questioned: readonly Seal[],
  options: ProgressOptions = {},
): Promise<SealComparison[][]> {
  const others = questioned.map(patternOf);
  const rows: SealComparison[][] = [];
  for (const [i, reference] of references.entries()) {
    const pattern = patternOf(reference);
    rows.push([]);
    for (const [j, seal] of questioned.entries()) {
      checkpoint(options, (i + j / questioned.length) / references.length);
      rows[i].push(await comparePatterns([reference, seal], [pattern, others[j]], {}));
    }
  }
  return rows;
}
