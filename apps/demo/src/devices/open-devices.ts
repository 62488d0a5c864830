import { readFile } from 'node:fs/promises';
import { size } from '@ductus/analyses';
import { DuctusError, parseJson, requireChoice } from '@ductus/core';
import {
  calibratedSource,
  decodeHidRecording,
  type GazeCalibration,
  openSerialTablet,
  openSerialTriggers,
  type PacketLayout,
  penAsTracker,
  reconnecting,
  replaySource,
  SERIAL_PROTOCOLS,
  type Source,
  type Triggers,
} from '@ductus/devices';
import { openGazepoint, openHidPen, openIViewX, serialPort } from '@ductus/devices/node';
import { Option } from 'commander';
import type { Context } from '../cli/command.js';
import { about, load, loadText } from '../cli/files.js';
import { type InputFlags, numberFlag, PEN_FLAGS, settingFlag } from '../cli/flags.js';

export interface DeviceFlags extends InputFlags {
  pen?: string;
  eye?: string;
  trigger?: string;
  triggerIn?: 'cts' | 'dsr' | 'dcd';
  layout?: string;
  descriptor?: string;
  calibration?: string;
  area?: { width: number; height: number };
  baud?: number;
  triggerBaud?: number;
  fast?: boolean;
}

export const DEVICE_FLAGS = [
  new Option(
    '--pen <device>',
    `hid, hid:PATH, replay:FILE, or PROTOCOL:PORT with ${SERIAL_PROTOCOLS.join(', ')} or layout`,
  ),
  new Option(
    '--eye <device>',
    'gazepoint[:HOST[:PORT]], iviewx[:HOST[:PORT[:LOCAL PORT]]], replay:FILE, or pen:DEVICE',
  ),
  new Option('--trigger <port>', 'a serial port whose bytes are recorded as triggers'),
  new Option('--trigger-in <line>', 'also record this line of that port').choices([
    'cts',
    'dsr',
    'dcd',
  ]),
  numberFlag('--trigger-baud <n>', 'the speed of that port (default: 9600)'),
  numberFlag('--baud <n>', "a serial tablet's speed"),
  new Option('--layout <file>', 'the packets of --pen layout:PORT, as JSON'),
  new Option('--descriptor <file>', "a HID pen's report descriptor, needed outside Linux"),
  settingFlag('--area <mm>', size("a HID pen's measured area, as 224x148")),
  new Option('--calibration <file>', 'apply a result of "ductus calibrate" to the eye tracker'),
  new Option('--fast', 'replay without waiting'),
  ...PEN_FLAGS,
];

/** Splits at the first colon only, since a path may hold more. */
function partsOf(device: string): [string, string] {
  const [kind, ...rest] = device.split(':');
  return [kind, rest.join(':')];
}

const loadJson = (file: string, { files }: Context): Promise<unknown> =>
  files.file(file).parse(parseJson);

async function replayPen(
  file: string,
  flags: DeviceFlags,
  context: Context,
): Promise<Source<'pen'>> {
  const options = { realTime: !flags.fast };
  return about(file, async () => {
    if (!/\.hid$/i.test(file))
      return replaySource(await load(file, 'pen', flags, context), options);
    const { capabilities, samples, warnings } = decodeHidRecording(
      await loadText(file, flags, context),
    );
    context.warn(warnings, file);
    if (capabilities) return replaySource<'pen'>({ capabilities, samples }, options);
    throw new DuctusError('no-signal', warnings.map(({ message }) => message).join(' '));
  });
}

async function openPen(
  device: string,
  flags: DeviceFlags,
  context: Context,
): Promise<Source<'pen'>> {
  const [given, path] = partsOf(device);
  const kind = requireChoice(given, ['hid', 'replay', 'layout', ...SERIAL_PROTOCOLS], 'The pen');
  if (flags.area && kind !== 'hid')
    throw new DuctusError('invalid-argument', '--area is for a live HID pen only.');
  if (flags.resolution && (kind === 'hid' || /\.hid$/i.test(path)))
    throw new DuctusError(
      'invalid-argument',
      '--resolution does not apply to HID pens; see --area.',
    );
  if (kind === 'hid') {
    const file = flags.descriptor;
    const descriptor = file ? await about(file, () => readFile(file)) : undefined;
    return openHidPen({ path: path || undefined, descriptor, areaMm: flags.area });
  }
  if (!path) throw new DuctusError('invalid-argument', `Give a path, as in ${kind}:PATH.`);
  if (kind === 'replay') return replayPen(path, flags, context);
  if (kind === 'layout' && !flags.layout)
    throw new DuctusError('invalid-argument', 'Describe the packets with --layout FILE.');
  const protocol =
    kind === 'layout' ? ((await loadJson(flags.layout ?? '', context)) as PacketLayout) : kind;
  const options = { protocol, baudRate: flags.baud, stepsPerMm: flags.resolution };
  return reconnecting(() => openSerialTablet(serialPort(path), options));
}

async function openTracker(
  device: string,
  flags: DeviceFlags,
  context: Context,
): Promise<Source<'gaze'>> {
  const [given, rest] = partsOf(device);
  const kind = requireChoice(given, ['gazepoint', 'iviewx', 'replay', 'pen'], 'The eye tracker');
  if (kind === 'pen') return penAsTracker(await openPen(rest || 'hid', flags, context));
  if (kind === 'replay')
    return replaySource(await load(rest, 'gaze', flags, context), { realTime: !flags.fast });
  const [host, ...ports] = rest.split(':');
  const [port, localPort] = ports.map(Number);
  const options = { host: host || undefined, port, localPort };
  return kind === 'iviewx' ? openIViewX(options) : reconnecting(() => openGazepoint(options));
}

/** Opens each device that the flags name into `sources`, which the caller closes even if one fails. */
export async function openDevices(
  sources: Record<string, Source>,
  flags: DeviceFlags,
  context: Context,
): Promise<Triggers | undefined> {
  if (flags.pen) sources.pen = await openPen(flags.pen, flags, context);
  if (flags.eye) {
    const calibration = flags.calibration && (await loadJson(flags.calibration, context));
    const tracker = await openTracker(flags.eye, flags, context);
    sources.gaze = tracker;
    if (flags.calibration) sources.gaze = calibratedSource(tracker, calibration as GazeCalibration);
  }
  if (!flags.trigger) return undefined;
  const inputs = flags.triggerIn ? [flags.triggerIn] : [];
  const triggers = await openSerialTriggers(serialPort(flags.trigger), {
    inputs,
    baudRate: flags.triggerBaud,
  });
  sources.triggers = triggers;
  return triggers;
}
