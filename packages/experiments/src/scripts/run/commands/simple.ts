import { type Box, DuctusError } from '@ductus/core';
import type { Corners, Settings } from '../../study/settings.js';
import type { Handlers } from '../flow.js';
import type { ScriptInput } from '../host.js';
import type { Session } from '../session.js';
import type { Picture } from '../stage.js';
import { closeRecording, openRecording } from './recording.js';
import { cornerZone, presses, writing } from './writing.js';

type Simple = Settings['simple'];

/** What a command changes for one recording. */
interface Changes {
  pictures?: [background: string, one: string, two: string];
  uses?: [
    background: boolean,
    one: boolean,
    showOnStart: boolean,
    hideOnPress: boolean,
    two: boolean,
  ];
  zones?: [one: Corners, two: Corners, end: Corners];
}

interface Trigger {
  number: number;
  box: Box;
  picture: Picture;
}

function changed(simple: Simple, { pictures, uses, zones }: Changes): Simple {
  const { zone1, zone2, ...rest } = structuredClone(simple);
  if (pictures) [rest.background, zone1.picture, zone2.picture] = pictures;
  if (uses) [, zone1.use, rest.showOnStart, rest.hideOnPress, zone2.use] = uses;
  if (uses && !uses[0]) rest.background = undefined;
  if (zones) [zone1.zone, zone2.zone, rest.endZone] = zones;
  return { ...rest, zone1, zone2 };
}

async function triggersOf(session: Session, simple: Simple): Promise<Trigger[]> {
  const triggers = [];
  for (const [i, { use, zone, picture: file }] of [simple.zone1, simple.zone2].entries()) {
    if (!use) continue;
    if (!zone || !file) {
      const reason = `Trigger zone ${i + 1} needs a place and a picture: set simple.zone${i + 1} in study.json, or use RecNewAll.`;
      throw new DuctusError('invalid-argument', reason);
    }
    const picture = { ...(await session.stage.picture(file, 0, 0)), top: true };
    triggers.push({ number: i + 1, box: session.zoneOf(zone), picture });
  }
  return triggers;
}

/** Shows each trigger zone's picture while the pen presses it, until the end zone or Escape. */
async function followTriggers(
  session: Session,
  simple: Simple,
  triggers: Trigger[],
  end: Box,
  untilMs: number,
): Promise<ScriptInput | undefined> {
  const { stage, host } = session;
  let shown: Trigger | undefined;
  let pressed: Trigger | undefined;
  let hideAtMs = Infinity;
  async function show(trigger: Trigger | undefined): Promise<void> {
    hideAtMs = Infinity;
    if (trigger === shown) return;
    if (shown) stage.remove(shown.picture, [`Hide Image${shown.number}`]);
    shown = trigger;
    if (trigger) await stage.show(trigger.picture, [`Show Image${trigger.number}`]);
  }
  const isEnd = (input: ScriptInput): boolean =>
    presses(input, end) || (input.type === 'key' && input.key === 'ESC');
  const under = (input: ScriptInput): Trigger | undefined =>
    triggers.find(({ box }) => presses(input, box));
  if (simple.showOnStart && triggers[0]?.number === 1) await show(triggers[0]);
  let hidesOnPress = shown !== undefined && simple.hideOnPress;
  host.expect?.({
    type: 'zones',
    zones: [{ box: end }],
    visits: triggers.map(({ box }) => box),
    writing: true,
  });
  for (;;) {
    const input = await session.wait({
      draw: simple.showTrace,
      untilMs: Math.min(untilMs, hideAtMs),
      ends: (each) =>
        isEnd(each) ||
        (each.type === 'pen' && (under(each) !== pressed || (hidesOnPress && each.pressure > 0))),
    });
    if (input) [pressed, hidesOnPress] = [under(input), false];
    const isOver = input ? isEnd(input) : host.now() >= untilMs;
    await show(input && !isOver ? pressed : undefined);
    if (isOver) return input;
    const longestMs = shown ? session.state.maxDisplayMs[shown.number - 1] : -1;
    if (longestMs >= 0) hideAtMs = host.now() + longestMs;
  }
}

async function record(session: Session, suffix = '', changes: Changes = {}): Promise<void> {
  const { stage } = session;
  const simple = changed(session.simple, changes);
  const { background = '', zone1, zone2, showOnStart, hideOnPress, endZone } = simple;
  const triggers = await triggersOf(session, simple);
  const backdrop = background ? await stage.picture(background, 0, 0) : undefined;
  const end = endZone ? session.zoneOf(endZone) : cornerZone(session, 'last');
  const none = [0, 0, 0, 0];
  await closeRecording(session);
  if (backdrop) await stage.show(backdrop);
  session.log(
    'RecStandard',
    ...[session.flow.identity.participant + suffix, background !== '', background],
    ...[zone1.use, zone1.picture ?? '', ...(zone1.zone ?? none), showOnStart, hideOnPress],
    ...[zone2.use, zone2.picture ?? '', ...(zone2.zone ?? none)],
    ...(endZone ?? [end.x, end.y, end.x + end.width, end.y + end.height].map(Math.round)),
  );
  await openRecording(session, suffix);
  await writing(session, [...triggers.map(({ box }) => box), end], (untilMs) =>
    followTriggers(session, simple, triggers, end, untilMs),
  );
  await closeRecording(session);
  stage.remove(backdrop);
  // The same press must not end the next recording too.
  const isClear = (): boolean => !presses(session.pen, end);
  if (!isClear()) await session.wait({ ends: isClear });
}

function placeZones({ simple }: Session, one?: Corners, two?: Corners): void {
  [simple.zone1.zone, simple.zone2.zone] = [one, two];
}

export const SIMPLE_COMMANDS: Handlers<Session> = {
  RecStandard: (session, suffix?: string) => record(session, suffix),
  RecNewUsages: (session, suffix: string, ...uses: Required<Changes>['uses']) =>
    record(session, suffix, { uses }),
  RecNewPics: (session, suffix: string, ...pictures: Required<Changes>['pictures']) =>
    record(session, suffix, { pictures }),
  'RecNewPics&Usages': (session, suffix: string, ...values: never[]) => {
    const [back, useBack, one, useOne, showOnStart, hideOnPress, two, useTwo] = values;
    return record(session, suffix, {
      pictures: [back, one, two],
      uses: [useBack, useOne, showOnStart, hideOnPress, useTwo],
    });
  },
  RecNewAll(session, suffix: string, ...values: never[]) {
    const corners = (at: number): Corners => [
      values[at],
      values[at + 1],
      values[at + 2],
      values[at + 3],
    ];
    return record(session, suffix, {
      pictures: [values[0], values[2], values[10]],
      uses: [values[1], values[7], values[8], values[9], values[15]],
      zones: [corners(3), corners(11), corners(16)],
    });
  },
  SetPicsZones: (session, ...values: number[]) =>
    placeZones(session, values.slice(0, 4) as Corners, values.slice(4) as Corners),
  RestoreOriginalPicsZones: (session) =>
    placeZones(session, session.settings.simple.zone1.zone, session.settings.simple.zone2.zone),
  ShowSimpleTrace: ({ simple }, isVisible: boolean) => (simple.showTrace = isVisible),
  SetRecStandardMaxDisplay: ({ state }, ...durationsMs: number[]) =>
    (state.maxDisplayMs = durationsMs),
};
