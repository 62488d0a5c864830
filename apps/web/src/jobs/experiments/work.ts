import { whiteboardStatsAnalysis } from '@ductus/analyses/whiteboard-stats';
import { Workspace } from '@ductus/analyses';
import { DuctusError, tableOf } from '@ductus/core';
import { checkScript, dryRun, memoryFiles, sessionPlot } from '@ductus/experiments/scripts';
import type { BoardLog } from '@ductus/experiments/whiteboard';
import { houseLog } from '@ductus/samples/whiteboard';
import type { Job } from '../../worker/work.js';

export type View =
  | { log: BoardLog }
  | { files: Record<string, Uint8Array | string>; script: string; problems: number };

const SCRIPT = 'script.txt';

const script: Job<View, object> = async (work) => {
  const given = await work.given('materials');
  const own = Object.fromEntries(
    await Promise.all(
      given.map(async (file) => [file.name, await new Workspace().file(file).bytes()] as const),
    ),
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
      ? `Object.fromEntries(${JSON.stringify(Object.keys(own))}.map((name) => [name, readFileSync(name)]))`
      : JSON.stringify(files);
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
    code: [
      ...(given.length > 0 ? ['import { readFileSync } from "node:fs";'] : []),
      `import { ${run ? 'dryRun' : 'checkScript'}, memoryFiles } from "@ductus/experiments/scripts";`,
      '',
      `const study = { script: ${JSON.stringify(name)}, files: memoryFiles(${contents}) };`,
      run
        ? 'console.log((await dryRun({ ...study, participant: "P01", seed: 1 })).durationMs / 1000);'
        : 'console.log((await checkScript(study)).problems.length);',
    ].join('\n'),
  };
};

const whiteboard: Job<View, object> = async (work) => {
  const ran = await work.run(whiteboardStatsAnalysis, {
    logs: await work.file('log', ['house.log', houseLog]),
  });
  const [found] = ran.value.results;
  return {
    view: { log: await work.keep('log', [JSON.stringify(found)], () => ran.data[0]) },
    headline: [
      ['Ink', found.inkPixels, 'px'],
      ['Own lines', found.local.lines],
      ['Partner’s lines', found.remote.lines],
      ['Both at once', found.overlap.all.durationMs, 'ms'],
    ],
    table: ran.rows,
    figures: ran.figures,
    code: ran.printing('value.results[0].inkPixels'),
  };
};

export const job: Job<View, object> = (work) =>
  (work.text('study') === 'whiteboard' ? whiteboard : script)(work);
