import { statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { DuctusError } from '@ductus/core';
import {
  type BoardLog,
  drawingPlot,
  drawingStatistics,
  type NamedStatistics,
  pigeonDataFiles,
  statisticsTable,
  turnsPlot,
  usagePlot,
} from '@ductus/experiments/whiteboard';
import type { Block } from '@ductus/figures';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { filesIn, requireFree, save } from '../cli/files.js';
import { ENCODING_FLAG, type InputFlags } from '../cli/flags.js';
import { loadLog } from '../experiments/whiteboard.js';

/** Logs end in their round, their machine or subject, and their item. */
const LOG_NAME = /-R?\d+-.+-\d+$/;

async function logsIn(path: string): Promise<string[]> {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const files = await filesIn(path, LOG_NAME);
  if (files.length > 0) return files;
  throw new DuctusError(
    'empty-input',
    'This folder holds no log with a name such as trial-R1-2-0.',
    { file: path },
  );
}

function figuresOf(logs: BoardLog[], results: NamedStatistics[]): Block[] {
  const largest = (side: 'editorWidth' | 'editorHeight'): number =>
    Math.max(...logs.map(({ options }) => options[side]));
  const board = { editorWidth: largest('editorWidth'), editorHeight: largest('editorHeight') };
  const usage = (key: 'usage' | 'sharedUsage', title: string) => ({
    ...usagePlot(
      results.map((result) => result[key]),
      board,
    ),
    title,
    width: 400,
  });
  return [
    ...logs.map((log, i): Block => ({
      type: 'figure',
      plots: [drawingPlot(log), turnsPlot(log)],
      caption: `${results[i].file}: the final drawing, and who drew when.`,
    })),
    {
      type: 'figure',
      plots: [usage('usage', 'All ink'), usage('sharedUsage', 'Where both drew')],
      caption: 'Ink in cells of 32 pixels, over all logs: the darker, the more.',
    },
  ];
}

export const command: Command<InputFlags & { pigeon?: string }> = {
  arguments: '<logs...>',
  options: [
    new Option('--pigeon <folder>', "also write Pigeon's drawing-data.txt and its two plot files"),
    ENCODING_FLAG,
  ],
  outputs: ['report', 'out'],
  example: 'whiteboard stats Data/ --out statistics.csv',
  async run(paths, flags, context) {
    const files = (await Promise.all(paths.map(logsIn))).flat();
    const logs: BoardLog[] = [];
    for (const file of files) logs.push(await loadLog(file, flags, context));
    const results = logs.map((log, i) => ({ file: files[i], ...drawingStatistics(log) }));
    const named = results.map((result) => ({ ...result, file: basename(result.file) }));
    const { pigeon } = flags;
    if (pigeon) {
      const made = Object.entries(pigeonDataFiles(named));
      requireFree(
        made.map(([name]) => join(pigeon, name)),
        context,
      );
      for (const [name, text] of made) await save(join(pigeon, name), text, context);
    }
    return {
      json: { results },
      rows: statisticsTable(results),
      table: {
        columns: [
          'file',
          'totalMs',
          'localLines',
          'remoteLines',
          'overlapMs',
          'inkPixels',
          'complexity',
        ],
        rows: named.map((each) => [
          each.file,
          each.totalMs,
          each.local.lines,
          each.remote.lines,
          each.overlap.all.durationMs,
          each.inkPixels,
          each.complexity,
        ]),
      },
      notes: ['--out and --json give every statistic.'],
      figures: () => figuresOf(logs, named),
    };
  },
};
