import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { tableOf } from '@ductus/core';
import { serveWhiteboard } from '@ductus/experiments/whiteboard/node';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { about } from '../cli/files.js';
import { numberFlag } from '../cli/flags.js';
import { LISTEN_FLAGS, type ListenFlags, untilStopped } from '../experiments/serving.js';
import { loadPlan, PLAN_FLAGS, type PlanFlags } from '../experiments/whiteboard.js';

interface Flags extends PlanFlags, ListenFlags {
  name?: string;
  data?: string;
  resume?: boolean;
  auto?: boolean;
  seed?: number;
}

const POLL_MS = 500;

export const command: Command<Flags> = {
  arguments: '<plan>',
  options: [
    new Option('--name <name>', "begins the name of each file (default: the plan's)"),
    new Option('--data <folder>', "where logs go (default: Data in the study's folder)"),
    new Option('--resume', 'go on with the study of this name, on the same links'),
    new Option('--auto', 'start each round when its subjects are connected'),
    numberFlag('--seed <n>', 'of the order of items (default: drawn afresh)'),
    ...LISTEN_FLAGS,
    ...PLAN_FLAGS,
  ],
  terms: { resume: '--resume', name: '--name' },
  example: 'whiteboard run RUNS/pilot.dat --name pair07 --host 0.0.0.0',
  async run([file], flags, context) {
    const { plan, files, folder } = await loadPlan(file, flags, context);
    const { name = plan.name, data: dataFolder = join(folder, 'Data') } = flags;
    const server = await about(file, () =>
      serveWhiteboard({
        ...flags,
        origins: flags.origin,
        plan: { ...plan, name },
        files,
        dataFolder,
      }),
    );
    const links = server.urls.map((url, i) => `Subject ${i + 1}: ${url}`);
    const doubts = server.warnings.map(({ message }) => message);
    for (const line of [...doubts, ...links, `Experimenter: ${server.masterUrl}`, 'Ctrl+C ends.'])
      context.progress(line);
    let isOpen = true;
    const follow = async (): Promise<void> => {
      while (isOpen && (server.progress.isRunning || server.progress.round < plan.rounds.length))
        await sleep(POLL_MS);
      await sleep(POLL_MS);
    };
    const isOver = await untilStopped(follow());
    isOpen = false;
    const { progress } = server;
    await server.close();
    context.warn(
      [...server.warnings, ...(progress.fault ? [{ code: 'fault', message: progress.fault }] : [])],
      file,
    );
    const pairs = progress.pairs.map((pair) => ({
      ...pair,
      subjects: pair.subjects.join(' and '),
    }));
    return {
      json: { ...progress, dataFolder },
      table: tableOf(pairs, ['subjects', 'group', 'done', 'items', 'correct', 'lines', 'unlogged']),
      notes: [
        `Round ${progress.round} of ${progress.rounds}. The logs are in ${dataFolder}.${isOver ? '' : ' Go on with --resume.'}`,
      ],
    };
  },
};
