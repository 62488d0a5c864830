import type { Raster } from '@ductus/core';
import { type Block, COLORS } from '@ductus/figures';
import { type BackgroundWave, spectrumImage } from '../fourier/index.js';
import { panel } from './panels.js';

/** An image and its spectrum, before and after a filter, with the waves that were removed. */
export async function filterFigures(
  before: Raster,
  after: Raster,
  peaks: readonly BackgroundWave[] = [],
): Promise<Block[]> {
  const [first, second] = [await spectrumImage(before), await spectrumImage(after)];
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    peaks.map((peak) => (0.5 + peak[axis]) * first.width),
  );
  return [
    { type: 'figure', plots: [panel('Before', before, 2), panel('After', after, 2)] },
    {
      type: 'figure',
      plots: [
        panel('Spectrum before', first, 2, [
          { type: 'points', x, y, radius: 3, color: COLORS.orange, opacity: 0.6 },
        ]),
        panel('Spectrum after', second, 2),
      ],
      caption:
        'The centre is the mean level, and the edges are 0.5 cycles per pixel. Dots mark one of the two peaks of each wave that was found. A filter can add or erase detail: compare with the original.',
    },
  ];
}

/** Two images and what was made of them. */
export function overlayFigures(front: Raster, back: Raster, result: Raster): Block[] {
  return [
    {
      type: 'figure',
      plots: [panel('Front', front, 3), panel('Back', back, 3), panel('Result', result, 3)],
    },
  ];
}
