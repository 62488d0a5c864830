import { rasterLike } from '@ductus/imaging/planes';
import { type Block, COLORS } from '@ductus/figures';
import { type Seal, type SealComparison, sealImage, sealOverlay } from '../seals/index.js';
import { panel } from './panels.js';

/** A local difference of this much is drawn at full strength. */
const FULL_DIFFERENCE = 0.2;

/** Both impressions, their overlays, and the map of local differences. */
export function sealFigures(reference: Seal, questioned: Seal, found: SealComparison): Block[] {
  const { difference, worst } = found;
  const heat = rasterLike(reference.ink, 3, (i, channel) => {
    const strength = Math.min(1, difference.data[i] / FULL_DIFFERENCE);
    return (1 - 0.45 * reference.ink.data[i]) * (1 - strength * [0, 0.6, 1][channel]);
  });
  const overlays = {
    'Three colours': 'three-color',
    'Questioned outline on the reference': 'contour',
    'Reference outline on the questioned seal': 'reference-contour',
    Cut: 'cut',
    'Half opacity': 'opacity',
  } as const;
  return [
    {
      type: 'figure',
      plots: [
        panel('Reference', reference.image, 4),
        panel('Its ink', sealImage(reference), 4),
        panel('Questioned', questioned.image, 4),
        panel('Its ink', sealImage(questioned), 4),
      ],
    },
    {
      type: 'figure',
      plots: [
        ...Object.entries(overlays).map(([title, mode]) =>
          panel(title, sealOverlay(reference, questioned, found, { mode }), 3),
        ),
        panel('Local difference', heat, 3, [
          { type: 'points', x: [worst.x], y: [worst.y], color: COLORS.blue, radius: 3 },
        ]),
      ],
      caption: `Red: both. Green: the reference alone. Blue: the questioned seal alone. Grey: covered by print or writing. The overlays keep the questioned seal's size, ${(100 * found.scale).toFixed(1)}% of the reference's; only the difference map takes that out. Its dot marks the largest difference.`,
    },
  ];
}
