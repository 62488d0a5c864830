// Apart from `../deprecated.ts`, since only the report needs `@ductus/figures`.
import type { Plot } from '@ductus/figures';
import type { SignatureShape } from '../compare/signature-shape.js';
import type { ScanComparison } from '../compare/signatures.js';
import { signatureScanPlot } from './signatures.js';

/** @deprecated Use `signatureScanPlot`, which takes the references first. @hidden */
export const scanComparisonPlot = (
  questioned: SignatureShape,
  references: readonly SignatureShape[],
  comparison: ScanComparison,
): Plot => signatureScanPlot(references, questioned, comparison);
