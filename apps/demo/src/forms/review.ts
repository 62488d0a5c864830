import { numbers } from '@ductus/analyses';
import { DuctusError, tableOf } from '@ductus/core';
import {
  type FormTemplate,
  type Sheet,
  type SheetReview,
  templateField,
  valueFromText,
  valueToText,
} from '@ductus/ink-forms';
import type { Outcome } from '../cli/command.js';
import { pairsFlag, settingFlag } from '../cli/flags.js';
import { READING_FLAGS, type ReadingFlags } from './setup.js';

export interface ReviewFlags extends ReadingFlags {
  set?: Record<string, string>;
  place?: number[];
}

export const REVIEW_FLAGS = [
  pairsFlag('--set <field=value>', 'correct or confirm a field; may be repeated'),
  settingFlag(
    '--place <x,y,deg>',
    numbers('x,y[,deg]')('lay the ink on the form by hand, in mm and degrees'),
  ),
  ...READING_FLAGS,
];

export function reviewChanges(
  { reading }: Sheet,
  templates: FormTemplate[],
  flags: ReviewFlags,
  by?: string,
): Partial<Omit<SheetReview, 'ink'>> {
  const pageId = flags.pageId ?? (reading.status === 'read' ? reading.pageId : undefined);
  const corrections = Object.entries(flags.set ?? {}).map(([field, text]) => {
    if (!pageId)
      throw new DuctusError(
        'invalid-argument',
        'The sheet was set aside; assign it with --page-id.',
      );
    const value = valueFromText(templateField(templates, pageId, field), text);
    return { pageId, field, value, by, at: new Date().toISOString() };
  });
  const [xMm, yMm, angleDeg = 0] = flags.place ?? [];
  return { corrections, pageId: flags.pageId, placement: flags.place && { xMm, yMm, angleDeg } };
}

/** One sheet, field by field. */
export function sheetOutcome({ name, reading }: Sheet): Outcome {
  const json = { file: name, ...reading };
  const rows = (reading.status === 'read' ? reading.fields : []).map((field) => ({
    field: field.name,
    value: valueToText(field.value),
    read: field.text,
    confidence: field.confidence,
    flags: field.correction ? 'corrected' : field.flags.map(({ message }) => message).join(' '),
  }));
  const table = tableOf(rows, ['field', 'value', 'read', 'confidence', 'flags']);
  if (reading.status !== 'read') {
    const likely = reading.suggestions.map((id) => `--page-id ${id}`).join(' or ');
    return {
      json,
      table,
      notes: [`Set aside. ${reading.reason} Assign it with ${likely || '--page-id'}.`],
    };
  }
  const { xMm, yMm, angleDeg } = reading.placement;
  const place = [xMm, yMm, angleDeg].map((part) => part.toFixed(1)).join(',');
  return {
    json,
    table,
    notes: [`${reading.template}, page ${reading.pageId}, placed at ${place} (mm, mm, degrees).`],
  };
}
