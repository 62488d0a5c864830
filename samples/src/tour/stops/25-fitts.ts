import { aimingTable } from '../../motor.js';
import type { Stop } from '../stop.js';

export const stop: Stop = {
  title: 'How fast can this hand aim?',
  explanation:
    'By Fitts’s law, the time to hit a target grows in step with its difficulty, which rises with distance and falls with width. The slope of the line is a measure of motor skill.',
  files: () => ({ 'synthetic-aiming.csv': { kind: 'table', data: aimingTable() } }),
  command: ['fitts', 'synthetic-aiming.csv'],
  truth: '50 ms plus 100 ms per bit, with 12 ms of noise.',
  expected: { interceptMs: { from: 30, to: 70 }, slopeMsPerBit: { from: 95, to: 105 } },
};
