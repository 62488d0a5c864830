import {
  DuctusError,
  type GazeTrace,
  type GazeUnit,
  type LabelledSpan,
  requirePositive,
  type Warning,
} from '@ductus/core';
import type { ReadOptions } from '../content.js';
import { gazeFromEyes, type RawEye } from './eyes.js';
import { withTrials } from './trials.js';

/** The numbers of a plain table, by their meaning. */
type Values = Partial<Record<string, Float64Array>>;
/** Its columns of words or codes, as runs of equal cells. */
type Runs = Partial<Record<string, LabelledSpan[]>>;

const FLAGS: Partial<Record<string, number>> = {
  true: 1,
  valid: 1,
  yes: 1,
  false: 0,
  invalid: 0,
  no: 0,
};
/** Tobii and GazeBase count from 0, sure, to 4, lost. */
const TOBII_CODES = { unreliable: 2, lost: 4 };

/**
 * The runs that a validity column marks as lost. Of 0 and 1, 0 is lost, unless only those samples
 * have positions that move. With codes up to 4, 2 and above are.
 */
function invalidRuns(
  runs: LabelledSpan[],
  { x = [] }: RawEye,
  warnings: Warning[],
): LabelledSpan[] {
  const codeOf = ({ label }: LabelledSpan): number =>
    FLAGS[label.toLowerCase()] ?? Number(label.replace(',', '.'));
  const coded = runs.filter(({ label }) => !/^(nan?|n\/a)$/i.test(label));
  if (
    coded.some(
      (run) => !Number.isInteger(codeOf(run)) || codeOf(run) < 0 || codeOf(run) > TOBII_CODES.lost,
    )
  ) {
    warnings.push({
      code: 'validity-ignored',
      message:
        'The validity column holds neither 0 and 1 nor codes from 0 to 4, and was not applied.',
    });
    return [];
  }
  const moves = (some: LabelledSpan[]): boolean => {
    const places = new Set<number>();
    for (const { start, end } of some)
      for (let i = start; i < end && places.size < 2; i++)
        if (!Number.isNaN(x[i])) places.add(x[i]);
    return places.size > 1;
  };
  const unreliable = coded.filter((run) => codeOf(run) >= TOBII_CODES.unreliable);
  if (unreliable.length > 0) return unreliable;
  const [zeros, ones] = [0, 1].map((code) => coded.filter((run) => codeOf(run) === code));
  if (!moves(zeros) || zeros.some(({ label }) => label.toLowerCase() in FLAGS)) return zeros;
  if (!moves(ones)) return ones;
  warnings.push({
    code: 'assumed-validity',
    message:
      'Validity 0 was read as lost and 1 as good, although those samples have positions. Some trackers mean the reverse.',
  });
  return zeros;
}

function clockOf(
  timeMs: Float64Array | undefined,
  count: number,
  options: ReadOptions,
  warnings: Warning[],
): Float64Array {
  if (timeMs) return timeMs;
  if (options.sampleRateHz === undefined)
    throw new DuctusError(
      'missing-time',
      'Gaze needs a clock; name its column (`columns` time=...), or give the sampling rate (`sampleRateHz`).',
    );
  const periodMs = 1000 / requirePositive(options.sampleRateHz, 'The sampling rate');
  warnings.push({
    code: 'assumed-time',
    message: 'Times come from the sampling rate, so rows that the tracker dropped go unnoticed.',
  });
  return new Float64Array(count).map((_, i) => i * periodMs);
}

/** Builds a trace from the columns of a plain table, with its validity and trials. */
export function gazeFromColumns(
  table: { unit: GazeUnit; timeMs?: Float64Array; values: Values; runs: Runs },
  options: ReadOptions,
  warnings: Warning[],
): GazeTrace {
  const { values, runs } = table;
  const both = { x: values.x, y: values.y, pupil: values.pupil };
  const left = { x: values.leftX, y: values.leftY, pupil: values.leftPupil };
  const right = { x: values.rightX, y: values.rightY, pupil: values.rightPupil };
  const anyX = both.x ?? left.x ?? right.x ?? new Float64Array();
  const lostBy = (codes: LabelledSpan[] | undefined, eye: RawEye): Uint8Array | undefined => {
    if (!codes) return undefined;
    const lost = new Uint8Array(anyX.length);
    for (const { start, end } of invalidRuns(codes, { x: eye.x ?? anyX }, warnings))
      lost.fill(1, start, end);
    return lost;
  };
  const allLost = lostBy(runs.validity, both);
  const leftLost = lostBy(runs.leftValidity, left);
  const rightLost = lostBy(runs.rightValidity, right);
  // One valid eye is enough for the combined gaze.
  const bothLost = leftLost?.map((lost, i) => lost & (rightLost?.[i] ?? 1)) ?? rightLost;
  for (const [eye, lost] of [
    [both, bothLost],
    [left, leftLost],
    [right, rightLost],
  ] as const)
    for (let i = 0; (allLost || lost) && i < anyX.length; i++)
      if (allLost?.[i] || lost?.[i])
        for (const column of [eye.x, eye.pupil]) column?.fill(NaN, i, i + 1);
  const timeMs = clockOf(table.timeMs, anyX.length, options, warnings);
  return withTrials(
    gazeFromEyes(table.unit, timeMs, { both, left, right }),
    runs.trial ?? [],
    warnings,
  );
}
