import { fittsTrialsFromTable } from '@ductus/io-formats';
import type { FittsTrial } from '@ductus/kinematics/tests';
import { defineAnalysis } from '../definition/analysis.js';
import { files } from '../definition/files.js';
import { toggle } from '../definition/settings.js';
import { fittsFindings, FORM } from '../pen/fitts-findings.js';

/** Fitts's law and throughput, from tables of aimed movements. */
export const fittsAnalysis = defineAnalysis({
  name: 'fitts',
  example: 'fitts trials.csv --form shannon   (columns: amplitude, width, movement_time_ms)',
  positional: ['files'],
  inputs: { files: files('table', 'tables of trials', { folders: 'distinct' }) },
  settings: { form: FORM, means: toggle('fit the mean time of each condition, not every trial') },
  async run({ files: tables, ...options }, work) {
    const trials: FittsTrial[] = [];
    // All files make one line, so a file that cannot be read stops the run.
    for (const file of tables) {
      const table = await file.read('table');
      const { columns, timeUnit } = file.reading;
      const found = await file.about(() =>
        fittsTrialsFromTable(table, {
          columns,
          timeUnit,
          onWarning: (warning) => file.warn([warning]),
        }),
      );
      for (const trial of found) trials.push({ ...trial, sequence: trial.sequence ?? file.name });
    }
    return work.about(tables, () => fittsFindings(trials, options, work));
  },
});
