import { DuctusError, requireShape } from '@ductus/core';
import {
  array,
  boolean,
  dynamic,
  enums,
  integer,
  literal,
  min,
  number,
  object,
  optional,
  partial,
  size,
  string,
  type Struct,
  tuple,
  type,
} from 'superstruct';
import { AREA, BOX, POINT } from '../../gaze/areas-json.js';
import type { Step } from './step.js';

type Keys = Parameters<typeof object>[0];

const time = number();
const length = min(number(), 0);
const positive = min(number(), 0, { exclusive: true });
const count = min(integer(), 0);
const code = size(integer(), -1, 127);
const track = enums(['pen', 'eye']);
const areas = array(object({ ...AREA.schema, code }));

/** The keys that each step needs, and those that it may have. */
const KEYS: Record<Step['step'], [needed: Keys, further: Keys]> = {
  thresholds: [{}, { upMs: length, downMs: length, fixationMs: length }],
  shiftLayers: [{}, { eye: POINT, background: POINT }],
  buildFixations: [
    { radius: positive },
    {
      method: enums(['barycentre', 'multi-threshold']),
      minDurationMs: length,
      toleranceMs: length,
      startDeviation: positive,
      toleranceRadius: positive,
    },
  ],
  detectFixations: [{ unitsPerDegree: positive }, {}],
  buildDownPauses: [{ radius: length, minDurationMs: length }, {}],
  repairOutOfField: [{}, { field: BOX, margin: length }],
  codeOutOfField: [{}, { field: BOX }],
  code: [
    { track, code },
    { numbers: array(count), startMs: time, endMs: time },
  ],
  triggerZones: [{ zones: areas }, {}],
  areas: [{ areas }, { applyCodes: boolean() }],
  eraseCodes: [{}, { track }],
  replaceCode: [{ from: code, to: code }, { track }],
  mergeRuns: [{}, { track, code }],
  sequences: [
    { sequences: array(object({ startMs: time, endMs: time, label: string() })) },
    { append: boolean() },
  ],
  separateWords: [
    {},
    {
      startMs: time,
      endMs: time,
      horizontalMargin: length,
      verticalMargin: length,
      minWidth: length,
      minHeight: length,
    },
  ],
  editWord: [{ word: count }, { first: count, last: count, label: string() }],
  insertWord: [{ after: count }, {}],
  deleteWord: [{ word: count }, {}],
  useWords: [
    {},
    {
      boundaryCodes: tuple([code, code]),
      pauseCode: code,
      sequences: enums(['words', 'withPause']),
      areas: object({ code, margin: optional(length) }),
    },
  ],
  subAnalysis: [
    { startMs: time, endMs: time },
    { afterPauseZero: boolean(), keepPauseZero: boolean() },
  ],
};

/** Unknown keys are refused, so that a misspelt setting cannot silently fall back to its default. */
const STEP = dynamic((value) => {
  const name = (value as Step | undefined)?.step ?? '';
  if (!name || !Object.hasOwn(KEYS, name))
    return type({ step: enums(Object.keys(KEYS)) }) as unknown as Struct<Step>;
  const [needed, further] = KEYS[name];
  return object({
    step: literal(name),
    ...needed,
    ...partial(further).schema,
  }) as unknown as Struct<Step>;
});

/** Checks steps that come from a file or from untyped code. */
export function checkSteps(steps: unknown): Step[] {
  if (!Array.isArray(steps))
    throw new DuctusError('invalid-argument', 'At steps: a list is needed.');
  return steps.map((step, i) => {
    try {
      return requireShape<Step>(STEP, step);
    } catch (cause) {
      throw new DuctusError(
        'invalid-argument',
        `Step ${i + 1}${(cause as Error).message.replace(/^At( the top)?/, ',')}`,
        { cause },
      );
    }
  });
}
