import { basename } from 'node:path';
import { DuctusError, tableOf } from '@ductus/core';
import type { ChartPrint } from '@ductus/image-forensics/report';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { load } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags } from '../cli/flags.js';
import { CHART_FLAGS, type ChartFlags, saveChart } from '../forensics/chart.js';
import { listsFlag, numbers } from '../forensics/flags.js';
import { requireOutputs } from '../forensics/recorded.js';

interface Options extends InputFlags, ChartFlags {
  out: string;
  point: number[][];
  differing?: number[][];
  turn?: number[];
  caption?: string[];
}

export const command: Command<Options> = {
  arguments: '<print> [other]',
  options: [
    listsFlag(
      '--point <x,y[,x,y]>',
      'a feature on each print, in pixels; repeat it',
      2,
      4,
    ).makeOptionMandatory(),
    listsFlag('--differing <x,y[,x,y]>', 'a place where the prints differ, drawn in blue', 2, 4),
    new Option('--turn <deg[,deg]>', 'turn each print counter-clockwise').argParser(numbers(1, 2)),
    new Option('--caption <texts...>', 'one for each print (default: its file)'),
    new Option('--out <file>', 'the chart (.pdf, .svg or .json)').makeOptionMandatory(),
    ...CHART_FLAGS,
    ...IMAGE_FLAGS,
  ],
  example: 'chart mark.png thumb.png --point 120,88,131,90 --point 160,140,170,145 --out chart.pdf',
  async run(files, options, context) {
    requireOutputs([...files, options.template], [options.out], context);
    const places = [...options.point, ...(options.differing ?? [])];
    if (places.some((place) => place.length !== 2 * files.length))
      throw new DuctusError('invalid-argument', 'Each point needs an x and a y on every print.');
    const prints: ChartPrint[] = [];
    for (const [side, file] of files.entries()) {
      prints.push({
        image: await load(file, 'image', options, context),
        points: places.map((place) => ({ x: place[2 * side], y: place[2 * side + 1] })),
        caption: options.caption?.[side] ?? basename(file),
        angleDeg: options.turn?.[side],
      });
    }
    const differing = places.map((_, k) => k).slice(options.point.length);
    const chart = await saveChart(options.out, prints, { ...options, differing }, context);
    const rows = places.map((place, k) => ({ number: chart.numbers[k], point: place.join(', ') }));
    return {
      json: chart,
      table: tableOf(
        rows.sort((a, b) => a.number - b.number),
        ['number', 'point'],
      ),
      notes: [`The scale is ${chart.scale}:1 when printed at 100%.`],
    };
  },
};
