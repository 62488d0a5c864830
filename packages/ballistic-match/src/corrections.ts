import { parseStored, shapeError } from '@ductus/core';
import type { LandOptions } from './bullets/signature.js';
import type { UnrolledOptions } from './bullets/unrolled.js';
import type { CaseOptions } from './cases/marks.js';

/** What an examiner set by hand on one scan, to be passed as its options. */
export type ScanCorrection = LandOptions & UnrolledOptions & CaseOptions;

/** Corrections by the path of their scan. */
export interface ScanCorrections {
  scans: Record<string, ScanCorrection>;
}

/**
 * Reads corrections of the form `{"version": 1, "scans": {"<file>": {...}}}`.
 *
 * @throws As `parseStored` of `@ductus/core` does.
 * @example
 * const land = landSignature(scan, parseCorrections(text).scans['Q1/land-1.x3p']);
 */
export function parseCorrections(text: string): ScanCorrections {
  return parseStored(text, {
    check({ scans }) {
      if (typeof scans === 'object' && scans !== null) return { scans } as ScanCorrections;
      throw shapeError(['scans'], 'The corrections of each scan are needed, by its file');
    },
  });
}
