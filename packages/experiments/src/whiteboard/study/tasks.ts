import type { Warning } from '@ductus/core';
import type { StudyFiles } from '../../scripts/study/files.js';
import { musicDealer } from './music.js';
import { pictionaryDealer } from './pictionary.js';
import type { Plan } from './plan.js';
import { type Dealer, partOf } from './trial.js';

const DONE = [{ id: 'done', label: 'Done' }];

/** Section 4.1. Without a time limit, an item ends when both say that they are done. */
function genericDealer({ options, rounds }: Plan): Dealer {
  const part = partOf({ choices: options.itemDuration ? [] : DONE });
  return (round) =>
    Array.from({ length: rounds[round].items }, (_, item) => ({
      parts: [part, part],
      extra: ['Generic Task', `block ${round} item ${item}`],
    }));
}

/** Loads a plan's materials. */
export async function openTask(
  plan: Plan,
  files: StudyFiles,
): Promise<{ deal: Dealer; overlay?: Uint8Array; warnings: Warning[] }> {
  const { taskType, backgroundImageName } = plan.options;
  const warnings = [...plan.warnings];
  const dealers = {
    genericTask: genericDealer,
    musicTask: musicDealer,
    pictionaryTask: pictionaryDealer,
  };
  const deal = await dealers[taskType](plan, files, warnings);
  const overlay =
    backgroundImageName === 'null'
      ? undefined
      : await files.read(backgroundImageName.replaceAll('\\', '/'));
  return { deal, overlay, warnings };
}

/**
 * Checks that a plan's words, music and picture are among a study's files. It throws at the first fault.
 *
 * @example
 * const warnings = await checkPlan(parsePlan(text), files);
 */
export async function checkPlan(plan: Plan, files: StudyFiles): Promise<Warning[]> {
  return (await openTask(plan, files)).warnings;
}
