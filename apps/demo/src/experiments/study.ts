import type { LogEntry, Study } from '@ductus/experiments/scripts';
import { sessionPlot, sessionTable } from '@ductus/experiments/scripts';
import { studyAt } from '@ductus/experiments/scripts/node';
import { Option } from 'commander';
import type { Outcome } from '../cli/command.js';
import { ENCODING_FLAG } from '../cli/flags.js';

export interface StudyFlags {
  study?: string;
  encoding?: string;
}

export const STUDY_FLAGS = [
  new Option(
    '--study <folder>',
    "holds Stimuli and Data (default: the script's folder, or the one above Scripts)",
  ),
  ENCODING_FLAG,
];

export const studyOf = (script: string, { study, encoding }: StudyFlags): Study => ({
  ...studyAt(script, study),
  encoding,
});

export function logOutcome(log: LogEntry[]): Outcome {
  return {
    json: { log },
    table: sessionTable(log),
    figures: () => [
      { type: 'figure', plots: [sessionPlot(log)], caption: 'The course of the session.' },
    ],
  };
}
