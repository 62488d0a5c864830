import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { DuctusError, messageOf, type PenTrace, type Warning } from '@ductus/core';
import type { ReadOptions } from '@ductus/io-formats';
import { readFile as readData } from '@ductus/io-formats/node';
import { readForm, type ReadFormOptions } from '../reading/read-form.js';
import type { Sheet } from '../records/documents.js';
import {
  amendReview,
  inkFingerprint,
  reviewPathOf,
  type SheetReview,
  parseSheetReview,
  sheetReviewToJson,
} from '../records/review.js';
import type { FormTemplate } from '../templates/template.js';

/** How a sheet's file is opened and read. A page that a review assigns comes before `pageId`. */
export interface SheetOptions extends Pick<
  ReadFormOptions,
  'recognizer' | 'minConfidence' | 'pageId'
> {
  /** What the pen file leaves open, such as its resolution. */
  file?: ReadOptions;
}

/** A sheet with its ink and its review. */
export interface SheetFile extends Sheet {
  trace: PenTrace;
  review: SheetReview;
  warnings: Warning[];
}

export { REVIEW_SUFFIX } from '../records/review.js';

async function storedReview(path: string, ink: string): Promise<SheetReview> {
  const file = reviewPathOf(path, ink);
  try {
    const review = parseSheetReview(await readFile(file, 'utf8'));
    if (review.ink === ink) return review;
    throw new DuctusError('conflict', 'This is the review of other ink; move it away.');
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code === 'ENOENT') return { ink, corrections: [] };
    throw new DuctusError(
      'damaged-file',
      cause instanceof DuctusError ? cause.reason : messageOf(cause),
      { file, cause },
    );
  }
}

export function readReviewed(
  trace: PenTrace,
  review: SheetReview,
  templates: readonly FormTemplate[],
  options: SheetOptions,
): Sheet['reading'] {
  return readForm(trace, templates, {
    ...options,
    ...review,
    pageId: review.pageId ?? options.pageId,
  });
}

/**
 * Reads a pen file of any format as a form, with the review that lies beside it.
 *
 * @example
 * const { reading } = await readSheetFile('inbox/BK01-001.DNT', templates);
 */
export async function readSheetFile(
  path: string,
  templates: readonly FormTemplate[],
  options: SheetOptions = {},
): Promise<SheetFile> {
  const { data: trace, warnings } = await readData(path, { ...options.file, kind: 'pen' });
  const review = await storedReview(path, await inkFingerprint(trace));
  return {
    name: path,
    trace,
    review,
    warnings,
    reading: readReviewed(trace, review, templates, options),
  };
}

/** Adds corrections, a page or a placement to the review beside a pen file, and reads it again. The ink is never changed. */
export async function reviewSheetFile(
  path: string,
  changes: Partial<Omit<SheetReview, 'ink'>>,
  templates: readonly FormTemplate[],
  options: SheetOptions = {},
): Promise<SheetFile> {
  const sheet = await readSheetFile(path, templates, options);
  const review = amendReview(
    sheet,
    { ...changes, pageId: changes.pageId ?? options.pageId },
    templates,
  );
  const reading = readReviewed(sheet.trace, review, templates, options);
  const file = reviewPathOf(path, review.ink);
  const partial = `${file}.${process.pid}.partial`;
  try {
    await writeFile(partial, sheetReviewToJson(review), { flush: true });
    await rename(partial, file);
  } catch (cause) {
    await rm(partial, { force: true });
    throw new DuctusError('file-unavailable', messageOf(cause), { file, cause });
  }
  return { ...sheet, review, reading };
}
