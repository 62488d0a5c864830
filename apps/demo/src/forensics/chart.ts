import { type ChartPrint, courtChart, type Side } from '@ductus/image-forensics/report';
import { Option } from 'commander';
import type { Context } from '../cli/command.js';
import { numberFlag } from '../cli/flags.js';
import { loadDocument, saveDocument } from './documents.js';

export interface ChartFlags {
  title?: string;
  scale?: number;
  sides?: Side[];
  counterClockwise?: boolean;
  unmarked?: boolean;
  template?: string;
}

export const CHART_FLAGS = [
  new Option('--title <text>', "the chart's heading"),
  numberFlag('--scale <times>', "the chart's enlargement (default: what fits, up to 6)"),
  new Option('--sides <list>', 'where numbers may stand, such as left,right').argParser((list) =>
    list.split(','),
  ),
  new Option('--counter-clockwise', 'number against the clock'),
  new Option('--no-unmarked', 'leave out the pictures without marks'),
  new Option('--template <file>', 'a graphic document to lay the chart on'),
];

export async function saveChart(
  path: string,
  prints: ChartPrint[],
  flags: ChartFlags & { differing?: number[] },
  context: Context,
): Promise<{ files: string[]; numbers: number[]; scale: number }> {
  const template = flags.template ? await loadDocument(flags.template, {}, context) : undefined;
  const { document, numbers, scale } = courtChart(prints, { ...flags, template });
  return { files: await saveDocument(path, document, context), numbers, scale };
}
