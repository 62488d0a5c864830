import { dirname } from 'node:path';
import type { StudyFiles } from '@ductus/experiments/scripts';
import {
  type BoardLog,
  type Plan,
  parsePigeonLog,
  parsePlan,
} from '@ductus/experiments/whiteboard';
import { folderFiles } from '@ductus/experiments/whiteboard/node';
import { Option } from 'commander';
import type { Context } from '../cli/command.js';
import { about, loadText } from '../cli/files.js';
import { ENCODING_FLAG, type InputFlags } from '../cli/flags.js';

export interface PlanFlags extends InputFlags {
  study?: string;
}

export const PLAN_FLAGS = [
  new Option(
    '--study <folder>',
    "holds PICT and TUNES (default: the plan's folder, or the one above RUNS)",
  ),
  ENCODING_FLAG,
];

export async function loadPlan(
  file: string,
  flags: PlanFlags,
  context: Context,
): Promise<{ plan: Plan; files: StudyFiles; folder: string }> {
  const plan = await about(file, async () => parsePlan(await loadText(file, flags, context)));
  const folder =
    flags.study ?? (/(^|[\\/])runs$/i.test(dirname(file)) ? dirname(dirname(file)) : dirname(file));
  return { plan, files: folderFiles(folder), folder };
}

export async function loadLog(
  file: string,
  flags: InputFlags,
  context: Context,
): Promise<BoardLog> {
  const log = await about(file, async () => parsePigeonLog(await loadText(file, flags, context)));
  context.warn(log.warnings, file);
  return log;
}
