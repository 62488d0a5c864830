import { DuctusError } from '@ductus/core';
import { z } from 'zod';
import type { GraphicDocument } from './document.js';

function schema(image: z.ZodType): z.ZodType {
  const [size, text] = [z.number().positive(), z.string()];
  const point = { x: z.number(), y: z.number() };
  const color = text.regex(
    /^(#[\da-f]{3,8}|[a-z]+|(rgb|hsl)a?\([\d\s.,%/]+\))$/i,
    'This is no colour',
  );
  const stroke = z
    .strictObject({
      color,
      widthPt: size,
      style: z.enum(['solid', 'dashed', 'dotted', 'dash-dot', 'none']),
    })
    .partial();
  const [box, frame, share] = [
    { stroke, fill: color },
    { width: size, height: size },
    z.number().min(0).max(1),
  ];
  const type = {
    sizePt: size,
    bold: z.boolean(),
    italic: z.boolean(),
    color,
    align: z.enum(['left', 'center', 'right']),
    verticalAlign: z.enum(['top', 'middle', 'bottom']),
    paddingMm: z.number().min(0),
    lineSpacing: size,
  };
  const kind = (name: string, required: z.ZodRawShape, optional: z.ZodRawShape): z.ZodObject =>
    z.strictObject({ ...z.object(optional).partial().shape, ...required, type: z.literal(name) });
  const [cap, span] = [z.enum(['arrow', 'dot', 'bar']), z.int().min(1).max(1000)];
  const elements: z.ZodType = z.lazy(() => z.array(element));
  const cell = z.preprocess(
    (value) => (typeof value === 'string' ? { text: value } : value),
    z.strictObject({ text, elements, columnSpan: span, rowSpan: span, ...box, ...type }).partial(),
  );
  const element = z.discriminatedUnion('type', [
    kind(
      'line',
      { points: z.array(z.object(point)).min(2) },
      { ...box, closed: z.boolean(), start: cap, end: cap },
    ),
    kind('rectangle', { ...point, ...frame }, box),
    kind(
      'image',
      { ...point, image },
      {
        ...frame,
        stroke,
        scale: size,
        fit: z.enum(['contain', 'cover']),
        anchor: z.strictObject({ x: share, y: share }),
      },
    ),
    kind('text', { ...point, text, width: size }, { height: size, ...box, ...type }),
    kind(
      'table',
      { ...point, columnWidths: z.array(size).min(1), rows: z.array(z.array(cell)) },
      { rowHeights: z.array(size), ...box, ...type },
    ),
    kind('group', { ...point, elements }, { ...frame, ...box, angleDeg: z.number() }),
  ]);
  const side = size.max(5000).optional();
  return z.strictObject({
    title: text.optional(),
    pages: z.array(z.strictObject({ widthMm: side, heightMm: side, elements })).min(1),
  });
}

/** Names the first thing wrong with a document whose images have the given form. */
export function checkDocument(value: unknown, image: z.ZodType): asserts value is GraphicDocument {
  const result = schema(image).safeParse(value);
  if (result.success) return;
  const [{ path, message }] = result.error.issues;
  throw new DuctusError(
    'syntax-error',
    `In the document, at ${z.core.toDotPath(path) || 'its top'}: ${message}.`,
  );
}

export function requireDocument(value: unknown): void {
  const dpi = z.object({ x: z.number().positive(), y: z.number().positive() }).optional();
  checkDocument(
    value,
    z.object({ width: z.number(), height: z.number(), channels: z.number(), dpi }),
  );
}
