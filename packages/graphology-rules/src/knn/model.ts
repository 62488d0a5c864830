import { DuctusError, parseStored, requireShape, storedJson, type Table } from '@ductus/core';
import { z } from 'zod';
import { type Measurements, measurementsFromTable, valueOf } from '../measurements.js';

/** A sample whose class is known. */
export interface TrainingCase {
  label: string;
  measurements: Measurements;
  name?: string;
  notes?: string;
}

/** A training set with its settings. kNN learns nothing more, so this is the whole model. */
export interface KnnModel {
  training: readonly TrainingCase[];
  /** @defaultValue 3, as in the thesis */
  k?: number;
  /**
   * `printed` is equation 4.3, m/a √Σd², which brings cases with fewer shared attributes closer.
   * `corrected` is √(a/m Σd²), which scales the shared ones up to the full count. @defaultValue 'corrected'
   */
  distance?: 'corrected' | 'printed';
}

const FORMAT = 'ductus-knn-model';
const MODEL = z.object({
  training: z.array(
    z.object({
      label: z.string(),
      measurements: z.record(z.string(), z.union([z.number(), z.string(), z.null()])),
      name: z.string().optional(),
      notes: z.string().optional(),
    }),
  ),
  k: z.int().min(1).optional(),
  distance: z.enum(['corrected', 'printed']).optional(),
});

/** A model or bare training set as versioned JSON. The settings are written out, so that later defaults cannot change it. */
export function modelToJson({ training, k = 3, distance = 'corrected' }: KnnModel): string {
  return storedJson(FORMAT, { k, distance, training }, 2);
}

/** Reads what {@link modelToJson} wrote. */
export function parseKnnModel(text: string): KnnModel {
  return parseStored(text, { format: FORMAT, check: (content) => requireShape(MODEL, content) });
}

/** Columns that name a sample would give its class away, so they are never attributes. */
const NAME_COLUMN = /^(name|file|id|sample)$/i;

/**
 * Training cases from a table with one column of classes. A column called name, file, id or sample names the case.
 *
 * @example
 * const training = trainingFromTable(table, { labelColumn: 'writer' });
 */
export function trainingFromTable(table: Table, options: { labelColumn: string }): TrainingCase[] {
  const { labelColumn } = options;
  if (!table.columns.includes(labelColumn))
    throw new DuctusError(
      'invalid-argument',
      `There is no column "${labelColumn}" of classes; the columns are ${table.columns.join(', ').slice(0, 150)}.`,
    );
  const nameColumn = table.columns.find(
    (column) => NAME_COLUMN.test(column) && column !== labelColumn,
  );
  return measurementsFromTable(table).map((row, i) => {
    const label = valueOf(row, labelColumn);
    if (label === undefined)
      throw new DuctusError('damaged-file', `Row ${i + 1} has no ${labelColumn}.`);
    const measurements = Object.fromEntries(
      Object.entries(row).filter(([code]) => code !== labelColumn && !NAME_COLUMN.test(code)),
    );
    return {
      label: String(label),
      measurements,
      ...(nameColumn && { name: String(row[nameColumn] ?? '') }),
    };
  });
}
