import type { LabelledSpan } from '@ductus/core';

/** Adds one row's label to the runs of equal labels so far. An empty label belongs to no run. */
export function extendRuns(runs: LabelledSpan[], row: number, label: string | undefined): void {
  const last = runs.at(-1);
  if (last?.end === row && last.label === label) last.end++;
  else if (label) runs.push({ start: row, end: row + 1, label });
}

export function runsOfLabels(labels: readonly (string | undefined)[]): LabelledSpan[] {
  const runs: LabelledSpan[] = [];
  labels.forEach((label, row) => extendRuns(runs, row, label));
  return runs;
}
