import { DuctusError } from '@ductus/core';
import { utf8 } from '../../study/files.js';
import { nameOf, withExtension } from '../../study/folders.js';
import type { Handlers } from '../flow.js';
import { cell } from '../journal.js';
import { Recording } from '../recording.js';
import type { Session } from '../session.js';

const isRecording = (path: string): boolean => /\.(tab|eye|wav|log)$/i.test(path);

/** Makes a file. An earlier one gives way only where that is allowed, and the log says so. */
export async function saveFile(
  session: Session,
  path: string,
  bytes: Uint8Array,
  mayReplace = true,
): Promise<void> {
  if (await session.journal.create(path, bytes)) return;
  if (!mayReplace) {
    const reason = `${path} exists, and is not overwritten. Choose another participant name or suffix, or call SetSafeRec(FALSE).`;
    throw new DuctusError('file-exists', reason);
  }
  if (session.journal.saved.has(path) && !isRecording(path)) session.log('Overwritten', path);
  else session.warn('overwritten', `${path} was overwritten.`);
  session.journal.write(path, bytes, 'replace');
  session.stage.forget(path);
}

async function startRecording(session: Session): Promise<void> {
  const { recording, host, settings, state } = session;
  if (!recording || recording.startMs !== undefined) return;
  if (settings.recordAudio && state.audio) {
    recording.stopAudio = await host.listen?.();
    if (!host.listen) session.warn('no-microphone', 'This host records no sound.');
  }
  recording.startMs = host.now();
  session.logAt(recording.startMs, 'StartRec');
}

export async function openRecording(
  session: Session,
  suffix = '',
  isSuspended = false,
): Promise<void> {
  await closeRecording(session);
  const { settings, host, stage, journal } = session;
  const path = await session.folders.target(
    `${session.flow.identity.participant}${suffix}.tab`,
    'data',
  );
  // Gaze is kept in display pixels, so the whole display is its frame.
  const field = host.hasTracker ? { x: 0, y: 0, ...settings.display } : undefined;
  const recording = new Recording(path.slice(0, -'.tab'.length), settings, field, journal);
  const empty = recording.files();
  session.log('OpenRec', nameOf(path));
  session.recording = recording;
  stage.clearInk();
  // The clock starts first: samples that come while the files are made wait in the host's queue.
  if (!isSuspended) await startRecording(session);
  try {
    for (const [file, bytes] of empty) await saveFile(session, file, bytes, !session.state.safe);
  } catch (thrown) {
    session.recording = undefined;
    await recording.stopAudio?.();
    throw thrown;
  }
}

export async function closeRecording(session: Session): Promise<void> {
  const { recording, journal } = session;
  if (!recording) return;
  session.recording = undefined;
  session.stage.inkIsStale = true;
  session.log('CloseRec');
  for (const [path, bytes] of recording.files()) journal.write(path, bytes, 'replace');
  await session.soundLift();
  if (recording.pen.length === 0) {
    const cause = recording.startMs === undefined ? ': StartRec was never called' : '';
    session.warn('no-samples', `${recording.base}.tab holds no pen samples${cause}.`);
  }
  const sound = await recording.stopAudio?.();
  if (sound) await saveFile(session, `${recording.base}.wav`, sound, !session.state.safe);
}

function appendLine(
  session: Session,
  path: string | undefined,
  line: string,
  opener: string,
): void {
  if (path) session.journal.write(path, utf8(`${line}\r\n`), 'append');
  else session.warn('no-file-open', `"${line}" went nowhere: call ${opener} first.`);
}

async function copyFiles(session: Session, source: string, destination: string): Promise<void> {
  const { folders, journal } = session;
  await journal.settle();
  const sources = await folders
    .matching(source, 'data')
    .catch(() => folders.matching(source, 'stimuli'));
  const isFolder = /[*?]/.test(source) || !/\.\w+$/.test(destination);
  const folder = destination.replace(/[\\/]?([^\\/]*[*?][^\\/]*)?$/, '');
  for (const from of sources) {
    const to = await folders.target(isFolder ? `${folder}\\${nameOf(from)}` : destination, 'data');
    const mayReplace = !session.state.safe || !/\.(tab|eye|log)$/i.test(to);
    await saveFile(session, to, await folders.files.read(from), mayReplace);
    session.log('CopyFileTo', from, to);
  }
  await journal.settle();
}

export const RECORDING_COMMANDS: Handlers<Session> = {
  SetSafeRec: (session, isSafe: boolean) => (session.state.safe = isSafe),
  SetAudioRecording: (session, isOn: boolean) => (session.state.audio = isOn),
  // Scripts older than StartRec never call it, so without the flag only a StartRec below suspends.
  OpenRec: (session, suffix?: string, isSuspended?: boolean) =>
    openRecording(
      session,
      suffix,
      isSuspended ?? session.flow.upcoming('StartRec', 'CloseRec', 'OpenRec') === 'StartRec',
    ),
  StartRec: startRecording,
  async CloseRec(session) {
    await session.wait({ untilMs: session.host.now() });
    await closeRecording(session);
  },

  AddToLog: (session, text: string = '') => session.log('AddToLog', text),
  async OpenMyLog(session, suffix: string = '') {
    const name = `${session.flow.identity.participant}${suffix}.MyLog`;
    session.myLog = await session.folders.target(name, 'data');
    await saveFile(session, session.myLog, new Uint8Array());
  },
  AddToMyLog(session, timer: number, text: string = '') {
    const zeroMs = timer === 1 ? session.recording?.startMs : session.startMs;
    const time = zeroMs === undefined ? '' : Math.round(session.host.now() - zeroMs);
    appendLine(session, session.myLog, (timer ? `${time}\t` : '') + text, 'OpenMyLog');
  },
  CloseMyLog: (session) => (session.myLog = undefined),
  async CreateTextFile(session, name: string) {
    session.textFile = await session.folders.target(withExtension(name, '.txt'), 'data');
    session.journal.write(session.textFile, new Uint8Array(), 'append');
  },
  AddToTextFile: (session, text: string = '') =>
    appendLine(session, session.textFile, text, 'CreateTextFile'),
  CloseTextFile(session) {
    session.textFile = undefined;
    return session.journal.settle();
  },
  CopyFileTo: copyFiles,

  ShowItemsList: (session) => session.log('ItemsList', ...session.flow.list),
  async SaveItemsListToTxt(session, name: string) {
    const path = await session.folders.target(withExtension(name, '.txt'), 'data');
    await saveFile(
      session,
      path,
      utf8(session.flow.list.map((item) => `${cell(item)}\r\n`).join('')),
    );
    await session.journal.settle();
  },
};
