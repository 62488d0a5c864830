import { formatCell } from '@ductus/core';
import { calibrateGaze, calibrationPointsFromTable, gazeAccuracy } from '@ductus/devices';
import { defineAnalysis } from '../definition/analysis.js';
import { file, optionalOutput } from '../definition/files.js';
import { choice, positive, size } from '../definition/settings.js';

/** An eye tracker's calibration, and its error in degrees. */
export const calibrateAnalysis = defineAnalysis({
  name: 'calibrate',
  example: 'calibrate targets.csv --screen 1920x1080 --screen-mm 531x299 --distance 650',
  positional: ['table'],
  offers: ['rows'],
  inputs: { table: file('table', 'the columns targetX, targetY, gazeX and gazeY') },
  settings: {
    screenPx: size("the screen's pixels, as 1920x1080", { required: true }),
    screenMm: size('its size, as 531x299', { required: true, flag: '--screen-mm' }),
    distanceMm: positive('from the eye to its centre', { required: true }),
    model: choice(['affine', 'quadratic'], 'the map to fit', {
      blank: 'quadratic from nine targets',
    }),
  },
  outputs: { save: optionalOutput('write the calibration as JSON, to record with') },
  columns: ['x', 'y', 'beforeDeg', 'fittedDeg', 'leftOutDeg'],
  units: { x: 'px', y: 'px' },
  async run({ table, screenPx, screenMm, distanceMm, model, save }, work) {
    const viewing = { ...screenPx, widthMm: screenMm.width, heightMm: screenMm.height, distanceMm };
    const points = await table.about(async () =>
      calibrationPointsFromTable(await table.read('table')),
    );
    const calibration = await table.analyse(() => calibrateGaze(points, { viewing, model }));
    const { fitted, leftOut } = calibration;
    const before = gazeAccuracy(points, viewing);
    if (save) await work.save(save, `${JSON.stringify(calibration, null, 2)}\n`);
    return {
      value: { before, calibration },
      table: points.map(({ target }, i) => ({
        ...target,
        beforeDeg: before.errorsDeg[i],
        fittedDeg: fitted.errorsDeg[i],
        leftOutDeg: leftOut?.errorsDeg[i],
      })),
      notes: leftOut && [
        `Mean error on targets left out of the fit: ${formatCell(leftOut.meanDeg)}°.`,
      ],
    };
  },
});
