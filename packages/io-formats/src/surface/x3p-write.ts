import { zipLibrary } from '#libraries';
import { escapeMarkup, requirePixels, type Surface } from '@ductus/core';
import { viewOf } from '../binary/records.js';
import type { WriteOptions } from '../content.js';
import { encodeText } from '../text/decode.js';
import { UM_PER_METRE } from './grid.js';
import { md5Hex, PARTIAL_RECORD } from './x3p-read.js';

type Tree = { [name: string]: Tree | string | number };

/** Zip entries need a date; a fixed one makes the same surface give the same bytes. */
const ENTRY_DATE = new Date(2000, 0, 1);

function toXml(tree: Tree): string {
  const element = ([name, value]: [string, Tree[string]]): string =>
    `<${name}>${typeof value === 'object' ? `\n${toXml(value)}` : escapeMarkup(String(value))}</${name}>\n`;
  return Object.entries(tree).map(element).join('');
}

const PROBING_TYPES = ['Contacting', 'NonContacting', 'Software'];
const DATE_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?)$/;

/** Record 2 is optional, but once present its fields are required, in this order. */
function measurementRecord({ metadata }: Surface): { record: Tree; isValid: boolean } | undefined {
  const date = (name: string): string => String(metadata[name] ?? '').replace(DATE_TIME, '$1T$2');
  const field = (name: string): string | number => metadata[name] ?? 'not available';
  const group = (parent: string, names: string[]): Tree =>
    Object.fromEntries(names.map((name) => [name, field(`${parent}.${name}`)]));
  const record = {
    Date: date('Date'),
    Creator: field('Creator'),
    Instrument: group('Instrument', ['Manufacturer', 'Model', 'Serial', 'Version']),
    CalibrationDate: date('CalibrationDate'),
    ProbingSystem: group('ProbingSystem', ['Type', 'Identification']),
    Comment: metadata.Comment ?? '',
  };
  if (!Object.keys(metadata).some((key) => key.split('.')[0] in record)) return undefined;
  const hasDates = [record.Date, record.CalibrationDate].every(
    (text) => DATE_TIME.test(text) && !Number.isNaN(Date.parse(text)),
  );
  return { record, isValid: hasDates && PROBING_TYPES.includes(String(record.ProbingSystem.Type)) };
}

/** Writes a surface as X3P (ISO 25178-72), in double precision, with its checksums. */
export function writeX3p(surface: Surface, options: WriteOptions = {}): Uint8Array {
  const { width, height, heightsUm, metadata } = surface;
  requirePixels(
    { width, height, channels: 1, data: new Uint8Array(heightsUm.length) },
    'The surface',
  );
  const data = new Uint8Array(8 * heightsUm.length);
  const view = viewOf(data);
  heightsUm.forEach((value, i) => view.setFloat64(8 * i, value / UM_PER_METRE, true));
  const lateral = (spacingUm: number, offsetUm: unknown): Tree => ({
    AxisType: 'I',
    DataType: 'D',
    Increment: spacingUm / UM_PER_METRE,
    Offset: (Number(offsetUm) || 0) / UM_PER_METRE,
  });
  const measurement = measurementRecord(surface);
  const partial = measurement?.isValid === false && toXml({ Record2: measurement.record });
  if (partial)
    options.onWarning?.({
      code: 'not-stored',
      message: `X3P's measurement record needs a date, a calibration date and a probing type. One is missing, so the record is in ${PARTIAL_RECORD}, which other programs do not read.`,
    });
  const records = toXml({
    Record1: {
      Revision: 'ISO5436 - 2000',
      FeatureType: height === 1 ? 'PRF' : 'SUR',
      Axes: {
        CX: lateral(surface.spacingXUm, metadata.offsetXUm),
        CY: lateral(surface.spacingYUm, metadata.offsetYUm),
        CZ: { AxisType: 'A', DataType: 'D', Increment: 1, Offset: 0 },
      },
    },
    ...(measurement?.isValid && { Record2: measurement.record }),
    Record3: {
      MatrixDimension: { SizeX: width, SizeY: height, SizeZ: 1 },
      DataLink: { PointDataLink: 'bindata/data.bin', MD5ChecksumPointData: md5Hex(data) },
    },
    Record4: { ChecksumFile: 'md5checksum.hex' },
  });
  const main = encodeText(
    `<?xml version="1.0" encoding="UTF-8"?>\n<p:ISO5436_2 xmlns:p="http://www.opengps.eu/2008/ISO5436_2">\n${records}</p:ISO5436_2>\n`,
  );
  const files = {
    'main.xml': main,
    'md5checksum.hex': encodeText(`${md5Hex(main)} *main.xml\n`),
    'bindata/data.bin': data,
    ...(partial && { [PARTIAL_RECORD]: encodeText(partial) }),
  };
  return zipLibrary().zipSync(files, { level: 3, mtime: ENTRY_DATE });
}
