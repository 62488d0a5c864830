import { COLORS, type Plot } from '@ductus/figures';
import { COLUMNS, GRID_SPREADS, type SignatureShape } from '../compare/signature-shape.js';
import type { ScanComparison } from '../compare/signatures.js';
import { series } from './series.js';

/** A questioned signature above its nearest reference, at one width, with the columns that were paired. */
export function signatureScanPlot(
  references: readonly SignatureShape[],
  questioned: SignatureShape,
  { nearestReference, alignment }: ScanComparison,
): Plot {
  const [upper, lower] = [questioned, references[nearestReference]].map(
    ({ points, centre, spread }, row) =>
      points.map(({ x, y }) => ({
        x: (x - centre.x) / spread.x,
        y: (y - centre.y + (row ? 1 : -1) * 3 * spread.y) / spread.x + (row ? 0.15 : -0.15),
      })),
  );
  const place = (column: number): number => GRID_SPREADS * ((2 * column + 1) / COLUMNS - 1);
  const ties = alignment.flatMap((pair) => [
    { x: place(pair.questioned), y: -0.15 },
    { x: place(pair.reference), y: 0.15 },
    { x: NaN, y: NaN },
  ]);
  return {
    spatial: true,
    height: 520,
    layers: [
      { type: 'points', ...series(upper), radius: 0.9, color: COLORS.orange, label: 'questioned' },
      { type: 'line', ...series(ties), width: 0.6, label: 'paired columns' },
      {
        type: 'points',
        ...series(lower),
        radius: 0.9,
        color: COLORS.blue,
        label: `reference ${nearestReference + 1}`,
      },
    ],
  };
}
