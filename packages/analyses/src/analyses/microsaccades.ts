import { defineAnalysis } from '../definition/analysis.js';
import { files } from '../definition/files.js';
import { choice, JOBS, positive } from '../definition/settings.js';
import { findMicrosaccades } from '../gaze/fine-measures.js';
import { SCALE } from '../gaze/scale.js';
import { runBatch } from '../run/batch.js';
import { figureOf } from '../run/report.js';

/** The small saccades within fixations. */
export const microsaccadesAnalysis = defineAnalysis({
  name: 'microsaccades',
  example: 'microsaccades study/ --px-per-degree 35 --out microsaccades.csv',
  about: {
    text: 'A microsaccade is a run of samples whose velocity lies outside an ellipse, set for each trial from the spread of velocity. With two eyes it must be seen in both.',
    limits:
      'It needs 200 Hz or more and a precise tracker. With one eye, noise can pass for a microsaccade. It has been checked on made signals only.',
  },
  positional: ['files'],
  inputs: { files: files('gaze', 'gaze recordings', { folders: 'distinct' }) },
  settings: {
    ...SCALE,
    threshold: positive('as a multiple of the spread of velocity', { default: 6 }),
    minDurationMs: positive('the shortest movement', { default: 12 }),
    maxAmplitudeDeg: positive('the largest movement', { default: 1 }),
    eye: choice(['left', 'right'], 'one of two eyes alone', { blank: 'both must move' }),
    jobs: JOBS,
  },
  columns: [
    'file',
    'trial',
    'startMs',
    'endMs',
    'amplitudeDeg',
    'peakVelocityDegPerS',
    'directionDeg',
    'binocular',
  ],
  async run({ files: recordings, ...task }, work) {
    if (task.unitsPerDegree)
      work.warnUnused(['distanceMm', 'screenMm', 'screenPx'], 'gives way to `unitsPerDegree`');
    const batch = await runBatch(recordings, findMicrosaccades, task, work);
    const movements = batch.flatMap(({ file, result }) =>
      result.map((one) => ({ file: file.name, ...one })),
    );
    const x = movements.map(({ amplitudeDeg }) => amplitudeDeg);
    const y = movements.map(({ peakVelocityDegPerS }) => peakVelocityDegPerS);
    return {
      value: { movements },
      table: movements,
      figures: () =>
        figureOf({
          title: 'Main sequence',
          x: { label: 'Amplitude (°)' },
          y: { label: 'Peak velocity (°/s)' },
          layers: [{ type: 'points', x, y }],
        }),
    };
  },
});
