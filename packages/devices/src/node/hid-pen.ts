import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Device } from 'node-hid';
import { DuctusError } from '@ductus/core';
import { parseReportDescriptor } from '../hid/descriptor.js';
import { type PenDecoder, penDecoderIfAny } from '../hid/pen-decoder.js';
import { type HidAreaOptions, hidPenSource, mainCapabilities } from '../hid/pen-source.js';
import { intuosDecoder, isWacom, noPenAdvice, TABLET_MODE } from '../hid/wacom-intuos.js';
import { reconnecting } from '../sources/reconnect.js';
import type { PenCapabilities } from '../sources/samples.js';
import { orExplain, type Source } from '../sources/source.js';

/** A pen that is plugged in. */
export interface HidPenInfo {
  path: string;
  name: string;
  vendorId: number;
  productId: number;
  serialNumber?: string;
  /** Absent where the system does not show the report descriptor. */
  capabilities?: PenCapabilities;
}

/** Options of {@link openHidPen}. */
export interface HidPenOptions extends HidAreaOptions {
  /** @defaultValue the only pen that is plugged in */
  path?: string;
  /** The report descriptor, which node-hid cannot fetch. @defaultValue read from sysfs, on Linux */
  descriptor?: Uint8Array;
  /** Waits for an unplugged tablet to come back, under any path. @defaultValue true */
  reconnect?: boolean;
}

const loadHid = (): Promise<typeof import('node-hid')> =>
  orExplain(import('node-hid'), 'Run "npm install node-hid" to read HID devices.');

const descriptorAt = (path: string): Promise<Uint8Array> =>
  readFile(`/sys/class/hidraw/${basename(path)}/device/report_descriptor`);

/** The digitizer and pen usages, on the standard page and on Wacom's. */
const claimsPen = ({ usagePage, usage }: Device): boolean =>
  (usagePage === 0x0d || usagePage === 0xff0d) && (usage === 1 || usage === 2);

/**
 * Lists the HID pens that are plugged in.
 *
 * @example
 * for (const { path, name } of await listHidPens()) console.log(path, name);
 */
export async function listHidPens(): Promise<HidPenInfo[]> {
  const { devicesAsync } = await loadHid();
  const pens = new Map<string, HidPenInfo>();
  for (const device of await orExplain(devicesAsync(), 'HID devices could not be listed.')) {
    const { path, product: name = 'HID pen', vendorId, productId, serialNumber } = device;
    if (path === undefined || pens.has(path)) continue;
    const reports = await descriptorAt(path)
      .then(parseReportDescriptor)
      .catch(() => undefined);
    // An Intuos has its pen on its first interface, and any touch surface on the next.
    const intuos = intuosDecoder(device);
    if (intuos && device.interface > 0) continue;
    const decoder = intuos ?? (reports && penDecoderIfAny(reports));
    if (!decoder && (reports || !claimsPen(device))) continue;
    const capabilities = decoder && mainCapabilities(decoder, name);
    pens.set(path, { path, name, vendorId, productId, serialNumber, capabilities });
  }
  return [...pens.values()];
}

function accessRemedy(vendorId: number | undefined): string {
  if (process.platform === 'darwin')
    return 'Allow this program under Privacy & Security, Input Monitoring.';
  if (process.platform === 'win32')
    return 'Windows keeps system pens to itself; use Pointer Events in a browser.';
  const vendor = vendorId?.toString(16).padStart(4, '0');
  const match = vendor ? `, ATTRS{idVendor}=="${vendor}"` : '';
  return `If permission is denied, put KERNEL=="hidraw*"${match}, TAG+="uaccess" in /etc/udev/rules.d/70-tablet.rules and plug it in again.`;
}

type Pen = Pick<HidPenInfo, 'path' | 'name'> & Partial<HidPenInfo>;

async function describedDecoder(pen: Pen, options: HidPenOptions): Promise<PenDecoder> {
  const descriptor =
    options.descriptor ??
    (await orExplain(
      descriptorAt(pen.path),
      `No report descriptor was found for ${pen.path}. Check the path; outside Linux, supply the descriptor.`,
    ));
  const decoder = penDecoderIfAny(parseReportDescriptor(descriptor));
  if (decoder) return decoder;
  throw new DuctusError('wrong-kind', noPenAdvice(pen.path));
}

async function connect(pen: Pen, options: HidPenOptions): Promise<Source<'pen'>> {
  const intuos = intuosDecoder(pen);
  const decoder = intuos ?? (await describedDecoder(pen, options));
  const device = await orExplain(
    (await loadHid()).HIDAsync.open(pen.path),
    `${pen.path} could not be opened. ${accessRemedy(pen.vendorId)}`,
  );
  const { source, receive, fail } = hidPenSource(decoder, pen.name, options, () => device.close());
  device.on('error', fail);
  if (intuos) await device.sendFeatureReport([TABLET_MODE.reportId, TABLET_MODE.value]).catch(fail);
  device.on('data', (report: Uint8Array) => receive(report, performance.now()));
  return source;
}

function onlyPen(pens: HidPenInfo[]): HidPenInfo {
  if (pens.length === 1) return pens[0];
  if (pens.length === 0) throw new DuctusError('device-unavailable', 'No HID pen is plugged in.');
  const paths = pens.map(({ path, name }) => `${path} (${name})`).join(', ');
  throw new DuctusError('ambiguous-input', `There are several pens; give one path: ${paths}.`);
}

/**
 * Opens a HID pen through node-hid. Samples are stamped on arrival.
 *
 * @example
 * for await (const sample of await openHidPen()) console.log(sample.x, sample.y);
 */
export async function openHidPen(options: HidPenOptions = {}): Promise<Source<'pen'>> {
  const { path, reconnect = true } = options;
  const pens = await listHidPens();
  const silent =
    pens.length === 0 &&
    path === undefined &&
    (await (await loadHid()).devicesAsync()).find(isWacom);
  if (silent)
    throw new DuctusError('device-unavailable', noPenAdvice(`Wacom ${silent.product ?? 'tablet'}`));
  const listed = path === undefined ? onlyPen(pens) : pens.find((pen) => pen.path === path);
  const first = listed ?? { path: path ?? '', name: 'HID pen' };
  if (!reconnect) return connect(first, options);
  const identity = (pen: HidPenInfo): string => JSON.stringify({ ...pen, path: '' });
  let attempts = 0;
  return reconnecting(async () => {
    if (attempts++ === 0 || !listed) return connect(first, options);
    const same = (await listHidPens()).filter((pen) => identity(pen) === identity(listed));
    return connect(onlyPen(same), options);
  });
}
