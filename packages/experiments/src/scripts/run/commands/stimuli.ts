import { isSameKey } from '../../language/keys.js';
import type { Handlers } from '../flow.js';
import type { Stimulus } from '../host.js';
import type { Session } from '../session.js';

/** In place of a duration: until a key is pressed. */
export const UNTIL_KEY = -2;
const FOREVER = -1;

export async function waitForKey(session: Session, key?: string): Promise<void> {
  await session.stage.present();
  session.log('WaitForKeyPress', ...(key ? [key] : []));
  session.host.expect?.({ type: 'key', key, writing: false });
  await session.wait({
    ends: (input) => input.type === 'key' && (!key || isSameKey(key, input.key)),
  });
}

async function hold(
  session: Session,
  stimulus: Stimulus,
  onsetMs: number,
  durationMs: number,
): Promise<void> {
  if (durationMs === FOREVER) return;
  if (durationMs === UNTIL_KEY) await waitForKey(session);
  else await session.waitForFrame(onsetMs + durationMs);
  session.stage.hide(stimulus);
}

function messageOf(
  { stage, host }: Session,
  text: string,
  x: number,
  y: number,
  transparent = false,
): Extract<Stimulus, { kind: 'message' }> {
  const { font } = stage;
  return {
    kind: 'message',
    text,
    font,
    transparent,
    ...stage.place(host.measure(text, font), x, y),
  };
}

async function displayMessage(
  session: Session,
  text: string,
  durationMs: number,
  x: number,
  y: number,
  transparent?: boolean,
): Promise<void> {
  const message = messageOf(session, text, x, y, transparent);
  const onsetMs = await session.stage.show(message, ['DisplayMsg', text, message.x, message.y]);
  await hold(session, message, onsetMs, durationMs);
}

async function displayText(session: Session, file: string, durationMs: number): Promise<void> {
  const { stage, folders } = session;
  await stage.present();
  const text: Stimulus = { kind: 'text', text: await folders.text(file), font: stage.font };
  await hold(session, text, await stage.show(text, ['DisplayText', file]), durationMs);
}

async function displayPicture(
  session: Session,
  file: string,
  durationMs: number,
  x: number,
  y: number,
  patch?: number,
): Promise<void> {
  const { stage, sensor } = session;
  const picture = await stage.picture(file, x, y);
  if (patch !== undefined && sensor) {
    stage.hide('patch');
    stage.scene.stimuli.push({ kind: 'patch', ...sensor, color: patch ? '#FFFFFF' : '#000000' });
  }
  const onsetMs = await stage.show(picture, ['DisplayPic', file, picture.x, picture.y]);
  await hold(session, picture, onsetMs, durationMs);
}

async function displayList(
  session: Session,
  file: string,
  x: number,
  y: number,
  eachMs: number,
  hideLast: boolean,
): Promise<void> {
  const { stage, folders } = session;
  const pictures = [];
  for (const name of await folders.lines(file))
    pictures.push(await stage.picture(name.trim(), x, y));
  let startMs: number | undefined;
  for (const [i, picture] of pictures.entries()) {
    if (i === 0) stage.change(['DisplayImageList', file, picture.x, picture.y, eachMs]);
    else stage.remove(pictures[i - 1]);
    const onsetMs = await stage.show(picture, ['DisplayPic', picture.path, picture.x, picture.y]);
    // Counting from the first onset keeps rounding to frames from adding up.
    startMs ??= onsetMs;
    await session.waitForFrame(startMs + (i + 1) * eachMs);
  }
  if (hideLast && pictures.length > 0) stage.hide(pictures[pictures.length - 1]);
}

async function play(
  session: Session,
  kind: 'sound' | 'video',
  file: string,
  mustWait: boolean,
  at: [number, number] = [0, 0],
): Promise<void> {
  const { stage, host } = session;
  const { path, ...size } = await stage.load(kind, file);
  session.stop(kind);
  await stage.present();
  const playback = await host.play(path, session.state.volume);
  session.playing.set(kind, playback);
  const box = stage.place(size, ...at);
  if (kind === 'sound') session.logAt(playback.onsetMs, 'PlaySound', file, mustWait);
  else await stage.show({ kind, path, ...box }, ['DisplayAVI', file, box.x, box.y]);
  if (mustWait) await session.wait({ untilMs: playback.onsetMs + playback.durationMs });
}

async function beep(session: Session, frequencyHz: number, durationMs: number): Promise<number> {
  await session.stage.present();
  const { onsetMs } = await session.host.tone(frequencyHz, durationMs, session.state.volume);
  session.logAt(onsetMs, 'Beep', frequencyHz, durationMs);
  return onsetMs + durationMs;
}

/** The commands that present something. Each draws the display itself when it must. */
export const STIMULUS_COMMANDS: Handlers<Session> = {
  DisplayMsg: displayMessage,
  DisplayText: displayText,
  DisplayPic: displayPicture,
  DisplayPicWithSensor: displayPicture,
  DisplayImageList: displayList,
  HideMessage: ({ stage }) => stage.hide('message'),
  HideText: ({ stage }) => stage.hide('text'),
  HidePicture: ({ stage }) => stage.hide('picture'),
  WaitForKeyPress: waitForKey,
  WaitForKeyPressMsg: (session, text: string, x: number, y: number, transparent?: boolean) =>
    displayMessage(session, text, UNTIL_KEY, x, y, transparent),
  WaitForKeyPressText: (session, file: string) => displayText(session, file, UNTIL_KEY),
  WaitForKeyPressPic: (session, file: string, x: number, y: number) =>
    displayPicture(session, file, UNTIL_KEY, x, y),
  async WaitFor(session, durationMs: number) {
    const startMs = await session.stage.present();
    session.logAt(startMs, 'WaitFor', durationMs);
    const isBeforeFrame = /^(Display|Hide)/.test(session.flow.following() ?? '');
    if (isBeforeFrame) await session.waitForFrame(startMs + durationMs);
    else await session.wait({ untilMs: startMs + durationMs });
  },
  async CountDown(session, seconds: number) {
    let startMs: number | undefined;
    session.stage.change(['CountDown', seconds]);
    for (let past = 0; past < seconds; past++) {
      const digit = messageOf(session, String(seconds - past), -1, -1);
      const onsetMs = await session.stage.show(digit);
      startMs ??= onsetMs;
      await session.waitForFrame(startMs + 1000 * (past + 1));
      session.stage.remove(digit);
    }
  },

  async PreloadPics(session, pattern: string, showsCount?: boolean) {
    const { stage, folders } = session;
    const paths = await folders.matching(pattern, 'stimuli');
    for (const [i, path] of paths.entries()) {
      const count = messageOf(session, `${i + 1} / ${paths.length}`, -1, -1);
      if (showsCount) await stage.show(count);
      await stage.load('picture', folders.fromTop(path));
      stage.remove(count);
    }
    session.log('PreloadPics', pattern, paths.length);
  },
  UnloadPics: ({ stage, feedback }) =>
    stage.unloadPictures([feedback.mask.picture, feedback.mask.peephole]),

  DisplayAVI: (session, file: string, x: number, y: number, mustWait: boolean) =>
    play(session, 'video', file, mustWait, [x, y]),
  StopAVI: (session) => session.stop('video'),
  PlaySound: (session, file: string, mustWait: boolean) => play(session, 'sound', file, mustWait),
  StopSound: (session) => session.stop('sound'),
  SetVolume: (session, level: number) => (session.state.volume = level / 65_535),
  Beep: (session) => beep(session, 800, 150),
  SystemBeep: async (session, frequencyHz: number, durationMs: number) =>
    session.wait({ untilMs: await beep(session, frequencyHz, durationMs) }),
};
