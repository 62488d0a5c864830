import { parseStored, type PenTrace, requireShape, storedJson } from '@ductus/core';
import { z } from 'zod';
import { requireValue } from '../reading/corrections.js';
import type { Correction, PageReading, Placement } from '../reading/reading.js';
import { inkStrokes } from '../strokes.js';
import { templateField } from '../templates/layout.js';
import { NAME, PAGE_ID } from '../templates/schema.js';
import type { FormTemplate } from '../templates/template.js';

const FORMAT = 'ductus-form-review';

/** All that people have said about one sheet. Spread it into the options of `readForm`. */
export interface SheetReview {
  /** The {@link inkFingerprint} of the sheet, since notepads use their file names again. */
  ink: string;
  /** The page, if assigned by hand. */
  pageId?: string;
  placement?: Placement;
  /** Oldest first. */
  corrections: Correction[];
}

const REVIEW: z.ZodType<SheetReview> = z.strictObject({
  ink: z.string().regex(/^[0-9a-f]{64}$/, 'must be a SHA-256'),
  pageId: PAGE_ID.optional(),
  placement: z.strictObject({ xMm: z.number(), yMm: z.number(), angleDeg: z.number() }).optional(),
  corrections: z.array(
    z.strictObject({
      pageId: PAGE_ID,
      field: NAME,
      value: z.union([z.string(), z.array(z.string()), z.number(), z.boolean(), z.null()]),
      by: z.string().optional(),
      at: z.string().optional(),
    }),
  ),
});

/** The SHA-256 of a sheet's strokes, to a hundredth of their unit: the same for the same ink under any name. */
export async function inkFingerprint(trace: PenTrace): Promise<string> {
  const text = inkStrokes(trace)
    .map((stroke) =>
      stroke.map(({ x, y }) => `${Math.round(100 * x)},${Math.round(100 * y)}`).join(' '),
    )
    .join('\n');
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/**
 * Adds to a review. Corrections must pass their fields' checks. A placement also settles the page,
 * and another page drops the earlier placement.
 *
 * @param sheet The sheet's review and reading as they stand.
 */
export function amendReview(
  sheet: { review: SheetReview; reading: PageReading },
  changes: Partial<Omit<SheetReview, 'ink'>>,
  templates: readonly FormTemplate[],
): SheetReview {
  const { review, reading } = sheet;
  const { corrections = [] } = changes;
  for (const { pageId, field, value } of corrections)
    requireValue(templateField(templates, pageId, field), value);
  const readAs = changes.placement && reading.status === 'read' ? reading.pageId : undefined;
  const pageId = changes.pageId ?? review.pageId ?? readAs;
  const placement = changes.placement ?? (pageId === review.pageId ? review.placement : undefined);
  return requireShape(REVIEW, {
    ink: review.ink,
    pageId,
    placement,
    corrections: [...review.corrections, ...corrections],
  });
}

/** Writes a review as JSON with a version. */
export function sheetReviewToJson(review: SheetReview): string {
  return storedJson(FORMAT, requireShape(REVIEW, review), 2);
}

/** Reads what {@link sheetReviewToJson} wrote. */
export function parseSheetReview(json: string): SheetReview {
  return parseStored(json, { format: FORMAT, check: (content) => requireShape(REVIEW, content) });
}

/** How the names of reviews end. */
export const REVIEW_SUFFIX = '.review.json';

/** Where a sheet's review lies. The name holds the start of the fingerprint, so a new sheet under an old name neither takes nor replaces the old one's review. */
export const reviewPathOf = (sheet: string, ink: string): string =>
  `${sheet}.${ink.slice(0, 8)}${REVIEW_SUFFIX}`;

/** The sheet that a review is of. Any other path is returned as it is. */
export const sheetPathOf = (path: string): string =>
  path.endsWith(REVIEW_SUFFIX)
    ? path.slice(0, -REVIEW_SUFFIX.length).replace(/\.[0-9a-f]{8}$/, '')
    : path;
