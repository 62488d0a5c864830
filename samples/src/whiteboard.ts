type Line = [
  who: 'local' | 'remote',
  color: string,
  startMs: number,
  endMs: number,
  corners: number[][],
];

const START_MS = Date.UTC(2026, 0, 1);
const sun = Array.from({ length: 25 }, (_, i) => [
  650 + 50 * Math.cos((i * Math.PI) / 12),
  120 + 50 * Math.sin((i * Math.PI) / 12),
]);

const LINES: Line[] = [
  [
    'local',
    'black',
    1500,
    4500,
    [
      [200, 300],
      [200, 540],
      [500, 540],
      [500, 300],
      [200, 300],
    ],
  ],
  [
    'local',
    'red',
    5000,
    7000,
    [
      [190, 300],
      [350, 180],
      [510, 300],
    ],
  ],
  ['remote', 'orange', 6200, 8200, sun],
  [
    'remote',
    'blue',
    9000,
    10_200,
    [
      [320, 540],
      [320, 420],
      [380, 420],
      [380, 540],
    ],
  ],
  [
    'local',
    'green',
    11_000,
    11_600,
    [
      [560, 540],
      [700, 540],
    ],
  ],
  [
    'local',
    'white',
    12_500,
    13_500,
    [
      [630, 540],
      [710, 540],
    ],
  ],
];

/** A synthetic Pigeon log of a house: the first line begins after 1,500 ms, and the two pens overlap once, for 800 ms. */
export function houseLog(): string {
  const records = LINES.map(
    ([who, color, startMs, endMs, corners]) =>
      `FreeLine 200 ${START_MS + startMs} ${START_MS + endMs} ${who} ${color} ${corners.map((corner) => corner.map(Math.round)).join(' ')}`,
  );
  const heading = [
    '# draw 200',
    `# ${START_MS} Thu Jan 01 00:00:00 GMT 2026`,
    '# synthetic',
    '# OPTIONS: eraserWidth=16',
  ];
  return [...heading, `Started 200 ${START_MS} ${START_MS} local`, ...records, ''].join('\n');
}
