import { type Box, clamp } from '@ductus/core';
import { EXTRACTION_FIELDS, EXTRACTIONS } from '@ductus/kinematics/writing';
import {
  box,
  choice,
  numbers,
  onlyFor,
  settingType,
  signed,
  someOf,
  text,
  toggle,
} from '../definition/settings.js';

const MOST_DECIMALS = 15;
const corners = numbers('x1,y1,x2,y2')('');

/** A box, typed by its corners. */
export const frame = settingType<Box>({
  ...corners,
  range: 'numbers in the form x1,y1,x2,y2, with x2 and y2 beyond x1 and y1',
  accepts: (value) =>
    box('').accepts(value) && (value as Box).width > 0 && (value as Box).height > 0,
  fromText(typed) {
    const values = corners.fromText(typed) as number[];
    const [x, y, right, bottom] = values;
    return corners.accepts(values) && { x, y, width: right - x, height: bottom - y };
  },
});

/** Codes and ranges of them, as in Eye and Pen's dialogue. */
const codes = settingType<number[]>({
  type: 'list',
  range: 'codes listed as 1,3,10-12',
  accepts: (value) => Array.isArray(value) && value.every(Number.isInteger),
  fromText: (typed) =>
    typed.split(',').flatMap((part) => {
      const [, first, last = first] = /^\s*(\d{1,3})(?:-(\d{1,3}))?\s*$/.exec(part) ?? [];
      return first
        ? Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) => Number(first) + i)
        : NaN;
    }),
});

/** How Eye and Pen's extractions are laid out. */
export const EXTRACTION = onlyFor(
  { extract: true },
  {
    range: choice(['whole', 'sequences'], 'extract the whole protocol, or each sequence'),
    describeRange: toggle("add each line's sequence"),
    align: choice(
      ['none', 'interpolate', 'time'],
      "what becomes of an event on a sequence's boundary",
    ),
    fields: someOf(EXTRACTION_FIELDS, `the details of each event: ${EXTRACTION_FIELDS.join(', ')}`),
    penCodes: codes('only pen events with these codes, such as 1,3,10-12'),
    eyeCodes: codes('only eye events with these codes'),
    tracingLevel: choice(
      ['overall', 'lifts', 'pauses', 'codedPauses', 'pairs'],
      'the blocks of tracing dynamics',
      { only: { extract: ['tracing'] } },
    ),
    includePauses: toggle('count pauses in tracing dynamics', { only: { extract: ['tracing'] } }),
    areaLevel: choice(['zone', 'code', 'serial'], 'the lines of an area summary', {
      only: { extract: EXTRACTIONS.filter((name) => name.includes('summary')) },
    }),
    decimals: signed('round to this many decimals', {
      fromText: (typed: string) =>
        clamp(Math.abs(Math.round(Number(typed.trim() || NaN))), 0, MOST_DECIMALS),
    }),
    participantSeparator: text("split the file's name into columns at this character", {
      flag: '--split-id',
      form: 'character',
    }),
  },
);
