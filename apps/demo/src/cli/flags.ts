import { MM_PER_INCH } from '@ductus/core';
import type { ReadOptions } from '@ductus/io-formats';
import { InvalidArgumentError, Option } from 'commander';

/** The flags that settle what an input file leaves open. */
export interface InputFlags extends Pick<
  ReadOptions,
  'encoding' | 'columns' | 'timeUnit' | 'decimal' | 'dpi' | 'page' | 'lengthUnit'
> {
  resolution?: number;
  sampleRate?: number;
  spacing?: number;
}

function positive(text: string): number {
  const value = Number(text);
  if (!(value > 0 && value < Infinity))
    throw new InvalidArgumentError('It must be a number above 0.');
  return value;
}

/** A flag that takes a number above zero. */
export function numberFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser(positive);
}

/** A flag that may be repeated, each time with `name=value`. */
export function pairsFlag(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, pairs?: Record<string, string>) => {
    const [name, value] = text.split(/=(.*)/s);
    if (!name || value === undefined) throw new InvalidArgumentError('It must read name=value.');
    return { ...pairs, [name]: value };
  });
}

function stepsPerMm(text: string): number {
  const [, amount, unit = '/mm'] = /^(.*?)\s*(\/mm|\/cm|\/in|dpi|lpi)?$/.exec(text) ?? [];
  return positive(amount) / ({ '/mm': 1, '/cm': 10 }[unit] ?? MM_PER_INCH);
}

export const ENCODING_FLAG = new Option(
  '--encoding <name>',
  'the text encoding, such as windows-1250 or shift_jis',
);
const PAGE_FLAG = numberFlag('--page <n>', 'the page of a TIFF file or sheet of a workbook');
export const TEXT_FLAGS = [
  ENCODING_FLAG,
  PAGE_FLAG,
  new Option('--length-unit <unit>', 'the unit of positions and heights').choices([
    'm',
    'cm',
    'mm',
    'um',
    'nm',
    'in',
  ]),
  new Option(
    '--columns <list>',
    'what the columns are: "time,x,y,-" by position, or "x=Left X,y=Left Y" by heading',
  ).argParser((list) => list.split(',')),
  new Option('--time-unit <unit>', 'the unit of the time column').choices(['s', 'ms', 'us']),
  new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']),
];
export const PEN_FLAGS = [
  ...TEXT_FLAGS,
  new Option(
    '--resolution <steps>',
    'device steps per mm, or with a unit: 200/cm, 2540dpi',
  ).argParser(stepsPerMm),
  numberFlag('--sample-rate <hz>', 'the sampling rate of a file without timestamps'),
];
export const IMAGE_FLAGS = [
  PAGE_FLAG,
  numberFlag('--dpi <n>', "an image's resolution, in place of what the file says"),
];
export const SPACING_FLAG = numberFlag(
  '--spacing <um>',
  'the step of a profile that lists heights only',
);
export const ANY_FILE_FLAGS = [
  new Option('--kind <kind>', 'what a text file holds').choices([
    'pen',
    'gaze',
    'surface',
    'profile',
    'table',
  ]),
  SPACING_FLAG,
  ...new Set([...PEN_FLAGS, ...IMAGE_FLAGS]),
];

export function readOptions(flags: InputFlags): ReadOptions {
  const { encoding, columns, timeUnit, decimal, dpi, page, lengthUnit } = flags;
  return {
    encoding,
    columns,
    timeUnit,
    decimal,
    dpi,
    page,
    lengthUnit,
    spacingUm: flags.spacing,
    stepsPerMm: flags.resolution,
    sampleRateHz: flags.sampleRate,
  };
}
