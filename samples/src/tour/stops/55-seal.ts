import { sealSample } from '../../seals.js';
import type { Stop } from '../stop.js';

export const stop: Stop = {
  title: 'Catch a copied seal',
  explanation:
    'The red ink is parted from print and handwriting, and laid on a known impression. A copy is often slightly the wrong size, so the size is measured and left in the overlays.',
  files: () => ({
    'synthetic-seal.png': { kind: 'image', data: sealSample() },
    'synthetic-copy.png': {
      kind: 'image',
      data: sealSample({
        impression: 2,
        rotationDeg: 112,
        scale: 1.02,
        alteredGlyph: 1,
        clutter: true,
      }),
    },
  }),
  command: ['seal', 'synthetic-seal.png', 'synthetic-copy.png'],
  truth:
    'a copy that is turned by 112°, is 2% too large, and has another glyph at the upper right.',
  expected: { rotationDeg: { from: 111.8, to: 112.2 }, scale: { from: 1.017, to: 1.023 } },
};
