import { DuctusError } from '@ductus/core';
import { orExplain, type Source } from '../sources/source.js';
import type { HidReport } from './descriptor.js';
import { penDecoderIfAny } from './pen-decoder.js';
import { type HidAreaOptions, hidPenSource } from './pen-source.js';
import { intuosDecoder, noPenAdvice, TABLET_MODE } from './wacom-intuos.js';

/** The members of WebHID's `HIDReportItem` that are used. */
export interface WebHidItem {
  isAbsolute?: boolean;
  isArray?: boolean;
  isConstant?: boolean;
  isRange?: boolean;
  usages?: readonly number[];
  usageMinimum?: number;
  usageMaximum?: number;
  reportSize?: number;
  reportCount?: number;
  logicalMinimum?: number;
  logicalMaximum?: number;
  physicalMinimum?: number;
  physicalMaximum?: number;
  unitExponent?: number;
  unitSystem?: string;
  unitFactorLengthExponent?: number;
}

/** The members of WebHID's `HIDCollectionInfo` that are used. */
export interface WebHidCollection {
  usagePage?: number;
  usage?: number;
  children?: readonly WebHidCollection[];
  inputReports?: readonly { reportId?: number; items?: readonly WebHidItem[] }[];
}

/** The members of WebHID's `HIDDevice` that are used. */
export interface WebHidDevice extends EventTarget {
  opened: boolean;
  productName: string;
  vendorId?: number;
  productId?: number;
  sendFeatureReport?(reportId: number, data: Uint8Array<ArrayBuffer>): Promise<void>;
  collections: readonly WebHidCollection[];
  open(): Promise<void>;
  close(): Promise<void>;
}

const UNIT_SYSTEMS = ['none', 'si-linear', 'si-rotation', 'english-linear', 'english-rotation'];

function addItem(report: HidReport, item: WebHidItem, collections: number[]): void {
  const { reportSize = 0, reportCount = 0, usages = [], unitExponent = 0 } = item;
  const { usageMinimum = 0, usageMaximum = 0, unitFactorLengthExponent = 0 } = item;
  const start = report.bitLength;
  report.bitLength += reportSize * reportCount;
  if (item.isConstant || item.isArray || !(item.isRange || usages.length > 0)) return;
  const system = Math.max(0, UNIT_SYSTEMS.indexOf(item.unitSystem ?? 'none'));
  for (let i = 0; i < reportCount; i++) {
    report.fields.push({
      usage: item.isRange
        ? Math.min(usageMinimum + i, usageMaximum)
        : usages[Math.min(i, usages.length - 1)],
      collections,
      bitOffset: start + i * reportSize,
      bitSize: reportSize,
      logicalMin: item.logicalMinimum ?? 0,
      logicalMax: item.logicalMaximum ?? 0,
      physicalMin: item.physicalMinimum ?? 0,
      physicalMax: item.physicalMaximum ?? 0,
      unit: system | ((unitFactorLengthExponent & 0xf) << 4),
      unitExponent: unitExponent > 7 ? unitExponent - 16 : unitExponent,
      isRelative: item.isAbsolute === false,
    });
  }
}

/** The usages of a collection and of those within it that take part in a report. */
function usagesAround(collection: WebHidCollection, id: number): number[] {
  const { usagePage = 0, usage = 0, children = [], inputReports = [] } = collection;
  if (!inputReports.some(({ reportId = 0 }) => reportId === id)) return [];
  return [usagePage * 0x10000 + usage, ...children.flatMap((child) => usagesAround(child, id))];
}

/** A top-level collection lists all the items of its reports, those of its children included. */
function reportsOf(collections: readonly WebHidCollection[]): HidReport[] {
  const reports = new Map<number, HidReport>();
  for (const collection of collections) {
    for (const { reportId: id = 0, items = [] } of collection.inputReports ?? []) {
      const report = reports.get(id) ?? { id, bitLength: 0, fields: [] };
      reports.set(id, report);
      for (const item of items) addItem(report, item, usagesAround(collection, id));
    }
  }
  return [...reports.values()];
}

/**
 * Opens a pen that the user has picked through WebHID.
 *
 * @example
 * const [device] = await navigator.hid.requestDevice({ filters: [{ usagePage: 0x0d }, { usagePage: 0xff0d }] });
 * const pen = await openWebHidPen(device);
 */
export async function openWebHidPen(
  device: WebHidDevice,
  options: HidAreaOptions = {},
): Promise<Source<'pen'>> {
  const intuos = intuosDecoder(device);
  const decoder = intuos ?? penDecoderIfAny(reportsOf(device.collections));
  if (!decoder) throw new DuctusError('wrong-kind', noPenAdvice(device.productName));
  if (!device.opened) {
    await orExplain(
      device.open(),
      `${device.productName} could not be opened. Close other programs that use it; on Linux, allow access to its hidraw device with a udev rule.`,
    );
  }
  if (intuos && device.sendFeatureReport)
    await orExplain(
      device.sendFeatureReport(TABLET_MODE.reportId, Uint8Array.of(TABLET_MODE.value)),
      `${device.productName} could not be put in tablet mode. With Wacom's driver, record through pointer events (pointerPen).`,
    );
  const listening = new AbortController();
  const { source, receive, fail } = hidPenSource(decoder, device.productName, options, () => {
    listening.abort();
    return device.close();
  });
  const onReport = (event: Event): void => {
    const { reportId, data, timeStamp } = event as Event & { reportId: number; data: DataView };
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    receive(decoder.numbered ? Uint8Array.of(reportId, ...bytes) : bytes, timeStamp);
  };
  const onDisconnect = (event: Event): void => {
    if ('device' in event && event.device === device) fail('It was unplugged.');
  };
  const { signal } = listening;
  const { navigator } = globalThis as { navigator?: { hid?: EventTarget } };
  device.addEventListener('inputreport', onReport, { signal });
  navigator?.hid?.addEventListener('disconnect', onDisconnect, { signal });
  return source;
}
