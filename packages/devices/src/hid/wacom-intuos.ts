import { penAway, penGeometry, type PenSample } from '../sources/samples.js';
import type { PenDecoder } from './pen-decoder.js';

/** What identifies a USB device. */
export interface UsbIdentity {
  vendorId?: number;
  productId?: number;
}

interface Model {
  name: string;
  width: number;
  height: number;
}

interface Family {
  stepsPerMm: number;
  pressureMax: number;
  models: Partial<Record<number, Model>>;
}

const WACOM = 0x056a;
/** The feature report that takes a tablet out of its mouse mode. */
export const TABLET_MODE = { reportId: 2, value: 2 };
const PEN_REPORTS = [2, 16];
/** A touch surface sends far longer reports under the same id. */
const REPORT_BYTES = { least: 10, most: 16 };
/** Masks and values of the status byte. */
const STATUS = { enters: [0xfc, 0xc0], leaves: [0xfe, 0x80], farOff: [0xfe, 0x20], pen: [0x18, 0] };
const ERASER_BIT = 0x80;
/** The tip has no switch, and rests at a few levels of pressure. */
const TOUCH_LEVEL = 10;
const UPRIGHT = 64;
const FINE = { stepsPerMm: 200, pressureMax: 2047 };

const model = (name: string, width: number, height: number): Model => ({ name, width, height });

/** By product id, as the Linux kernel's Wacom driver lists them. */
const FAMILIES: Family[] = [
  {
    stepsPerMm: 100,
    pressureMax: 1023,
    models: {
      0x20: model('Intuos 4x5', 12700, 10600),
      0x21: model('Intuos 6x8', 20320, 16240),
      0x22: model('Intuos 9x12', 30480, 24060),
      0x23: model('Intuos 12x12', 30480, 31680),
      0x24: model('Intuos 12x18', 45720, 31680),
      0x41: model('Intuos2 4x5', 12700, 10600),
      0x42: model('Intuos2 6x8', 20320, 16240),
      0x43: model('Intuos2 9x12', 30480, 24060),
      0x44: model('Intuos2 12x12', 30480, 31680),
      0x45: model('Intuos2 12x18', 45720, 31680),
    },
  },
  {
    stepsPerMm: 200,
    pressureMax: 1023,
    models: {
      0xb0: model('Intuos3 4x5', 25400, 20320),
      0xb1: model('Intuos3 6x8', 40640, 30480),
      0xb2: model('Intuos3 9x12', 60960, 45720),
      0xb3: model('Intuos3 12x12', 60960, 60960),
      0xb4: model('Intuos3 12x19', 97536, 60960),
      0xb5: model('Intuos3 6x11', 54204, 31750),
      0xb7: model('Intuos3 4x6', 31496, 19685),
    },
  },
  {
    ...FINE,
    models: {
      0xb8: model('Intuos4 4x6', 31496, 19685),
      0xb9: model('Intuos4 6x9', 44704, 27940),
      0xba: model('Intuos4 8x13', 65024, 40640),
      0xbb: model('Intuos4 12x19', 97536, 60960),
      0xbc: model('Intuos4 WL', 40640, 25400),
      0x26: model('Intuos5 touch S', 31496, 19685),
      0x27: model('Intuos5 touch M', 44704, 27940),
      0x28: model('Intuos5 touch L', 65024, 40640),
      0x29: model('Intuos5 S', 31496, 19685),
      0x2a: model('Intuos5 M', 44704, 27940),
      0x314: model('Intuos Pro S', 31496, 19685),
      0x315: model('Intuos Pro M', 44704, 27940),
      0x317: model('Intuos Pro L', 65024, 40640),
    },
  },
];

export const isWacom = ({ vendorId }: UsbIdentity): boolean => vendorId === WACOM;

/** What to say of a device whose reports cannot be decoded. */
export const noPenAdvice = (name: string): string =>
  `${name} describes no pen in its HID descriptor, and Ductus knows no protocol for it. With its maker's driver, record in a browser through pointer events (pointerPen).`;

/** Positions have 17 bits and pressure 11. The older families leave out the lowest. */
function sampleOf(report: Uint8Array, family: Family, timeMs: number, eraser: boolean): PenSample {
  const coarser = family.stepsPerMm < FINE.stepsPerMm ? 1 : 0;
  const finest = (report[6] << 3) | ((report[7] & 0xc0) >> 5) | (report[1] & 1);
  const pressure = family.pressureMax < FINE.pressureMax ? finest >> 1 : finest;
  return {
    timeMs,
    x: ((report[2] << 9) | (report[3] << 1) | ((report[9] >> 1) & 1)) >> coarser,
    y: ((report[4] << 9) | (report[5] << 1) | (report[9] & 1)) >> coarser,
    pressure,
    down: pressure > TOUCH_LEVEL,
    inRange: true,
    eraser,
    tiltX: (((report[7] & 0x3f) << 1) | (report[8] >> 7)) - UPRIGHT,
    tiltY: (report[8] & 0x7f) - UPRIGHT,
  };
}

/** A decoder for the pen of an Intuos from the first to the first Pro, or `undefined` for any other device. */
export function intuosDecoder(device: UsbIdentity): PenDecoder | undefined {
  const { productId = NaN } = device;
  const family = isWacom(device) ? FAMILIES.find(({ models }) => models[productId]) : undefined;
  const known = family?.models[productId];
  if (!family || !known) return undefined;
  const { stepsPerMm, pressureMax } = family;
  const capabilities = {
    kind: 'pen' as const,
    name: `Wacom ${known.name}`,
    unit: 'device' as const,
    ...penGeometry([0, known.width], [0, known.height], { x: stepsPerMm, y: stepsPerMm }),
    pressureMax,
    pressureLevels: pressureMax + 1,
    tilt: true,
  };
  let eraser = false;
  function decode(report: Uint8Array, timeMs: number): PenSample | undefined {
    if (
      !family ||
      !PEN_REPORTS.includes(report[0]) ||
      report.length < REPORT_BYTES.least ||
      report.length > REPORT_BYTES.most
    )
      return undefined;
    const is = ([mask, value]: number[]): boolean => (report[1] & mask) === value;
    if (is(STATUS.leaves) || is(STATUS.farOff)) return penAway(timeMs);
    if (!is(STATUS.enters))
      return is(STATUS.pen) ? sampleOf(report, family, timeMs, eraser) : undefined;
    eraser = (report[3] & ERASER_BIT) !== 0;
    return undefined;
  }
  return {
    capabilities: new Map(PEN_REPORTS.map((id) => [id, capabilities])),
    numbered: true,
    decode,
  };
}
