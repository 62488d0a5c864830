import { DuctusError } from '@ductus/core';
import { gunzipped } from './binary/gzip.js';
import { isZip } from './binary/zip.js';
import type { Kind, ReadOptions, ReadResult } from './content.js';
import { isEye, readEye } from './gaze/eye.js';
import { guarded } from './guard.js';
import { isImage, readImage } from './image/image.js';
import { isDnt, readDnt } from './pen/dnt.js';
import { isTab, readTab } from './pen/tab.js';
import { readX3p } from './surface/x3p-read.js';
import { decodeText, isText } from './text/decode.js';
import { readDelimited } from './text/delimited.js';
import { isEyelink, readEyelink } from './gaze/eyelink.js';
import { isSmi, readSmi } from './gaze/smi.js';
import { isTobii, readTobii } from './gaze/tobii.js';
import { isDhw, readDhw } from './pen/dhw.js';
import { isHandSpy, readHandSpy } from './pen/handspy.js';
import { isInkml, readInkml } from './pen/inkml-read.js';
import { isSvc, readSvc } from './pen/svc.js';
import { isTomoe, readTomoe } from './pen/tomoe.js';
import { isUnipen, readUnipen } from './pen/unipen.js';
import { isDbase, readDbase } from './table/dbase-read.js';
import { isXlsx, readXlsx } from './table/xlsx.js';
import { isTraceJson, readTraceJson } from './trace-json.js';
import { isBidsName, readBidsGaze } from './gaze/bids.js';
import { isGazepoint, readGazepoint } from './gaze/gazepoint.js';
import { isPupilLabs, readPupilLabs } from './gaze/pupil-labs.js';
import { isTobiiSdk, readTobiiSdk } from './gaze/tobii-sdk.js';
import { isIam, readIam } from './pen/iam.js';
import { isOffice, readOfficeInk } from './pen/office.js';
import { isAl3d, readAl3d } from './surface/al3d.js';
import { isPlu, readPlu } from './surface/plu.js';
import { isSdf, readSdf } from './surface/sdf.js';
import { isSur, readSur } from './surface/sur.js';

type Reader = (bytes: Uint8Array, options: ReadOptions) => ReadResult | Promise<ReadResult>;

/** Enough of a text file to pass any preamble. */
const HEAD_BYTES = 65_536;

/** These exports are also plain tables, and are read as such if the caller asks for a table or names the columns. */
const orPlain =
  (reader: Reader): Reader =>
  (bytes, options) =>
    (options.kind === 'table' || options.columns ? readDelimited : reader)(bytes, options);

const TEXT_READERS: [recognises: (head: string) => boolean, reader: Reader][] = [
  [isTraceJson, readTraceJson],
  [isInkml, readInkml],
  [isHandSpy, readHandSpy],
  [isIam, readIam],
  [isEyelink, readEyelink],
  [isSmi, readSmi],
  [isTobii, orPlain(readTobii)],
  [isTobiiSdk, orPlain(readTobiiSdk)],
  [isGazepoint, orPlain(readGazepoint)],
  [isPupilLabs, orPlain(readPupilLabs)],
  [isUnipen, readUnipen],
  [isTomoe, readTomoe],
  [isSvc, readSvc],
];

const readAnyText: Reader = (bytes, options) => {
  if (isBidsName(options.name)) return orPlain(readBidsGaze)(bytes, options);
  const head = decodeText(bytes.subarray(0, HEAD_BYTES), options).text;
  const reader = TEXT_READERS.find(([recognises]) => recognises(head))?.[1];
  if (!reader && /^\s*<[?!a-z]/i.test(head))
    throw new DuctusError(
      'unknown-format',
      'This markup is none of InkML, HandSpy and IAM-OnDB XML.',
    );
  return (reader ?? readDelimited)(bytes, options);
};

const READERS: [recognises: (bytes: Uint8Array) => unknown, reader: Reader][] = [
  [isImage, readImage],
  [isDnt, readDnt],
  [isDhw, readDhw],
  [isTab, readTab],
  [isEye, readEye],
  [isDbase, readDbase],
  [isXlsx, readXlsx],
  [isOffice, readOfficeInk],
  [isZip, readX3p],
  [isAl3d, readAl3d],
  [isSur, readSur],
  [isSdf, readSdf],
  [isPlu, readPlu],
  [isText, readAnyText],
];

const KIND_NAMES: Record<Kind, string> = {
  pen: 'a pen recording',
  gaze: 'a gaze recording',
  surface: 'a surface scan',
  profile: 'a profile',
  image: 'an image',
  table: 'a table',
};

/**
 * Reads any supported file, recognising its format by its content, gzipped or not. With `kind`, the result has that
 * type, and a file of another kind is an error.
 *
 * @example
 * const { data: trace, warnings } = await read(bytes, { name: 'P01.tab', kind: 'pen' });
 */
export async function read<K extends Kind = Kind>(
  bytes: Uint8Array,
  options: ReadOptions & { kind?: K } = {},
): Promise<ReadResult<K>> {
  return guarded('data', bytes, options, async () => {
    const content = gunzipped(bytes);
    const reader = READERS.find(([recognises]) => recognises(content))?.[1];
    if (!reader)
      throw new DuctusError(
        'unknown-format',
        'This is no pen, gaze, surface, image or table format that Ductus reads.',
      );
    const result = await reader(content, options);
    if (options.kind && result.kind !== options.kind) {
      throw new DuctusError(
        'wrong-kind',
        `This is ${KIND_NAMES[result.kind]} (${result.format}), but ${KIND_NAMES[options.kind]} is needed.`,
      );
    }
    return result as ReadResult<K>;
  });
}
