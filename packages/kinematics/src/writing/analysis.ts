import { parseStored, storedJson } from '@ductus/core';
import { checkSteps } from './steps/schema.js';
import type { Step } from './steps/step.js';

/** What has been done to a recording. It holds no data, so one analysis can be replayed on many recordings. */
export interface StepHistory {
  /** The history, oldest first. */
  steps: Step[];
  /** Steps that {@link redo} can bring back, latest last. */
  undone: Step[];
}

const FORMAT = 'ductus-writing-analysis';

/** An analysis of the given steps. */
export function createAnalysis(steps: readonly Step[] = []): StepHistory {
  return { steps: checkSteps(steps), undone: [] };
}

/** Adds a step, and forgets what was undone. */
export function addStep(analysis: StepHistory, step: Step): StepHistory {
  return createAnalysis([...analysis.steps, step]);
}

/** Takes back the last step, if there is one. */
export function undo({ steps, undone }: StepHistory): StepHistory {
  return { steps: steps.slice(0, -1), undone: [...undone, ...steps.slice(-1)] };
}

/** Brings back the step that was undone last, if there is one. */
export function redo({ steps, undone }: StepHistory): StepHistory {
  return { steps: [...steps, ...undone.slice(-1)], undone: undone.slice(0, -1) };
}

/** A line for each step, for a report or a methods section. */
export function history(analysis: StepHistory): string[] {
  const shown = (value: unknown): string =>
    Array.isArray(value) && value.length > 3 ? `${value.length} items` : JSON.stringify(value);
  return analysis.steps.map(({ step, ...settings }, i) => {
    const parts = Object.entries(settings).map(([name, value]) => `${name} ${shown(value)}`);
    return `${i + 1}. ${step}${parts.length > 0 ? `: ${parts.join(', ')}` : ''}`;
  });
}

/** An analysis as versioned JSON. */
export function analysisToJson({ steps, undone }: StepHistory): string {
  return storedJson(FORMAT, { steps, undone }, 2);
}

/** Reads what {@link analysisToJson} wrote, checking every step. */
export function parseAnalysis(text: string): StepHistory {
  return parseStored(text, {
    format: FORMAT,
    check: ({ steps, undone = [] }) => ({ steps: checkSteps(steps), undone: checkSteps(undone) }),
  });
}
