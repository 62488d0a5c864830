import { tremblingSpiral } from '../../motor.js';
import type { Stop } from '../stop.js';

export const stop: Stop = {
  title: 'Does this hand tremble?',
  explanation:
    'A spiral is slow and smooth, so a tremor stands out: as ripples around the spiral that fits best, and as a peak in the spectrum.',
  files: () => ({ 'synthetic-spiral.csv': { kind: 'pen', data: tremblingSpiral() } }),
  command: ['test', 'spiral', 'synthetic-spiral.csv'],
  truth: 'Loops 12.5 mm apart, with a tremor of 0.5 mm at 6 Hz.',
  expected: {
    results: [
      {
        loopWidth: { from: 12.3, to: 12.7 },
        tremorFrequencyHz: { from: 5.9, to: 6.1 },
        tremorAmplitude: { from: 0.48, to: 0.52 },
      },
    ],
  },
};
