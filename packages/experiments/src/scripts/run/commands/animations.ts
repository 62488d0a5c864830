import { extent, type Point } from '@ductus/core';
import { parseLightCourse } from '@ductus/kinematics/tests';
import { readModel } from '../../study/model.js';
import type { Handlers } from '../flow.js';
import type { InkSegment, Stimulus } from '../host.js';
import type { Session } from '../session.js';
import { UNTIL_KEY, waitForKey } from './stimuli.js';

const WATERMARK = '#D0D0D0';
/** Moving things are redrawn at least this often. */
const STEP_MS = 8;

/** Calls `visit` for each of some times, as the clock passes it, and redraws. */
async function animate(
  session: Session,
  startMs: number,
  timesMs: ArrayLike<number>,
  visit: (i: number) => void,
): Promise<void> {
  const { host, stage } = session;
  for (let i = 0; i < timesMs.length;) {
    await session.wait({
      untilMs: Math.max(
        startMs + timesMs[i],
        Math.min(host.now() + STEP_MS, startMs + timesMs[timesMs.length - 1]),
      ),
    });
    do visit(i++);
    while (startMs + timesMs[i] <= host.now());
    void host.show(stage.scene);
  }
}

async function playModel(
  session: Session,
  file: string,
  pauseMs: number,
  percent: number,
  hasWatermark: boolean,
  isCentred: boolean,
): Promise<void> {
  const { stage, feedback } = session;
  const { scene } = stage;
  const model = readModel(await session.folders.text(file, 'models'), file).map((sample) => ({
    ...sample,
    y: session.settings.tablet.yUp ? 1 - sample.y : sample.y,
  }));
  const shift = (axis: 'x' | 'y'): number => {
    const [least, most] = extent(model.filter(({ down }) => down).map((sample) => sample[axis]));
    return isCentred ? 0.5 - (least + most) / 2 || 0 : 0;
  };
  const [dx, dy] = [shift('x'), shift('y')];
  const points: Point[] = model.map(({ x, y }) => ({
    x: (x + dx) * scene.width,
    y: (y + dy) * scene.height,
  }));
  const segment = (i: number, color: string): InkSegment[] =>
    model[i].down
      ? [
          {
            from: points[model[i - 1]?.down ? i - 1 : i],
            to: points[i],
            color,
            width: feedback.width,
          },
        ]
      : [];
  stage.clearInk();
  if (hasWatermark) scene.ink = model.flatMap((_, i) => segment(i, WATERMARK));
  const cursor: Stimulus = { kind: 'dot', ...points[0], radius: 4, color: '#C00000' };
  const onsetMs = await stage.show(cursor, ['PlayModel', file, pauseMs, percent]);
  if (pauseMs === UNTIL_KEY) await waitForKey(session);
  else await session.wait({ untilMs: onsetMs + pauseMs });
  const timesMs = model.map(({ timeMs }) => (timeMs * 100) / percent);
  await animate(session, session.host.now(), timesMs, (i) => {
    scene.ink.push(...segment(i, feedback.color));
    Object.assign(cursor, points[i]);
  });
  stage.remove(cursor, ['ModelEnd']);
  stage.inkIsStale = true;
}

async function showLight(session: Session, file: string): Promise<void> {
  const { stage } = session;
  const { target } = parseLightCourse(await session.folders.text(file), stage.scene);
  const timesMs = target.timeMs ?? new Float64Array(1);
  const light: Stimulus = {
    kind: 'dot',
    x: target.x[0],
    y: target.y[0],
    radius: 3,
    color: '#FFFFFF',
  };
  const onsetMs = await stage.show(light, ['ShowLight', file]);
  const zeroMs = onsetMs - timesMs[0];
  // What `ductus test calibration --stimulus` needs.
  if (session.recording?.startMs !== undefined)
    session.logAt(onsetMs, 'LightStartInRecording', Math.round(zeroMs - session.recording.startMs));
  await animate(session, zeroMs, timesMs, (i) =>
    Object.assign(light, { x: target.x[i], y: target.y[i] }),
  );
  stage.remove(light, ['LightEnd']);
}

export const ANIMATION_COMMANDS: Handlers<Session> = { PlayModel: playModel, ShowLight: showLight };
