import { checkPlan } from '@ductus/experiments/whiteboard';
import type { Command } from '../cli/command.js';
import { about } from '../cli/files.js';
import { loadPlan, PLAN_FLAGS, type PlanFlags } from '../experiments/whiteboard.js';

export const command: Command<PlanFlags> = {
  arguments: '<plan>',
  options: PLAN_FLAGS,
  example: 'whiteboard check RUNS/pilot.dat',
  async run([file], flags, context) {
    const { plan, files } = await loadPlan(file, flags, context);
    context.warn(await about(file, () => checkPlan(plan, files)), file);
    const { name, subjects, options, rounds } = plan;
    const rows = rounds.flatMap(({ items, pairs }, round) =>
      pairs.map((pair) => [round + 1, items, pair.group, ...pair.subjects]),
    );
    return {
      json: { name, subjects, options, rounds },
      table: { columns: ['round', 'items', 'group', 'controller', 'partner'], rows },
      notes: [`${name}: ${options.taskType} for ${subjects} subjects.`],
    };
  },
};
