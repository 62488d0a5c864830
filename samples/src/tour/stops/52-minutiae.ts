import { printSample } from '../../prints.js';
import type { Stop } from '../stop.js';

export const stop: Stop = {
  title: 'Pair the minutiae of two prints',
  explanation:
    'Examiners compare the places where ridges end or fork. Ductus finds them, proposes pairs at any rotation, and ranks the known prints. `--chart` draws the pairs as a chart for court.',
  files: () => ({
    'synthetic-mark.png': { kind: 'image', data: printSample({ rotationDeg: -35 }).image },
    'synthetic-finger-1.png': { kind: 'image', data: printSample().image },
    'synthetic-finger-2.png': { kind: 'image', data: printSample({ finger: 2 }).image },
  }),
  command: ['prints', 'synthetic-mark.png', 'synthetic-finger-2.png', 'synthetic-finger-1.png'],
  truth: 'a mark of finger 1, which has 22 minutiae and stands at 35° to it.',
  expected: {
    results: [{ file: 'synthetic-finger-1.png', rotationDeg: { from: 34, to: 36 } }, {}],
  },
};
