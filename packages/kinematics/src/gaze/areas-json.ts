import { parseStored, requireShape } from '@ductus/core';
import {
  array,
  dynamic,
  type Infer,
  min,
  number,
  object,
  optional,
  size,
  string,
  type Struct,
} from 'superstruct';
import type { Area } from './areas.js';

export const POINT = object({ x: number(), y: number() });
export const BOX = object({ ...POINT.schema, width: min(number(), 0), height: min(number(), 0) });
const POLYGON = size(array(POINT), 3, Infinity);
const SHAPE = dynamic(
  (value) =>
    (Array.isArray(value) ? POLYGON : BOX) as unknown as Struct<Infer<typeof POLYGON | typeof BOX>>,
);
export const AREA = object({ shape: SHAPE, label: optional(string()) });

/**
 * Reads areas of interest from a JSON list of `{ "label", "shape" }`, where a shape is
 * `{ "x", "y", "width", "height" }` or a list of points. An area with a `"trial"` holds only there.
 *
 * @throws `syntax-error` if it is not JSON, and `damaged-file`, naming the key, if it is no such list.
 * @example
 * const { scanpath } = areaAnalysis(events, { areas: parseAreas(text) });
 */
export function parseAreas(text: string): Area[] {
  return parseStored(text, {
    version: false,
    check: (areas) =>
      requireShape<Area[]>(array(object({ ...AREA.schema, trial: optional(string()) })), areas),
  });
}
