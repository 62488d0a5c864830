import { DuctusError, tableOf } from '@ductus/core';
import { checkScript, dryRun, memoryFiles, sessionPlot } from '@ductus/experiments/scripts';
import {
  type BoardLog,
  drawingPlot,
  drawingStatistics,
  readPigeonLog,
  statisticsTable,
  turnsPlot,
} from '@ductus/experiments/whiteboard';
import { houseLog } from '@ductus/samples/whiteboard';
import { bytesOf, type Job, literal } from '../../worker/work.js';

export type View =
  | { log: BoardLog }
  | { files: Record<string, Uint8Array | string>; script: string; problems: number };

const SCRIPT = 'script.txt';

const script: Job<View, object> = async (work) => {
  const given = work.given('materials');
  const own = Object.fromEntries(
    await Promise.all(given.map(async ({ file }) => [file.name, await bytesOf(file)] as const)),
  );
  const texts = Object.keys(own).filter((name) => /\.txt$/i.test(name));
  const name =
    work.text('main') || (texts.length === 1 ? texts[0] : given.length === 0 ? SCRIPT : '');
  if (!name)
    throw new DuctusError(
      'ambiguous-input',
      `Say under Settings which file is the script: ${(texts.length > 0 ? texts : Object.keys(own)).join(', ')}.`,
    );
  const files = given.length > 0 ? own : { [name]: work.text('script') };
  const { problems, warnings } = await checkScript({ files: memoryFiles(files), script: name });
  work.warn(warnings);
  for (const { line, message } of problems) work.warnings.add(`Line ${line}: ${message}`);
  const run =
    problems.length === 0
      ? await dryRun({ files: memoryFiles(files), script: name, participant: 'P01', seed: 1 })
      : undefined;
  work.warn(run?.warnings ?? []);
  const contents =
    given.length > 0
      ? `Object.fromEntries(${literal(Object.keys(own))}.map((name) => [name, readFileSync(name)]))`
      : literal(files);
  return {
    view: { files, script: name, problems: problems.length },
    headline: run
      ? [
          ['Dry run', run.durationMs / 1000, 's'],
          ['Events', run.log.length],
          ['Files saved', run.saved.length],
          ['Problems', 0],
        ]
      : [['Problems', problems.length]],
    table: run
      ? tableOf(
          run.log.map((entry) => ({ ...entry, values: entry.values.join(', ') })),
          ['timeMs', 'event', 'values'],
        )
      : tableOf(problems, ['line', 'message']),
    figures: () =>
      run
        ? [
            {
              type: 'figure',
              plots: [sessionPlot(run.log)],
              caption: 'The session on a virtual clock, with a simulated participant.',
            },
          ]
        : [],
    code: {
      imports: {
        ...(given.length > 0 && { 'node:fs': 'readFileSync' }),
        '@ductus/experiments/scripts': `${run ? 'dryRun' : 'checkScript'}, memoryFiles`,
      },
      lines: [
        `const study = { script: ${literal(name)}, files: memoryFiles(${contents}) };`,
        run
          ? 'console.log((await dryRun({ ...study, participant: "P01", seed: 1 })).durationMs / 1000);'
          : 'console.log((await checkScript(study)).problems.length);',
      ],
    },
  };
};

const whiteboard: Job<View, object> = async (work) => {
  const [given] = work.given('log');
  const file = given?.file.name ?? 'house.log';
  const log = given
    ? await work.parse(given, readPigeonLog)
    : await work.keep('sample', [], () => readPigeonLog(houseLog()));
  work.warn(log.warnings, file);
  const found = drawingStatistics(log);
  return {
    view: { log },
    headline: [
      ['Ink', found.inkPixels, 'px'],
      ['Own lines', found.local.lines],
      ['Partner’s lines', found.remote.lines],
      ['Both at once', found.overlap.all.durationMs, 'ms'],
    ],
    table: statisticsTable([{ ...found, file }]),
    figures: () => [{ type: 'figure', plots: [drawingPlot(log), turnsPlot(log)] }],
    code: {
      imports: {
        'node:fs': 'readFileSync',
        '@ductus/experiments/whiteboard': 'drawingStatistics, readPigeonLog',
      },
      lines: [
        `const log = readPigeonLog(readFileSync(${literal(file)}, "utf8"));`,
        'console.log(drawingStatistics(log).inkPixels);',
      ],
    },
  };
};

export const job: Job<View, object> = (work) =>
  (work.text('study') === 'whiteboard' ? whiteboard : script)(work);
