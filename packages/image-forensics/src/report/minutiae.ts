import { planeOf } from '@ductus/imaging/planes';
import { type Point, RADIANS_PER_DEGREE, type Raster } from '@ductus/core';
import { type Block, COLORS, type Layer } from '@ductus/figures';
import type { MinutiaePairing, MinutiaeSet, PrintAnalysis } from '../prints/index.js';
import { panel } from './panels.js';

const columns = (points: readonly Point[]): { x: number[]; y: number[] } => ({
  x: points.map(({ x }) => x),
  y: points.map(({ y }) => y),
});

function ticks(marks: (Point & { angleDeg: number })[], length: number, color: string): Layer {
  const ends = marks.flatMap(({ x, y, angleDeg }) => [
    { x, y },
    {
      x: x + length * Math.cos(angleDeg * RADIANS_PER_DEGREE),
      y: y - length * Math.sin(angleDeg * RADIANS_PER_DEGREE),
    },
    { x: NaN, y: NaN },
  ]);
  return { type: 'line', ...columns(ends), color, width: 1.2 };
}

/** A pale copy, on which marks stand out. */
const pale = (enhanced: Raster): Raster =>
  planeOf(enhanced, (i) => 0.65 + (0.35 * enhanced.data[i]) / 255);

function flowTicks({ orientationDeg, width, height, ridgePeriodPx }: PrintAnalysis): Layer {
  const step = Math.ceil(1.5 * ridgePeriodPx);
  const marks = [];
  for (let y = 0; y < height; y += step)
    for (let x = 0; x < width; x += step)
      marks.push({ x, y, angleDeg: orientationDeg.data[y * width + x] });
  return ticks(
    marks.filter(({ angleDeg }) => angleDeg >= 0),
    0.7 * step,
    COLORS.ink,
  );
}

/** A print, its minutiae on the enhanced ridges, and its flow on the map of quality. */
export function minutiaeFigures(image: Raster, print: PrintAnalysis): Block[] {
  const kinds = [
    ['ending', COLORS.orange],
    ['bifurcation', COLORS.blue],
  ];
  const marks = kinds.flatMap(([kind, color]): Layer[] => {
    const found = print.minutiae.filter(({ type }) => type === kind);
    return [
      ticks(found, 1.5 * print.ridgePeriodPx, color),
      { type: 'points', ...columns(found), radius: 2, color },
    ];
  });
  marks.push(
    { type: 'points', ...columns(print.cores), radius: 4.5, color: COLORS.green },
    { type: 'points', ...columns(print.deltas), radius: 4.5, color: COLORS.purple },
  );
  const quality = planeOf(print, (i) => 0.45 + 0.45 * print.qualityMap.data[i]);
  return [
    {
      type: 'figure',
      plots: [
        panel('Print', image, 3),
        panel('Minutiae', pale(print.enhanced), 3, marks),
        panel('Flow and quality', quality, 3, [flowTicks(print)]),
      ],
      caption:
        'Orange: ridge endings. Blue: bifurcations. Green: cores. Purple: deltas. Darker ground means less clear ridges.',
    },
  ];
}

/** Two prints with their paired minutiae numbered alike. A print without a picture shows its points alone. */
export function pairingFigures(
  a: MinutiaeSet & { enhanced?: Raster },
  b: MinutiaeSet & { enhanced?: Raster },
  { pairs }: MinutiaePairing,
): Block[] {
  const plots = (
    [
      [a, 'a'],
      [b, 'b'],
    ] as const
  ).map(([print, side]) => {
    const paired = columns(pairs.map((pair) => print.minutiae[pair[side]]));
    return panel(
      `Print ${side.toUpperCase()}`,
      print.enhanced ? pale(print.enhanced) : planeOf(print, () => 0.95),
      2,
      [
        { type: 'points', ...columns(print.minutiae), radius: 1.5, color: COLORS.blue },
        { type: 'points', ...paired, radius: 2.5, color: COLORS.orange },
        {
          type: 'text',
          x: paired.x,
          y: paired.y.map((y) => y - print.width / 45),
          texts: pairs.map((_, k) => String(k + 1)),
        },
      ],
    );
  });
  return [
    {
      type: 'figure',
      plots,
      caption:
        'Numbered: proposed pairs, best first. Prints of different fingers also give some, so check each on the originals.',
    },
  ];
}
