import { houseLog } from '../../whiteboard.js';
import type { Stop } from '../stop.js';

export const stop: Stop = {
  title: 'How do two people take turns at one drawing?',
  explanation:
    'Partners who can only draw to each other soon agree on signs and on turns. The log of their shared whiteboard shows who drew what and when, how long both drew at once, and how complex the picture became.',
  files: () => ({ 'synthetic-house-R1-1-0': houseLog() }),
  command: ['whiteboard', 'stats', 'synthetic-house-R1-1-0'],
  truth:
    'Three lines and an erasure by one partner and two lines by the other, with 800 ms of drawing at once.',
  expected: {
    results: [
      {
        local: { lines: 3, erasures: 1 },
        remote: { lines: 2 },
        overlap: { all: { durationMs: 800 } },
      },
    ],
  },
};
