import { DuctusError, extent, type Metadata, type Warning } from '@ductus/core';
import { md5 } from '@noble/hashes/legacy.js';
import { bytesToHex } from '@noble/hashes/utils.js';
import { requireSignature, viewOf } from '../binary/records.js';
import { isZip, openZip } from '../binary/zip.js';
import type { ReadOptions, ReadResult } from '../content.js';
import { guarded } from '../guard.js';
import { requireGridSize } from '../limits.js';
import { decodeText } from '../text/decode.js';
import { childAt, parseXml, type XmlElement } from '../text/xml.js';
import { UM_PER_METRE } from './grid.js';
import { rotated } from './x3p-rotation.js';

/** Where Ductus keeps a measurement record that the schema would refuse. */
export const PARTIAL_RECORD = 'record2.xml';

const DATA_TYPES: Partial<
  Record<string, { bytes: number; at: (view: DataView, offset: number) => number }>
> = {
  I: { bytes: 2, at: (view, offset) => view.getInt16(offset, true) },
  L: { bytes: 4, at: (view, offset) => view.getInt32(offset, true) },
  F: { bytes: 4, at: (view, offset) => view.getFloat32(offset, true) },
  D: { bytes: 8, at: (view, offset) => view.getFloat64(offset, true) },
};

/** The parsed `main.xml` with the files beside it. */
interface Container {
  root: XmlElement;
  measurement?: XmlElement;
  /** Unpacks a linked file, warning if it does not match its checksum. */
  linked(link: string, checksum: string): Uint8Array;
  warnings: Warning[];
}

const textAt = (root: XmlElement, path: string): string => childAt(root, path)?.text ?? '';

export const md5Hex = (bytes: Uint8Array): string => bytesToHex(md5(bytes));

function openContainer(bytes: Uint8Array): Container {
  requireSignature(isZip(bytes), 'X3P');
  const zip = openZip(bytes);
  const main = zip.names
    .filter((name) => /(^|\/)main\.xml$/i.test(name))
    .sort((a, b) => a.length - b.length)
    .at(0);
  if (!main)
    throw new DuctusError(
      'unknown-format',
      'This zip archive has no main.xml, so it is not an X3P file.',
    );
  const folder = main.slice(0, -'main.xml'.length);
  const warnings: Warning[] = [];
  const linked = (link: string, checksum: string): Uint8Array => {
    const content = zip.entry(folder + link);
    if (!content)
      throw new DuctusError('damaged-file', `The archive lacks ${link}, which main.xml names.`);
    const expected = /[\da-f]{32}/i.exec(checksum)?.[0].toLowerCase();
    if (expected && expected !== md5Hex(content)) {
      warnings.push({
        code: 'checksum-mismatch',
        message: `${link} does not match its checksum; it was changed after the checksum was made.`,
      });
    }
    return content;
  };
  const checksum = new TextDecoder().decode(zip.entry(`${folder}md5checksum.hex`));
  const root = parseXml(decodeText(linked('main.xml', checksum)).text);
  const partial = zip.entry(folder + PARTIAL_RECORD, 'textBytes');
  const measurement = childAt(root, 'Record2') ?? (partial && parseXml(decodeText(partial).text));
  return { root, measurement, linked, warnings };
}

function storedValues({ root, linked }: Container, count: number): Float64Array {
  const list = childAt(root, 'Record3/DataList')?.children;
  if (list) {
    if (list.length !== count)
      throw new DuctusError(
        'damaged-file',
        `The data list has ${list.length} points, not ${count}.`,
      );
    return Float64Array.from(list, ({ text }) =>
      text === '' ? NaN : Number(text.split(';').at(-1)),
    );
  }
  const typeName = textAt(root, 'Record1/Axes/CZ/DataType');
  const type = DATA_TYPES[typeName];
  if (!type) throw new DuctusError('damaged-file', `"${typeName}" is not an X3P data type.`);
  const link = (name: string): string => textAt(root, `Record3/DataLink/${name}`);
  const data = linked(link('PointDataLink'), link('MD5ChecksumPointData'));
  if (data.length !== count * type.bytes) {
    throw new DuctusError(
      'damaged-file',
      `The heights take ${data.length} bytes, but ${count} points of type ${typeName} need ${count * type.bytes}.`,
    );
  }
  const view = viewOf(data);
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = type.at(view, i * type.bytes);
  if (!link('ValidPointsLink')) return values;
  const valid = linked(link('ValidPointsLink'), link('MD5ChecksumValidPoints'));
  if (valid.length * 8 < count)
    throw new DuctusError('damaged-file', 'The validity mask is shorter than the data.');
  return values.map((value, i) => ((valid[i >> 3] >> (i & 7)) & 1 ? value : NaN));
}

/**
 * Metres per stored height. The increment scales integers. Writers disagree about floats: some
 * store metres whatever the increment says. Floats are therefore scaled only if, as metres, their
 * relief would be taller than the scan is wide.
 */
function heightScale({ root, warnings }: Container, values: Float64Array, widthM: number): number {
  const increment = Number(textAt(root, 'Record1/Axes/CZ/Increment')) || 1;
  if (increment === 1 || /[IL]/.test(textAt(root, 'Record1/Axes/CZ/DataType'))) return increment;
  const [lowest, highest] = extent(values);
  const scaled = highest - lowest > widthM;
  warnings.push({
    code: 'assumed-scale',
    message: `The heights are floats with an increment of ${increment}. Judging by their size, they were read as ${scaled ? 'multiples of it' : 'metres'}.`,
  });
  return scaled ? increment : 1;
}

/** The leaves under an element, named by their paths: `Instrument.Model`. */
function leaves(element: XmlElement | undefined, prefix = ''): [string, string][] {
  return (element?.children ?? []).flatMap((child): [string, string][] =>
    child.children.length > 0
      ? leaves(child, `${prefix}${child.name}.`)
      : [[prefix + child.name, child.text]],
  );
}

/**
 * Reads a surface scan in X3P (ISO 25178-72). Rows keep the order in which they are stored,
 * unless the file's axes are rotated.
 *
 * @example
 * const { data: surface } = readX3p(bytes);
 */
export function readX3p(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'surface'> {
  return guarded('X3P', bytes, options, () => {
    const container = openContainer(bytes);
    const { root, warnings } = container;
    const size = (axis: string): number =>
      Number(textAt(root, `Record3/MatrixDimension/Size${axis}`));
    const axis = (path: string): string => textAt(root, `Record1/Axes/${path}`);
    if (axis('CX/AxisType') === 'A' || axis('CY/AxisType') === 'A' || size('Z') > 1) {
      throw new DuctusError(
        'unsupported',
        'Only one layer on an even grid is read; export the scan as a regular surface.',
      );
    }
    const [width, height] = [size('X'), size('Y')];
    requireGridSize(width, height);
    const stepX = Number(axis('CX/Increment'));
    const stepY = Number(axis('CY/Increment')) || (height === 1 ? stepX : NaN);
    if (!(stepX > 0 && stepY > 0))
      throw new DuctusError('missing-scale', 'main.xml gives no spacing for its points.');

    const values = storedValues(container, width * height);
    const scale = heightScale(container, values, Math.max(width * stepX, height * stepY));
    const offset = Number(axis('CZ/Offset')) || 0;
    const metadata: Metadata = Object.fromEntries(leaves(container.measurement));
    for (const name of ['X', 'Y']) {
      if (Number(axis(`C${name}/Offset`)))
        metadata[`offset${name}Um`] = Number(axis(`C${name}/Offset`)) * UM_PER_METRE;
    }
    const rotation = childAt(root, 'Record1/Axes/Rotation');
    const toUm = (metres: number): number => Number((metres * UM_PER_METRE).toPrecision(14));
    const heightsUm = values.map((value) =>
      Number.isFinite(value) ? (value * scale + (rotation ? 0 : offset)) * UM_PER_METRE : NaN,
    );
    const data = {
      width,
      height,
      spacingXUm: toUm(stepX),
      spacingYUm: toUm(stepY),
      heightsUm,
      metadata,
    };
    if (!rotation) return { format: 'x3p', kind: 'surface', data, warnings };
    // The offset is added after the rotation.
    const matrix = ['11', '12', '13', '21', '22', '23', '31', '32', '33'].map((place) =>
      parseFloat(textAt(rotation, `r${place}`)),
    );
    const turned = rotated(data, matrix, warnings);
    turned.heightsUm = turned.heightsUm.map((value) => value + offset * UM_PER_METRE);
    return { format: 'x3p', kind: 'surface', data: turned, warnings };
  });
}
