import { calibrateScores, formatCell, knownScoresFromTable, likelihoodRatio } from '@ductus/core';
import { optionalFile } from '../definition/files.js';
import type { InputFile } from '../run/input-file.js';

export const CALIBRATION = optionalFile(
  'table',
  'add likelihood ratios, from known scores in the columns "score" and "same" (1 or 0), with their "scorer"',
);

export const NO_VERDICT =
  'A higher score is more alike. It is evidence for an examiner, not a verdict.';

/** What a calibration adds to findings; nothing without one. */
export interface Ratios {
  notes: string[];
  /** How many known non-matches score as high, and of how many. */
  placed(score: number): string | undefined;
  of(compared: { score: number; scorer?: string }): { likelihoodRatio?: number; bounded?: boolean };
}

export async function ratiosFrom(file: InputFile | undefined, source = 'writer'): Promise<Ratios> {
  if (!file) return { notes: [], placed: () => undefined, of: () => ({}) };
  const table = await file.read('table');
  const calibration = await file.analyse(() => calibrateScores(knownScoresFromTable(table)));
  const different = Array.from(knownScoresFromTable(table).different);
  const { counts, cllr } = calibration;
  return {
    notes: [
      `Ratios rest on ${counts.same} same-${source} and ${counts.different} different-${source} scores; Cllr ${formatCell(cllr)}.`,
    ],
    placed: (score) =>
      `${different.filter((known) => known >= score).length} of ${different.length}`,
    of(compared) {
      const { ratio, bounded, warnings = [] } = likelihoodRatio(compared, calibration);
      file.warn(warnings);
      return { likelihoodRatio: ratio, bounded };
    },
  };
}
