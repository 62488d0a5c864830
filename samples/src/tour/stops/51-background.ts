import { BACKGROUNDS, onBackground } from '../../backgrounds.js';
import { printSample } from '../../prints.js';
import type { Stop } from '../stop.js';

export const stop: Stop = {
  title: 'Lift a fingerprint off a woven ground',
  explanation:
    "A weave repeats across the whole image, so it shows as sharp spots in the spectrum, while a print's curved ridges make a ring. Ductus finds those spots and takes out only their waves.",
  files: () => ({
    'synthetic-cloth.png': {
      kind: 'image',
      data: onBackground(printSample().image, BACKGROUNDS.weave),
    },
  }),
  command: ['filter', 'synthetic-cloth.png', 'without-cloth.png'],
  truth: 'a whorl on cloth whose two sets of threads are 6.7 and 7.8 px apart.',
  expected: { peaks: { 0: { periodPx: { from: 6.6, to: 7.9 } } } },
};
