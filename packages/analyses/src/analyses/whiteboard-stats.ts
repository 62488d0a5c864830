import { DuctusError } from '@ductus/core';
import {
  type BoardLog,
  drawingPlot,
  drawingStatistics,
  type NamedStatistics,
  pigeonDataFiles,
  parsePigeonLog,
  statisticsTable,
  turnsPlot,
  usagePlot,
} from '@ductus/experiments/whiteboard';
import type { Block, Plot } from '@ductus/figures';
import { defineAnalysis } from '../definition/analysis.js';
import { files, optionalOutput } from '../definition/files.js';
import type { InputFile } from '../run/input-file.js';
import { baseName } from '../run/storage.js';

/** Logs end in their round, their machine or subject, and their item. */
const LOG_NAME = /-R?\d+-.+-\d+$/;

async function logsIn(input: InputFile): Promise<InputFile[]> {
  if ((await input.stat()) !== 'folder') return [input];
  const logs = await input.entries(LOG_NAME);
  if (logs.length > 0) return logs;
  throw new DuctusError(
    'empty-input',
    'This folder holds no log with a name such as trial-R1-2-0.',
    { file: input.name },
  );
}

function figuresOf(logs: BoardLog[], results: NamedStatistics[]): Block[] {
  const largest = (side: 'editorWidth' | 'editorHeight'): number =>
    Math.max(...logs.map(({ options }) => options[side]));
  const board = { editorWidth: largest('editorWidth'), editorHeight: largest('editorHeight') };
  const usage = (key: 'usage' | 'sharedUsage', title: string): Plot => ({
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

/** The drawing, turns and overlap in whiteboard logs. */
export const whiteboardStatsAnalysis = defineAnalysis({
  name: 'whiteboard stats',
  example: 'whiteboard stats Data/ --out statistics.csv',
  positional: ['logs'],
  inputs: {
    logs: files('text', 'whiteboard logs, or folders of them', {
      reading: ['encoding'],
      folders: 'kept',
    }),
  },
  outputs: {
    pigeon: optionalOutput("also write Pigeon's drawing-data.txt and its two plot files", {
      form: 'folder',
      mayExist: true,
    }),
  },
  columns: ['file', 'totalMs', 'localLines', 'remoteLines', 'overlapMs', 'inkPixels', 'complexity'],
  async run({ logs: inputs, pigeon }, work) {
    const logFiles = (await Promise.all(inputs.map(logsIn))).flat();
    const logs: BoardLog[] = [];
    for (const file of logFiles) logs.push(await file.analyse(() => file.parse(parsePigeonLog)));
    const results = logs.map((log, i) => ({ file: logFiles[i].name, ...drawingStatistics(log) }));
    const named = results.map((result) => ({ ...result, file: baseName(result.file) }));
    if (pigeon) {
      const made = Object.entries(pigeonDataFiles(named)).map(([name, text]) => ({
        path: work.storage.join(pigeon, name),
        text,
      }));
      await work.requireFree(made.map(({ path }) => path));
      for (const { path, text } of made) await work.save(path, text);
    }
    return {
      value: { results },
      data: logs,
      table: named.map((one) => ({
        ...one,
        localLines: one.local.lines,
        remoteLines: one.remote.lines,
        overlapMs: one.overlap.all.durationMs,
      })),
      rows: statisticsTable(results),
      notes: ['The file of rows and the JSON give every statistic.'],
      figures: () => figuresOf(logs, named),
    };
  },
});
