import { DuctusError, formatCell, type GazeTrace } from '@ductus/core';
import {
  areaAnalysis,
  parseAreas,
  GAZE_METHODS,
  gazeEvents,
  gazeQuality,
  selectEye,
  unitsPerDegree,
} from '@ductus/kinematics/gaze';
import { defineAnalysis } from '../definition/analysis.js';
import { file, optionalFile } from '../definition/files.js';
import { choice, positive, toggle, type ValuesOf } from '../definition/settings.js';

const SCALE = {
  unitsPerDegree: positive("the file's units in one degree of visual angle", {
    flag: '--px-per-degree',
  }),
  distanceMm: positive('or: the distance from the eye to the screen', { flag: '--distance-mm' }),
  screenMm: positive("the screen's width", { flag: '--screen-mm', only: { distanceMm: true } }),
  screenPx: positive('that width in pixels', {
    flag: '--screen-px',
    blank: 'as the file says',
    only: { distanceMm: true },
  }),
};

function scaleOf(trace: GazeTrace, scale: ValuesOf<typeof SCALE>): number | undefined {
  const { distanceMm, screenMm: widthMm, screenPx: widthUnits = trace.field?.width } = scale;
  if (trace.field?.width === 1 && Math.max(scale.unitsPerDegree ?? 0, widthUnits ?? 0) > 1)
    throw new DuctusError(
      'missing-scale',
      'Positions are fractions of the screen, not pixels; give its size (`display` 1920x1080).',
    );
  if (scale.unitsPerDegree ?? !distanceMm) return scale.unitsPerDegree;
  if (distanceMm && trace.unit === 'deg') return undefined;
  if (distanceMm && trace.unit === 'mm' && !scale.screenPx)
    return unitsPerDegree({ distanceMm, widthMm: widthMm ?? 1, widthUnits: widthMm ?? 1 });
  if (distanceMm && widthMm && widthUnits)
    return unitsPerDegree({ distanceMm, widthMm, widthUnits });
  throw new DuctusError('missing-scale', '`distanceMm` also needs `screenMm` and `screenPx`.');
}

/** Fixations, saccades, pursuit and blinks, and the areas that were looked at. */
export const gazeAnalysis = defineAnalysis({
  name: 'gaze',
  example: 'gaze P01.asc --px-per-degree 31.5 --out events.csv',
  positional: ['file'],
  inputs: {
    file: file('gaze', 'a gaze recording'),
    areas: optionalFile('text', 'areas of interest, as a JSON list of { label, shape }'),
  },
  settings: {
    ...SCALE,
    method: choice(GAZE_METHODS, 'how events are found', { default: 'adaptive' }),
    eye: choice(['left', 'right', 'both'], 'which of two eyes', { default: 'both' }),
    pursuit: toggle('nothing moved, so slow drift is fixation', {
      default: true,
      only: { method: ['adaptive'] },
    }),
    radiusDeg: positive('the radius of a fixation', {
      default: 0.5,
      only: { method: ['barycentre', 'multi-threshold'] },
    }),
    minDurationMs: positive('the shortest fixation', {
      blank: 'none with adaptive and ivt, otherwise 50',
    }),
    velocityDegPerS: positive('the speed of a saccade', { default: 45, only: { method: ['ivt'] } }),
    dispersionDeg: positive('the largest width plus height of a fixation', {
      default: 1.2,
      only: { method: ['idt'] },
    }),
  },
  columns: ['type', 'startMs', 'endMs', 'durationMs', 'x', 'y', 'amplitudeDeg'],
  async run({ file: recording, areas: areasFile, ...settings }, work) {
    const recorded = await recording.read('gaze');
    const areas = await areasFile?.parse(parseAreas);
    if (settings.unitsPerDegree)
      work.warnUnused(['distanceMm', 'screenMm', 'screenPx'], 'gives way to `unitsPerDegree`');
    if (recorded.unit === 'deg')
      work.warnUnused(Object.keys(SCALE), 'does not apply to a recording in degrees');
    return recording.about(async () => {
      const trace = selectEye(recorded, settings);
      const scale = scaleOf(recorded, settings);
      const options = { ...settings, unitsPerDegree: scale };
      const events = await work.keep('events', [recorded, JSON.stringify(options)], () =>
        gazeEvents(trace, options),
      );
      const quality = gazeQuality({ ...recorded, ...trace }, options);
      const visited = areas && areaAnalysis(events, { areas });
      return {
        value: { events, quality, ...visited },
        data: { trace },
        table: events,
        notes: [
          `${formatCell(quality.sampleRateHz)} Hz, ${formatCell(100 * quality.lostShare)}% lost, precision ${formatCell(quality.rmsDeg) || 'unknown'}° RMS.`,
          ...(visited?.areas.map(
            ({ label, dwellMs, visits }) =>
              `${label}: ${formatCell(dwellMs)} ms in ${visits} visits.`,
          ) ?? []),
          ...(visited ? [`Scanpath: ${visited.scanpath}`] : []),
        ],
        figures: async () =>
          (await import('@ductus/kinematics/report')).gazeFigures(trace, events, {
            areas,
            heatRadius: trace.unit === 'deg' ? 1 : scale,
          }),
      };
    });
  },
});
