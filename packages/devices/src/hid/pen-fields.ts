import { toDegrees } from '@ductus/core';
import { type PenCapabilities, penGeometry } from '../sources/samples.js';
import type { HidField, HidReport } from './descriptor.js';

const USAGES = {
  x: 0x010030,
  y: 0x010031,
  pressure: 0x0d0030,
  inRange: 0x0d0032,
  invert: 0x0d003c,
  tiltX: 0x0d003d,
  tiltY: 0x0d003e,
  tip: 0x0d0042,
  eraser: 0x0d0045,
};
const [PEN, STYLUS, DIGITIZER_PAGE, WACOM_PAGE] = [0x0d0002, 0x0d0020, 0x0d, 0xff0d];

/**
 * Wacom's vendor page mirrors the standard ones: an id's high byte names the page, and 0 means the
 * digitizer page. Linux's driver reads it the same way (`wacom_equivalent_usage`).
 */
function standardUsage(usage: number): number {
  if (usage >>> 16 !== WACOM_PAGE) return usage;
  return (((usage >> 8) & 0xff || DIGITIZER_PAGE) << 16) | (usage & 0xff);
}

export type PenFields = Partial<Record<keyof typeof USAGES, HidField>>;

export function penFields(report: HidReport): PenFields {
  const inPen = report.fields.filter(
    ({ collections, isRelative }) =>
      !isRelative && collections.some((usage) => [PEN, STYLUS].includes(standardUsage(usage))),
  );
  const entries = Object.entries(USAGES).map(([name, usage]) => [
    name,
    inPen.find((field) => standardUsage(field.usage) === usage),
  ]);
  return Object.fromEntries(entries) as PenFields;
}

// HID unit codes: the low nibble is the system, the next the power of its length or angle.
const MM_PER_UNIT: Partial<Record<number, number>> = { 0x11: 10, 0x13: 25.4 };
const DEGREES_PER_UNIT: Partial<Record<number, number>> = { 0x12: toDegrees(1), 0x14: 1 };

/** The size of a step, if the field has one of these units. A physical range of 0 to 0 is the logical one. */
function stepSize(field: HidField, units: Partial<Record<number, number>>): number | undefined {
  const { logicalMin, logicalMax, physicalMin, physicalMax, unit, unitExponent } = field;
  const ratio =
    physicalMin || physicalMax ? (physicalMax - physicalMin) / (logicalMax - logicalMin) : 1;
  const size = ratio * 10 ** unitExponent * (units[unit] ?? NaN);
  return size > 0 && size < Infinity ? size : undefined;
}

/** Converts a tilt to degrees, if the descriptor gives it an angle that a pen can have. */
export function tiltScale(field: HidField | undefined): ((value: number) => number) | undefined {
  const size = field && stepSize(field, DEGREES_PER_UNIT);
  if (!field || !size || size * (field.logicalMax - field.logicalMin) > 256) return undefined;
  const lowest =
    field.physicalMin || field.physicalMax
      ? field.physicalMin * 10 ** field.unitExponent * (DEGREES_PER_UNIT[field.unit] ?? NaN)
      : field.logicalMin * size;
  return lowest < 0 ? (value) => lowest + (value - field.logicalMin) * size : undefined;
}

export function capabilitiesOf(fields: PenFields, name: string): PenCapabilities {
  const { x, y, pressure, tiltX, tiltY } = fields;
  const [mmX, mmY] = [x, y].map((field) => field && stepSize(field, MM_PER_UNIT));
  return {
    kind: 'pen',
    name,
    unit: 'device',
    ...penGeometry(
      x && [x.logicalMin, x.logicalMax],
      y && [y.logicalMin, y.logicalMax],
      mmX && mmY ? { x: 1 / mmX, y: 1 / mmY } : undefined,
    ),
    pressureMax: pressure?.logicalMax ?? 1,
    pressureLevels: pressure ? pressure.logicalMax - pressure.logicalMin + 1 : 2,
    tilt: Boolean(tiltX && tiltY),
  };
}
