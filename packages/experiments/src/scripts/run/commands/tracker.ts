import { distance, mean, median, type Point } from '@ductus/core';
import {
  calibrateGaze,
  type CalibrationPoint,
  gazeAccuracy,
  type GazeCalibration,
  type Viewing,
} from '@ductus/devices';
import type { Corners } from '../../study/settings.js';
import type { Handlers } from '../flow.js';
import type { Stimulus } from '../host.js';
import { boxOf, type Session } from '../session.js';

/** Time for the eye to arrive, and the time over which its median is then taken. */
const [SETTLE_MS, SAMPLE_MS] = [700, 500];
const GRID = [0.1, 0.5, 0.9].flatMap((y) => [0.1, 0.5, 0.9].map((x) => ({ x, y })));

async function measure(session: Session, shares: Point[]): Promise<CalibrationPoint[]> {
  const { stage, host } = session;
  const area = session.calibrationArea ?? { x: 0, y: 0, ...session.settings.display };
  // A second monitor's coordinates begin where the first one's end.
  const [left, top] = [area.x % stage.scene.width, area.y % stage.scene.height];
  const points = [];
  for (const { x, y } of shares) {
    const target = { x: left + x * area.width, y: top + y * area.height };
    const dot: Stimulus = { kind: 'dot', ...target, radius: 8, color: '#808080' };
    const fromMs = (await stage.show(dot)) + SETTLE_MS;
    host.expect?.({ type: 'look', target });
    const seen: Point[] = [];
    await session.wait({
      untilMs: fromMs + SAMPLE_MS,
      ends(input) {
        if (input.type === 'gaze' && input.timeMs >= fromMs && !Number.isNaN(input.x))
          seen.push(input);
        return false;
      },
    });
    stage.remove(dot);
    points.push({
      target,
      gaze: { x: median(seen.map((p) => p.x)), y: median(seen.map((p) => p.y)) },
    });
  }
  return points.filter(({ gaze }) => Number.isFinite(gaze.x));
}

function correctionOf({ centre, scale, x, y }: GazeCalibration): (gaze: Point) => Point {
  return (gaze) => {
    const [u, v] = [(gaze.x - centre.x) / scale.x, (gaze.y - centre.y) / scale.y];
    const terms = [1, u, v, u * v, u * u, v * v];
    const apply = (weights: number[]): number =>
      weights.reduce((sum, w, i) => sum + w * terms[i], 0);
    return { x: apply(x), y: apply(y) };
  };
}

async function test(session: Session, name: 'TestCalibration' | 'TestDrift'): Promise<void> {
  if (!session.host.hasTracker)
    return session.warn('no-tracker', `${name} was skipped: there is no eye tracker.`);
  const { display, viewing: geometry } = session.settings;
  const isDrift = name === 'TestDrift';
  const points = await measure(session, isDrift ? [{ x: 0.5, y: 0.5 }] : GRID);
  if (points.length < (isDrift ? 1 : 5))
    return session.warn(
      'no-gaze',
      `${name} failed: the tracker saw the eye at ${points.length} targets.`,
    );
  // The fit is the same at any distance; degrees are logged only where the geometry is known.
  const viewing: Viewing = {
    ...display,
    ...(geometry ?? { widthMm: 1, heightMm: 1, distanceMm: 1 }),
  };
  if (!isDrift)
    session.correctGaze = correctionOf(calibrateGaze(points, { viewing, model: 'affine' }));
  const corrected = points.map(({ target, gaze }) => ({ target, gaze: session.correctGaze(gaze) }));
  const errorPx = mean(corrected.map(({ target, gaze }) => distance(target, gaze)));
  const degrees = geometry ? [gazeAccuracy(corrected, viewing).meanDeg.toFixed(2)] : [];
  session.log(name, points.length, errorPx.toFixed(1), ...degrees);
}

export const TRACKER_COMMANDS: Handlers<Session> = {
  SetCalibrationCoord: (session, ...corners: Corners) => (session.calibrationArea = boxOf(corners)),
  TestCalibration: (session) => test(session, 'TestCalibration'),
  TestDrift: (session) => test(session, 'TestDrift'),
};
