import { requireShape } from '@ductus/core';
import {
  array,
  boolean,
  dynamic,
  enums,
  integer,
  lazy,
  max,
  min,
  nonempty,
  number,
  object,
  optional,
  partial,
  refine,
  size,
  string,
  type Struct,
  type,
} from 'superstruct';
import { byType, type Keys, positive } from '../schemas.js';
import type { GraphicDocument } from './document.js';

const COLOR = /^(#[\da-f]{3,8}|[a-z]+|(rgb|hsl)a?\([\d\s.,%/]+\))$/i;
const LONGEST_SIDE_MM = 5000;
const LONGEST_SPAN = 1000;

function schema(image: Keys[string]): Keys[string] {
  const length = positive();
  const text = string();
  const share = size(number(), 0, 1);
  const color = refine(text, 'colour', (value) => COLOR.test(value) || 'This is no colour');
  const stroke = partial({
    color,
    widthPt: length,
    style: enums(['solid', 'dashed', 'dotted', 'dash-dot', 'none']),
  });
  const point = { x: number(), y: number() };
  const frame = { width: length, height: length };
  const box = { stroke, fill: color };
  const lettering = {
    sizePt: length,
    bold: boolean(),
    italic: boolean(),
    color,
    align: enums(['left', 'center', 'right']),
    verticalAlign: enums(['top', 'middle', 'bottom']),
    paddingMm: min(number(), 0),
    lineSpacing: length,
  };
  const cap = enums(['arrow', 'dot', 'bar']);
  const span = size(integer(), 1, LONGEST_SPAN);
  const elements: Keys[string] = lazy(() => array(element));
  const styledCell = partial({
    text,
    elements,
    columnSpan: span,
    rowSpan: span,
    ...box,
    ...lettering,
  });
  const cell = dynamic(
    (value) => (typeof value === 'string' ? text : styledCell) as unknown as Struct,
  );
  const kind = (needed: Keys, further: Keys): Keys => ({ ...partial(further).schema, ...needed });
  const element = byType({
    line: kind(
      { points: size(array(type(point)), 2, Infinity) },
      { ...box, closed: boolean(), start: cap, end: cap },
    ),
    rectangle: kind({ ...point, ...frame }, box),
    image: kind(
      { ...point, image },
      {
        ...frame,
        stroke,
        scale: length,
        fit: enums(['contain', 'cover']),
        anchor: object({ x: share, y: share }),
      },
    ),
    text: kind({ ...point, text, width: length }, { height: length, ...box, ...lettering }),
    table: kind(
      { ...point, columnWidths: nonempty(array(length)), rows: array(array(cell)) },
      { rowHeights: array(length), ...box, ...lettering },
    ),
    group: kind({ ...point, elements }, { ...frame, ...box, angleDeg: number() }),
  });
  const side = optional(max(length, LONGEST_SIDE_MM));
  return object({
    title: optional(text),
    pages: nonempty(array(object({ widthMm: side, heightMm: side, elements }))),
  });
}

const dpi = (): Keys[string] => optional(type({ x: positive(), y: positive() }));

/** Names the first thing wrong with a document whose images are names or PNG files. */
export function requireStoredDocument(value: unknown): asserts value is GraphicDocument {
  const embedded = object({ png: string(), dpi: dpi() });
  requireShape(
    schema(
      dynamic((image) => (typeof image === 'string' ? string() : embedded) as unknown as Struct),
    ),
    value,
  );
}

export function requireDocument(value: unknown): void {
  requireShape(
    schema(type({ width: number(), height: number(), channels: number(), dpi: dpi() })),
    value,
  );
}
