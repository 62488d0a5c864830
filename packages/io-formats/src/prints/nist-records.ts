import { DuctusError } from '@ductus/core';
import { cutFile, latin1, viewOf } from '../binary/records.js';
import { requireWithin } from '../limits.js';

/** A record of an ANSI/NIST-ITL transaction. */
export interface NistRecord {
  type: number;
  /** Records of one print share this number. */
  designation: number;
  /** By field number: the subfields, each with its items. */
  fields: Map<number, string[][]>;
  /** The whole of a binary record, or the data field of a tagged one. */
  data?: Uint8Array;
}

const SEPARATOR = { field: 0x1d, subfield: '\x1e', item: '\x1f' };
const BINARY_TYPES = [3, 4, 5, 6, 7, 8];
const DATA_FIELD = 999;
const CONTENTS_FIELD = 3;
const TAG_BYTES = 24;

export const isNist = (bytes: Uint8Array): boolean => {
  const tag = /^1\.0*1:\d+/.exec(latin1(bytes.subarray(0, TAG_BYTES)));
  return tag !== null && bytes[tag[0].length] === SEPARATOR.field;
};

/** The first item of a field as a number, or NaN. */
export const numberIn = (record: NistRecord | undefined, field: number): number =>
  parseFloat(record?.fields.get(field)?.[0][0] ?? '');

function taggedRecord(type: number, bytes: Uint8Array): NistRecord {
  const record: NistRecord = { type, designation: NaN, fields: new Map() };
  for (let at = 0; at < bytes.length;) {
    const tag = /^\d+\.(\d+):/.exec(latin1(bytes.subarray(at, at + TAG_BYTES)));
    if (!tag) throw new DuctusError('damaged-file', `A field of a type-${type} record has no tag.`);
    at += tag[0].length;
    if (Number(tag[1]) === DATA_FIELD) {
      record.data = bytes.subarray(at);
      break;
    }
    const next = bytes.indexOf(SEPARATOR.field, at);
    const end = next < 0 ? bytes.length : next;
    const subfields = latin1(bytes.subarray(at, end)).split(SEPARATOR.subfield);
    record.fields.set(
      Number(tag[1]),
      subfields.map((subfield) => subfield.split(SEPARATOR.item)),
    );
    at = end + 1;
  }
  return { ...record, designation: numberIn(record, 2) };
}

/** The records of a transaction in the traditional encoding, with its type-1 record first. */
export function nistRecords(bytes: Uint8Array): NistRecord[] {
  let at = 0;
  const take = (type: number): NistRecord => {
    if (at + 4 > bytes.length) throw cutFile('ANSI/NIST-ITL', bytes);
    const isBinary = BINARY_TYPES.includes(type);
    const length = isBinary
      ? viewOf(bytes).getUint32(at)
      : Number(/^\d+\.0*1:(\d+)/.exec(latin1(bytes.subarray(at, at + TAG_BYTES)))?.[1]);
    if (!(length > 4))
      throw new DuctusError('damaged-file', `A type-${type} record states no length.`, {
        byte: at,
      });
    const data = bytes.subarray(at, (at += length));
    if (at > bytes.length) throw cutFile('ANSI/NIST-ITL', bytes);
    return isBinary
      ? { type, designation: data[4], fields: new Map(), data }
      : taggedRecord(type, data.subarray(0, -1));
  };
  const head = take(1);
  const contents = head.fields.get(CONTENTS_FIELD)?.slice(1) ?? [];
  requireWithin('pages', contents.length, 'The number of records');
  return [head, ...contents.map(([type]) => take(Number(type)))];
}
