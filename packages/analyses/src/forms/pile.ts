import { DuctusError, type PenTrace } from '@ductus/core';
import {
  type FormTemplate,
  inkFingerprint,
  readForm,
  type ReadFormOptions,
  reviewPathOf,
  type Sheet,
  type SheetReview,
  parseSheetReview,
} from '@ductus/ink-forms';
import type { InputFile } from '../run/input-file.js';
import type { Workspace } from '../run/workspace.js';

/** A sheet with its ink and its review. */
export interface ReadSheet extends Sheet {
  trace: PenTrace;
  review: SheetReview;
}

/** A file that could not be read as ink. */
export interface Unreadable {
  file: string;
  error: DuctusError;
}

/** Faults of one file. Any other, such as a template's, would be every file's, and stops the run. */
const OF_THE_FILE =
  /^(ambiguous-input|damaged-file|empty-input|file-unavailable|limit-exceeded|missing-scale|syntax-error|truncated-file|unknown-format|wrong-kind)$/;

/** Returns a fault of one file, and throws any other. */
export function unreadable(file: string, thrown: unknown): Unreadable {
  if (thrown instanceof DuctusError && (thrown.file || OF_THE_FILE.test(thrown.code)))
    return { file, error: thrown.inFile(file) };
  throw thrown;
}

/** A picture or a note in the folder is no failure; a damaged sheet is. */
export const isDamaged = ({ file, error }: Unreadable): boolean =>
  /\.dnt$/i.test(file) || !['unknown-format', 'wrong-kind'].includes(error.code);

async function storedReview(sheet: InputFile, ink: string, work: Workspace): Promise<SheetReview> {
  const file = work.file(reviewPathOf(sheet.name, ink), {}, 'reviews');
  if (!(await file.stat())) return { ink, corrections: [] };
  const review = await file.parse(parseSheetReview);
  if (review.ink === ink) return review;
  throw new DuctusError('damaged-file', 'This is the review of other ink; move it away.', {
    file: file.name,
  });
}

/** Reads a pen file as a form, with the review that is handed over or lies beside it. */
export async function readSheet(
  file: InputFile,
  templates: FormTemplate[],
  options: ReadFormOptions,
  handed: Partial<SheetReview> | undefined,
  work: Workspace,
): Promise<ReadSheet> {
  const trace = await file.read('pen');
  const ink = await inkFingerprint(trace);
  const review = handed ? { corrections: [], ...handed, ink } : await storedReview(file, ink, work);
  const all = { ...options, ...review, pageId: review.pageId ?? options.pageId };
  const key = JSON.stringify([templates, { ...all, recognizer: undefined }]);
  const reading = await work.keep(`sheet ${ink}`, [key, options.recognizer], () =>
    readForm(trace, templates, all),
  );
  return { name: file.name, trace, review, reading };
}

/** The sheets that have been read, each ink once. */
export class Pile {
  /** By the fingerprint of their ink. */
  readonly sheets = new Map<string, ReadSheet>();
  readonly failures = new Map<string, Unreadable>();
  /** Each copy, with the file that is kept in its place. */
  readonly duplicates = new Map<string, string>();

  /** Of two files with the same ink, the first is kept unless the second has the fuller review. */
  add(sheet: ReadSheet): void {
    const { name, review } = sheet;
    const earlier = this.sheets.get(review.ink);
    this.failures.delete(name);
    if (earlier && earlier.name !== name) {
      const isReviewed =
        review.corrections.length > earlier.review.corrections.length ||
        (review.pageId && !earlier.review.pageId);
      if (!isReviewed) return void this.duplicates.set(name, earlier.name);
      this.duplicates.set(earlier.name, name);
    }
    this.sheets.set(review.ink, sheet);
  }
}
