import { mean } from '@ductus/core';
import { defineAnalysis } from '../definition/analysis.js';
import { files } from '../definition/files.js';
import { choice, JOBS, positive, text } from '../definition/settings.js';
import { measurePupil } from '../gaze/fine-measures.js';
import { runBatch } from '../run/batch.js';
import { figureOf, figuresOfFiles } from '../run/report.js';
import { tableOfRows } from '../run/tables.js';

/** Pupil size around messages. */
export const pupilAnalysis = defineAnalysis({
  name: 'pupil',
  example: 'pupil study/ --message stimulus_on --out pupil.csv',
  about: {
    text: 'Sizes that change too fast are removed, blinks are padded and bridged by a line, and the mean before each message is subtracted.',
    limits:
      "Sizes are in the tracker's own measure, and are not corrected for gaze position or light. It has been checked on made signals only.",
  },
  positional: ['files'],
  inputs: { files: files('gaze', 'gaze recordings', { folders: 'distinct' }) },
  settings: {
    message: text('the message at the zero of each epoch', { required: true }),
    baselineMs: positive('the baseline before it', { default: 200 }),
    afterMs: positive('the time after it', { default: 2000 }),
    binMs: positive('the width of a bin', { default: 20 }),
    padMs: positive('removed on both sides of a blink', { default: 50 }),
    maxGapMs: positive('the longest gap that is bridged', { default: 500 }),
    eye: choice(['left', 'right'], 'which of two eyes', { blank: 'left' }),
    jobs: JOBS,
  },
  columns: ['file', 'trial', 'onsetMs', 'baseline', 'artefacts', 'interpolatedPercent'],
  async run({ files: recordings, ...task }, work) {
    const batch = await runBatch(recordings, measurePupil, task, work);
    const epochs = batch.flatMap(({ file, result }) =>
      result.map((epoch) => ({ file: file.name, ...epoch })),
    );
    return {
      value: { epochs },
      table: epochs,
      rows: tableOfRows(
        epochs.flatMap(({ bins, ...epoch }) => bins.map((bin) => ({ ...epoch, ...bin }))),
      ),
      figures: () =>
        figuresOfFiles(batch, ({ result }) => {
          const x = result[0].bins.map(({ timeMs }) => timeMs);
          const y = x.map((_, k) => mean(result.map(({ bins }) => bins[k].change)));
          return figureOf({
            x: { label: 'Time from the message (ms)' },
            y: { label: 'Mean change in pupil size' },
            layers: [{ type: 'line', x, y }],
          });
        }),
    };
  },
});
