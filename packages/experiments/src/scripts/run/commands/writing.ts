import { type Box, contains, DuctusError } from '@ductus/core';
import type { Corners } from '../../study/settings.js';
import type { Handlers } from '../flow.js';
import type { PenInput, ScriptInput } from '../host.js';
import type { Session } from '../session.js';

export const presses = (input: ScriptInput, zone: Box): input is PenInput =>
  input.type === 'pen' && input.pressure > 0 && contains(zone, input);

/** A tenth of the tablet in its first or last corner: the start and end zones where none is set. */
export function cornerZone(session: Session, corner: 'first' | 'last'): Box {
  const { width, height } = session.settings.tablet;
  const share = corner === 'first' ? 0 : 0.9;
  return { x: share * width, y: share * height, width: width / 10, height: height / 10 };
}

/** Runs a spell of writing, with the mask and the zones' outlines in place. `work` gets its deadline. */
export async function writing<Result>(
  session: Session,
  zones: Box[],
  work: (untilMs: number) => Promise<Result>,
): Promise<Result> {
  const { stage, feedback, settings, state } = session;
  const { scene } = stage;
  const [sx, sy] = [scene.width / settings.tablet.width, scene.height / settings.tablet.height];
  if (stage.inkIsStale) stage.clearInk();
  feedback.begin();
  if (settings.showZones)
    scene.outlines = zones.map(({ x, y, width, height }) => ({
      x: x * sx,
      y: y * sy,
      width: width * sx,
      height: height * sy,
    }));
  if (scene.mask) {
    const { peephole = '', mode, color, picture = '', blurLevel } = scene.mask;
    const number = ['color', 'picture', 'blur'].indexOf(mode);
    stage.change(['TabletMasking', peephole, number + 1, [color, picture, blurLevel][number]]);
  }
  if (feedback.delayMs > 0) stage.change(['TabletTimeShift', feedback.delayMs]);
  if (scene.outlines.length > 0) stage.change();
  await stage.present();
  const result = await work(
    state.maxWritingMs < 0 ? Infinity : session.host.now() + state.maxWritingMs,
  );
  if (scene.mask || scene.outlines.length > 0 || feedback.dueMs < Infinity) stage.change();
  feedback.end();
  scene.outlines = [];
  if (result === undefined) session.log('MaxWritingDuration', state.maxWritingMs);
  return result;
}

async function waitForLeaving(
  session: Session,
  draw: boolean,
  untilMs = Infinity,
): Promise<boolean> {
  const hasLeft = (): boolean => !session.activeZone || !presses(session.pen, session.activeZone);
  if (!hasLeft()) await session.wait({ draw, untilMs, ends: hasLeft });
  return hasLeft();
}

/** Gives the first zone that the pen presses, or `undefined` if the time for writing runs out. */
function waitForZones<Zone extends { box: Box; label?: string }>(
  session: Session,
  zones: Zone[],
  draw: boolean,
  mustLeave: boolean,
): Promise<Zone | undefined> {
  return writing(
    session,
    zones.map(({ box }) => box),
    async (untilMs) => {
      session.host.expect?.({
        type: 'zones',
        zones,
        writing: draw || session.recording !== undefined,
      });
      const press = await session.wait({
        draw,
        untilMs,
        ends: (input) => zones.some(({ box }) => presses(input, box)),
      });
      const zone = press && zones.find(({ box }) => presses(press, box));
      if (!zone) return undefined;
      session.activeZone = zone.box;
      if (zone.label) session.logAt(press.timeMs, 'ZoneSelected', zone.label);
      else session.logAt(press.timeMs, 'ZonePressed');
      if (mustLeave) await waitForLeaving(session, draw, untilMs);
      return zone;
    },
  );
}

function zoneAt(session: Session, corners: Corners): Box {
  const { startZone, tablet } = session.settings;
  if (corners.every((at) => at === 0))
    return { x: 0, y: 0, width: tablet.width, height: tablet.height };
  if (!corners.every((at) => at === -1)) return session.zoneOf(corners);
  return startZone ? session.zoneOf(startZone) : cornerZone(session, 'first');
}

function endStimuli(session: Session, type: string): void {
  const is = (name: string): boolean => type === name || type === 'ALL';
  if (is('IMAGE')) session.stage.hide('picture');
  if (is('TEXT')) session.stage.hide('text');
  if (is('MESSAGE')) session.stage.hide('message');
  if (is('VIDEO')) session.stop('video');
  if (is('AUDIO')) session.stop('sound');
}

export const WRITING_COMMANDS: Handlers<Session> = {
  MaxWritingDuration: (session, durationMs: number) => (session.state.maxWritingMs = durationMs),
  async WaitForTabZoneAt(
    session,
    x1: number,
    y1: number,
    x2: number,
    y2: number,
    draw: boolean,
    mustLeave: boolean,
  ) {
    session.log('WaitForTabZoneAt', x1, y1, x2, y2, draw, mustLeave);
    await waitForZones(session, [{ box: zoneAt(session, [x1, y1, x2, y2]) }], draw, mustLeave);
  },
  async WaitForTabZones(session, draw: boolean, mustLeave: boolean, mustClose?: boolean) {
    const { flow } = session;
    if (flow.zones.length === 0 && session.state.maxWritingMs < 0)
      throw new DuctusError(
        'invalid-argument',
        'There is no zone to wait for: call DefineTabZone first.',
      );
    session.log('WaitForTabZones', draw, mustLeave);
    const zones = flow.zones.map(({ corners, label }) => ({ box: session.zoneOf(corners), label }));
    const zone = await waitForZones(session, zones, draw, mustLeave);
    if (zone) flow.jump(zone.label);
    flow.mustClose = mustClose === true;
  },
  async WaitForPenOut(session, longestMs: number, type: string) {
    session.log('WaitForPenOut', longestMs, type);
    await waitForLeaving(session, false, longestMs < 0 ? Infinity : session.host.now() + longestMs);
    endStimuli(session, type);
    await waitForLeaving(session, false);
  },
  WriteUntilKeypress(session, draw: boolean) {
    session.log('WriteUntilKeypress', draw);
    return writing(session, [], (untilMs) => {
      session.host.expect?.({ type: 'key', writing: true });
      return session.wait({ draw, untilMs, ends: ({ type }) => type === 'key' });
    });
  },
};
