import { type Raster, standardDeviation } from '@ductus/core';
import { COLORS, type Layer, type Plot } from '@ductus/figures';
import { COLUMNS, GRID_SPREADS } from '../compare/descriptors.js';
import type { SignatureShape } from '../compare/signature-shape.js';
import { turning } from '../compare/stroke-line.js';
import type { ScanComparison } from '../compare/signatures.js';
import { series } from './series.js';

/** Each signature's centre lies this many of its spreads from the ties, which reach this far from the middle. */
const ROW_SPREADS = 3;
const TIE_REACH = 0.15;
/** A patch is marked if it differs this many times as much as those of the references do. */
const MARKED_DEPARTURE = 1.75;

/** A questioned signature above its nearest reference, turned alike and at one width, with the columns that were paired. */
export function signatureScanPlot(
  references: readonly SignatureShape[],
  questioned: SignatureShape,
  { nearestReference, alignment, turnDeg, referenceTurnDeg }: ScanComparison,
): Plot {
  const [upper, lower] = [questioned, references[nearestReference]].map(
    ({ points, centre }, row) => {
      const level = points
        .map(({ x, y }) => ({ x: x - centre.x, y: y - centre.y }))
        .map(turning(row ? referenceTurnDeg : turnDeg));
      const width = standardDeviation(level.map(({ x }) => x));
      const height = standardDeviation(level.map(({ y }) => y));
      const shift = (row ? 1 : -1) * ((ROW_SPREADS * height) / width + TIE_REACH);
      return level.map(({ x, y }) => ({ x: x / width, y: y / width + shift }));
    },
  );
  const place = (column: number): number => GRID_SPREADS * ((2 * column + 1) / COLUMNS - 1);
  const ties = alignment.flatMap((pair) => [
    { x: place(pair.questioned), y: -TIE_REACH },
    { x: place(pair.reference), y: TIE_REACH },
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

/** A scan with what was taken for the signature, what was left out as print and, given a comparison, where it departs most. */
export function signatureInkPlot(
  scan: Raster,
  { points, removed }: SignatureShape,
  comparison?: ScanComparison,
): Plot {
  const outlines = removed.flatMap(({ outline }) => [...outline, outline[0], { x: NaN, y: NaN }]);
  const marked =
    comparison?.landmarks.filter(({ departure }) => departure > MARKED_DEPARTURE) ?? [];
  const layers: Layer[] = [
    { type: 'image', raster: scan, opacity: 0.6 },
    { type: 'points', ...series(points), radius: 0.7, color: COLORS.blue, label: 'compared' },
  ];
  if (outlines.length > 0)
    layers.push({
      type: 'line',
      ...series(outlines),
      color: COLORS.green,
      width: 2,
      label: 'left out as print',
    });
  if (marked.length > 0)
    layers.push({
      type: 'points',
      ...series(marked),
      radius: 5,
      opacity: 0.5,
      color: COLORS.orange,
      label: 'unlike every reference',
    });
  return { spatial: true, layers };
}
