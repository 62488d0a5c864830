import { firedBullet } from '../../bullets.js';
import type { Stop } from '../stop.js';

const FOLDER = 'synthetic-archive';
const GUNS = [1, 2, 3, 4, 5];
const BULLETS = [
  ['Q1', { barrel: 3, shot: 9, turn: 1 }] as const,
  ...GUNS.map((gun) => [`K${gun}`, { barrel: gun, shot: gun }] as const),
];
const archive = (...words: string[]): string[] => ['archive', ...words, '--archive', FOLDER];

export const stop: Stop = {
  title: 'Is this gun in the archive?',
  explanation:
    'An archive keeps each original under its checksum, and records who did what. Here five test bullets and one from a scene are entered, analysed and searched. The same commands run on a PostgreSQL server, with workers on many machines.',
  files: () =>
    Object.fromEntries(
      BULLETS.flatMap(([name, options]) =>
        firedBullet(options).map((data, i) => [
          `synthetic-scans/${name}/land-${i + 1}.x3p`,
          { kind: 'surface', data },
        ]),
      ),
    ),
  before: {
    makes: FOLDER,
    commands: [
      archive('init', '--no-password'),
      archive('case', 'test-fires'),
      archive('add', 'test-fires', ...GUNS.map((gun) => `synthetic-scans/K${gun}`)),
      archive('case', 'scene'),
      archive('add', 'scene', 'synthetic-scans/Q1'),
      archive('analyse', 'ballistic-marks', 'test-fires', 'scene'),
    ],
  },
  command: archive('search', 'scene/Q1'),
  truth: 'Q1 and K3 came from one barrel.',
  expected: {
    candidates: GUNS.map((_, i) =>
      i === 0
        ? { item: { name: 'K3' }, score: { from: 0.7, to: 1 } }
        : { score: { from: 0, to: 0.35 } },
    ),
  },
};
