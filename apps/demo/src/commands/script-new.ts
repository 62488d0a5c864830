import { join } from 'node:path';
import { numbers, size } from '@ductus/analyses';
import { requireChoice } from '@ductus/core';
import { protocolFiles, PROTOCOLS } from '@ductus/experiments/scripts';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { load } from '../cli/files.js';
import { numberFlag, settingFlag } from '../cli/flags.js';

interface Flags {
  area: { width: number; height: number };
  duration?: number;
  pattern?: string;
  amplitudes?: number[];
  widths?: number[];
  repetitions?: number;
  participant?: number;
}

export const command: Command<Flags> = {
  arguments: `<${PROTOCOLS.join('|')}> <folder>`,
  options: [
    settingFlag('--area <mm>', size("the tablet's active area, as 224x148")).makeOptionMandatory(),
    numberFlag('--duration <s>', 'the longest recording'),
    new Option('--pattern <file>', 'pattern: the line to trace, in mm on the tablet'),
    settingFlag('--amplitudes <list>', numbers('mm,...')('fitts: the distances in mm')),
    settingFlag('--widths <list>', numbers('mm,...')('fitts: the target widths in mm')),
    numberFlag('--repetitions <n>', 'fitts: how often each condition comes'),
    numberFlag('--participant <n>', 'fitts: whose order it is, from 1'),
  ],
  example: 'script new fitts aiming/ --area 224x148 --repetitions 3',
  async run([name, folder], flags, context) {
    const line = flags.pattern ? await load(flags.pattern, 'pen', {}, context) : undefined;
    const files = await protocolFiles(requireChoice(name, PROTOCOLS, 'The protocol'), {
      areaMm: flags.area,
      plan: flags,
      durationMs: flags.duration && 1000 * flags.duration,
      pattern: line && Array.from(line.x, (x, i) => ({ x, y: line.y[i] })),
    });
    const paths = Object.keys(files).map((path) => join(folder, path));
    await context.files.requireFree(paths);
    for (const [path, content] of Object.entries(files))
      await context.files.save(join(folder, path), content);
    return {
      json: { files: paths },
      table: { columns: ['file'], rows: paths.map((path) => [path]) },
      notes: [`Run it with: ductus script run ${paths[0]} --participant NAME`],
    };
  },
};
