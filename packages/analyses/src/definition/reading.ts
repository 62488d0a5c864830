import { MM_PER_INCH } from '@ductus/core';
import type { Kind, ReadOptions } from '@ductus/io-formats';
import { choice, positive, type Setting, text, words } from './settings.js';

/** What a file may leave open: its scale, columns, page and so on. */
export type Reading = Omit<ReadOptions, 'name' | 'include'>;

const MM_PER_UNIT: Partial<Record<string, number>> = { '/mm': 1, '/cm': 10 };

function stepsPerMmFrom(typed: string): number {
  const [, amount, unit = '/mm'] = /^(.*?)\s*(\/mm|\/cm|\/in|dpi|lpi)?$/.exec(typed) ?? [];
  return Number(amount) / (MM_PER_UNIT[unit] ?? MM_PER_INCH);
}

/** The reading options, described as settings are. */
export const READING: { [Name in keyof Reading]-?: Setting } = {
  kind: choice(['pen', 'gaze', 'surface', 'profile', 'table'], 'what a text file holds'),
  encoding: text('the text encoding, such as windows-1250 or shift_jis', { form: 'name' }),
  page: positive('the page, sheet, print or recording of a file that holds several'),
  lengthUnit: choice(['m', 'cm', 'mm', 'um', 'nm', 'in'], 'the unit of positions and heights'),
  columns: words(
    'what the columns are: "time,x,y,-" by position, or "x=Left X,y=Left Y" by heading',
  ),
  timeUnit: choice(['s', 'ms', 'us'], 'the unit of the time column'),
  decimal: choice(['.', ','], 'the decimal mark'),
  stepsPerMm: positive('device steps per mm, or with a unit: 200/cm, 2540dpi', {
    flag: '--resolution',
    form: 'steps',
    unit: 'per mm',
    fromText: stepsPerMmFrom,
  }),
  sampleRateHz: positive('the sampling rate of a file without timestamps'),
  dpi: positive("an image's resolution, in place of what the file says"),
  display: text('the screen in pixels, for gaze in fractions of it: 1920x1080', { form: 'size' }),
  spacingUm: positive('the step of a profile that lists heights only'),
};

const TABLE = ['encoding', 'page', 'lengthUnit', 'columns', 'timeUnit', 'decimal'] as const;

/** The reading options that mean something for each kind of file. */
export const READING_BY_KIND: Record<Kind | 'text', readonly (keyof Reading)[]> = {
  pen: [...TABLE, 'stepsPerMm', 'sampleRateHz'],
  gaze: [...TABLE, 'sampleRateHz', 'display'],
  table: TABLE,
  profile: [...TABLE, 'spacingUm'],
  surface: [],
  image: ['page', 'dpi'],
  text: [],
};
