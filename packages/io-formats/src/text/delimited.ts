import { DuctusError } from '@ductus/core';
import type { Kind, ReadOptions, ReadResult } from '../content.js';
import { topographyFromText } from '../surface/text.js';
import { tableFromText } from '../table/csv.js';
import { findColumns } from './headings.js';
import { findLayout } from './layout.js';
import { readText } from './read-text.js';
import { hasPositions, RECORDING_COLUMNS, recordingFromText } from './recording.js';

type TextKind = Exclude<Kind, 'image'>;

export function delimitedFromText(text: string, options: ReadOptions): ReadResult<TextKind> {
  const layout = findLayout(text, options.decimal);
  if (options.kind === 'table') return tableFromText(text, layout);
  const topography =
    options.kind === 'pen' || options.kind === 'gaze'
      ? undefined
      : topographyFromText(text, layout, options);
  if (topography) return topography;
  const found = findColumns(layout.header ?? [], RECORDING_COLUMNS, options.columns);
  if (hasPositions(found)) return recordingFromText(text, layout, found, options);

  const isProse = layout.width < 2;
  if (isProse || options.kind === 'image')
    throw new DuctusError(
      'unknown-format',
      `This text is no ${options.kind ?? 'recording, scan or table'} format that Ductus reads.`,
    );
  if (layout.header && options.kind === undefined) return tableFromText(text, layout);
  const seen = layout.header
    ? `No x and y among the columns (${layout.header.join(', ').slice(0, 120)})`
    : `The ${layout.width} columns have no headings`;
  throw new DuctusError(
    'ambiguous-input',
    `${seen}; name them (\`columns\` time,x,y,pressure or x,y,z), or read a table (\`kind\` table).`,
  );
}

/**
 * Reads columns of text by their headings: CSV, TSV, TXYP and Eye and Pen's exports as recordings,
 * x-y-z text as a surface, heights as a profile, and anything else as a table.
 *
 * @example
 * const result = readDelimited(bytes, { kind: 'pen', timeUnit: 's' });
 */
export function readDelimited(
  bytes: Uint8Array,
  options: ReadOptions = {},
): ReadResult<Exclude<Kind, 'image'>> {
  return readText('text', bytes, options, (text) => delimitedFromText(text, options));
}
