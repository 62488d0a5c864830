import { distance, type Point, requireChoice, requirePositive } from '@ductus/core';

/** A target and its distance, in any one unit. */
export interface FittsTarget {
  amplitude: number;
  width: number;
}

/** One aimed movement, or the mean of a condition. All lengths share one unit. */
export interface FittsTrial extends FittsTarget {
  movementTimeMs: number;
  /** Where the task axis begins: the start mark, or the centre of the previous target. */
  start?: Point;
  /** The centre of the target. */
  target?: Point;
  /** A `strip` is an upright bar, which only x can miss. @defaultValue 'circle' */
  shape?: 'circle' | 'strip';
  /** Where the movement ended. */
  end?: Point;
  /** How far the end lay beyond the target's centre along the task axis. @defaultValue from the three points */
  overshoot?: number;
  /** @defaultValue whether the end lay more than half a width from the target's centre */
  missed?: boolean;
  /** Names a participant or a run. Throughput is worked out for each apart. */
  sequence?: string;
  participant?: string;
  /** The device or technique that is being compared. */
  condition?: string;
  /** The spread of end points is never pooled over files, or over blocks that have a name. */
  block?: string | number;
  file?: string;
  /** The distance covered along the task axis, as the logging program measured it. @defaultValue from the points, or amplitude plus overshoot */
  effectiveAmplitude?: number;
  /** Of a row that sums up a whole sequence. */
  effectiveWidth?: number;
}

/** `fitts` is log2(2A/W), `shannon` is log2(A/W + 1) and `welford` is log2(A/W + 0.5). */
export type FittsForm = 'fitts' | 'shannon' | 'welford';

/** How hard a target is to hit, in bits, by default in Fitts's own form. */
export function indexOfDifficulty(target: FittsTarget, options: { form?: FittsForm } = {}): number {
  const form = requireChoice(options.form ?? 'fitts', ['fitts', 'shannon', 'welford'], 'form');
  const ratio =
    requirePositive(target.amplitude, 'An amplitude') / requirePositive(target.width, 'A width');
  return Math.log2({ fitts: 2 * ratio, shannon: ratio + 1, welford: ratio + 0.5 }[form]);
}

export const personOf = (trial: Pick<FittsTrial, 'participant' | 'sequence'>): string | undefined =>
  trial.participant ?? trial.sequence;

/** What the trials of one sequence share. */
export const sequenceKey = (trial: FittsTrial): unknown[] => [
  trial.participant,
  trial.condition,
  trial.file,
  // A plan numbers the repetitions of a target, and those are pooled.
  typeof trial.block === 'string' ? trial.block : undefined,
  trial.sequence,
  trial.amplitude,
  trial.width,
];

/** Where a movement ended along the task axis; NaN where the trial does not say. */
export function alongAxis(trial: FittsTrial): Record<'overshoot' | 'covered', number> {
  const { amplitude, effectiveAmplitude, start, target, end, overshoot } = trial;
  if (overshoot !== undefined)
    return { overshoot, covered: effectiveAmplitude ?? amplitude + overshoot };
  if (!start || !target || !end) return { overshoot: NaN, covered: effectiveAmplitude ?? NaN };
  const axis = distance(start, target);
  const beyond =
    ((end.x - target.x) * (target.x - start.x) + (end.y - target.y) * (target.y - start.y)) / axis;
  return { overshoot: beyond, covered: effectiveAmplitude ?? axis + beyond };
}

/** How far from the target's centre a movement ended. */
export function missDistance({ target, end, overshoot = NaN, shape }: FittsTrial): number {
  if (!target || !end) return Math.abs(overshoot);
  return shape === 'strip' ? Math.abs(end.x - target.x) : distance(target, end);
}
