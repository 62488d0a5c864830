import { DuctusError, type Warning } from '@ductus/core';
import type { ReadOptions, ReadResult } from '../content.js';
import { readText } from '../text/read-text.js';
import { childAt, descendants, parseRecordingXml, type XmlElement } from '../text/xml.js';
import { gather, type RawSample } from './gather.js';
import { penResult } from './settings.js';

export const isIam = (head: string): boolean =>
  /^\s*</.test(head) && /<(WhiteboardCaptureSession|StrokeSet)\b/.test(head);

function sampleOf({ attributes }: XmlElement): RawSample {
  const [x, y, seconds] = [attributes.x, attributes.y, attributes.time].map((text) =>
    parseFloat(text ?? ''),
  );
  if (Number.isNaN(x + y + seconds))
    throw new DuctusError('damaged-file', 'A point lacks a number for x, y or time.');
  return { x, y, timeMs: Number((1000 * seconds).toFixed(3)) };
}

/**
 * Reads whiteboard strokes in the XML of IAM-OnDB, whose times are in seconds. It states no resolution.
 *
 * @example
 * const { data: line } = readIam(bytes);
 */
export function readIam(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'pen'> {
  return readText('IAM-OnDB', bytes, options, (text) => {
    const warnings: Warning[] = [];
    const root = parseRecordingXml(text, warnings);
    const strokes = descendants(root, 'Stroke').map((stroke) => ({
      samples: descendants(stroke, 'Point').map(sampleOf),
    }));
    const corner =
      childAt(root, 'WhiteboardDescription/SensorLocation')?.attributes.corner ?? 'top_left';
    if (corner !== 'top_left')
      warnings.push({
        code: 'origin-kept',
        message: `The sensor was at the ${corner} corner. Positions were left as stored, and may be mirrored.`,
      });
    const transcription = childAt(root, 'Transcription/Text')?.text;
    return penResult(
      'iam-ondb',
      gather(strokes, 'device', transcription ? { transcription } : {}),
      options,
      { warnings },
    );
  });
}
