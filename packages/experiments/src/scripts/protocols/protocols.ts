import { DuctusError, type Point, requireChoice, requirePositive } from '@ductus/core';
import { writeImage } from '@ductus/io-formats';
import { fittsPlan, type FittsPlanOptions } from '@ductus/kinematics/tests';
import { blankRaster, drawLine } from '../../sketch.js';
import type { ScriptSettings } from '../study/settings.js';

/** The ready protocols. */
export const PROTOCOLS = [
  'simple',
  'fitts',
  'pattern',
  'autokinetic',
  'light-calibration',
  'handwriting',
] as const;

/** Options of {@link protocolFiles}. */
export interface ProtocolFileOptions {
  /** The tablet's active area, which the display stands for. */
  areaMm: { width: number; height: number };
  /** For `fitts`, in mm. @defaultValue amplitudes of 20, 40, 80 and 160, widths of 5, 10 and 20 */
  plan?: Partial<FittsPlanOptions>;
  /** For `pattern`, in mm on the tablet. @defaultValue three waves */
  pattern?: readonly Point[];
  /** The longest recording. @defaultValue 10 minutes for `autokinetic`, and otherwise 1 minute */
  durationMs?: number;
}

type Files = Record<string, Uint8Array | string>;
type Protocol = { script: string[]; files?: Files; settings?: ScriptSettings };

const [LINES_PER_MM, DISPLAY_WIDTH] = [100, 1600];
const START_MM = 6;
const DARK = { background: '#000000', font: { color: '#808080', background: '#000000' } };

const displayOf = ({ areaMm }: ProtocolFileOptions): { width: number; height: number } => ({
  width: DISPLAY_WIDTH,
  height: Math.round((DISPLAY_WIDTH * areaMm.height) / areaMm.width),
});
const instruct = (text: string): string =>
  `WaitForKeyPressMsg(${text.replaceAll(',', '\\,')},-1,-1,FALSE)`;
const record = (suffix: string, draw: boolean, durationMs: number): string[] => [
  `MaxWritingDuration(${Math.round(durationMs)})`,
  `OpenRec(_${suffix},FALSE)`,
  `WriteUntilKeypress(${draw ? 'TRUE' : 'FALSE'})`,
  'CloseRec',
];
const csv = (heading: string, rows: number[][]): string =>
  [heading, ...rows.map((row) => row.join(',')), ''].join('\n');

function picture(
  options: ProtocolFileOptions,
  lines: (readonly Point[])[],
  color: string,
): Promise<Uint8Array> {
  const { width, height } = displayOf(options);
  const { areaMm } = options;
  if (
    !lines.flat().every(({ x, y }) => x >= 0 && y >= 0 && x <= areaMm.width && y <= areaMm.height)
  )
    throw new DuctusError(
      'invalid-argument',
      `The figure does not fit on a tablet of ${areaMm.width} x ${areaMm.height} mm; make it smaller.`,
    );
  const raster = blankRaster(width, height, '#FFFFFF');
  const scale = width / areaMm.width;
  for (const line of lines)
    drawLine(
      raster,
      line.map(({ x, y }) => ({ x: x * scale, y: y * scale })),
      3,
      color,
    );
  return writeImage(raster, { format: 'png' });
}

async function fitts(options: ProtocolFileOptions): Promise<Protocol> {
  const { amplitudes = [20, 40, 80, 160], widths = [5, 10, 20], ...rest } = options.plan ?? {};
  const plan = fittsPlan({ ...rest, amplitudes, widths });
  const [x, y] = [(options.areaMm.width - Math.max(...amplitudes)) / 2, options.areaMm.height / 2];
  const box = (middle: number, width: number, height: number): Point[] =>
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
      [-1, -1],
    ].map(([u, v]) => ({ x: middle + (u * width) / 2, y: y + (v * height) / 2 }));
  const files: Files = {};
  for (const { amplitude, width } of plan)
    files[`Stimuli/${amplitude}x${width}.png`] ??= await picture(
      options,
      [box(x, START_MM, START_MM), box(x + amplitude, width, y / 2)],
      '#404040',
    );
  files['Stimuli/trials.txt'] = plan
    .map(
      ({ trial, amplitude, width }) => `${String(trial).padStart(3, '0')}#${amplitude}x${width}\n`,
    )
    .join('');
  files['plan.csv'] = csv(
    'trial,block,amplitude,width',
    plan.map(({ trial, block, amplitude, width }) => [trial, block, amplitude, width]),
  );
  const start = [x - START_MM / 2, y - START_MM / 2, x + START_MM / 2, y + START_MM / 2].map((mm) =>
    Math.round(mm * LINES_PER_MM),
  );
  const script = [
    ...['LoadList(trials.txt)', 'PreloadPics(*.png,FALSE)'],
    instruct(
      'Draw one quick line from the square into the bar, and lift the pen there. Press a key.',
    ),
    ...[':Trial', 'GetElements(%L%)', ':Attempt', 'DisplayPic(%E2%.png,-1,0,0)'],
    ...[
      'OpenRec(_%E1%,FALSE)',
      'SetSafeRec(TRUE)',
      `WaitForTabZoneAt(${start.join(',')},TRUE,FALSE)`,
    ],
    ...[
      '; The stroke ends when the pen is lifted.',
      'WaitForTabZoneAt(0,0,0,0,TRUE,TRUE)',
      'CloseRec',
      'HidePicture',
    ],
    instruct('F2 repeats this stroke. Any other key keeps it.'),
    ...['JumpToIfKeyPressedIs(Repeat,F2)', 'LoopIfLabelIsBelow(Trial,%LCount%)', 'JumpTo(End)'],
    ...[':Repeat', 'SetSafeRec(FALSE)', 'JumpTo(Attempt)', ':End'],
  ];
  return { script, files };
}

async function pattern(options: ProtocolFileOptions): Promise<Protocol> {
  const { areaMm, durationMs = 60_000 } = options;
  const waves = Array.from({ length: 301 }, (_, i) => ({
    x: areaMm.width * (0.1 + (0.8 * i) / 300),
    y: areaMm.height * (0.5 - 0.2 * Math.sin((2 * Math.PI * i) / 100)),
  }));
  const points = options.pattern ?? waves;
  return {
    script: [
      instruct('Trace the green line without lifting the pen. A key starts, and another ends.'),
      'DisplayPic(pattern.png,-1,0,0)',
      ...record('pattern', true, durationMs),
    ],
    files: {
      'Stimuli/pattern.png': await picture(options, [points], '#00A000'),
      'pattern.csv': csv(
        'x_mm,y_mm',
        points.map(({ x, y }) => [+x.toFixed(3), +y.toFixed(3)]),
      ),
    },
  };
}

const MAKERS: Record<
  (typeof PROTOCOLS)[number],
  (options: ProtocolFileOptions) => Protocol | Promise<Protocol>
> = {
  fitts,
  pattern,
  simple: () => ({
    script: [
      '; The pictures and trigger zones are those of "simple" in study.json.',
      instruct('Write, then press the pen in the lower right corner. Press a key.'),
      'RecStandard',
    ],
    settings: { showZones: true },
  }),
  async autokinetic({ durationMs = 600_000 }) {
    const light = blankRaster(6, 6, '#000000');
    drawLine(light, [{ x: 3, y: 3 }], 6, '#FFFFFF');
    return {
      script: [
        instruct(
          'Put the pen on the middle of the tablet, and follow the light with it. Press a key.',
        ),
        'DisplayPic(light.png,-1,-1,-1)',
        ...record('autokinetic', false, durationMs),
      ],
      files: { 'Stimuli/light.png': await writeImage(light, { format: 'png' }) },
      settings: { ...DARK, toneOnLift: true },
    };
  },
  'light-calibration'() {
    const moves = [
      [70, 50],
      [70, 30],
      [30, 30],
      [30, 70],
      [50, 70],
      [50, 50],
    ].flatMap(([x, y]) => ['move', x, y, 8]);
    return {
      script: [
        instruct(
          'Put the pen on the middle of the tablet, and follow the light with it. Press a key.',
        ),
        'OpenRec(_calibration,FALSE)',
        'ShowLight(course.txt)',
        'CloseRec',
      ],
      files: {
        'Stimuli/course.txt': ['pospoint', 50, 50, 'start', ...moves, 'stop', ''].join('\n'),
      },
      settings: { ...DARK, toneOnLift: true },
    };
  },
  handwriting: ({ durationMs = 60_000 }) => ({
    script: [
      ...[
        instruct('Write a sentence in your usual hand. A key starts, and another ends.'),
        ...record('1_sentence', true, durationMs),
      ],
      ...[
        instruct('Write "ll" several times. A key starts, and another ends.'),
        ...record('2_ll', true, durationMs),
      ],
      ...[
        instruct('Make quick strokes up and down from the wrist. A key starts 5 seconds.'),
        ...record('3_wrist', true, 5000),
      ],
      ...[
        instruct('Make quick strokes with the fingers alone. A key starts 5 seconds.'),
        ...record('4_fingers', true, 5000),
      ],
      ...[
        instruct('Draw quick circles on top of each other. A key starts 5 seconds.'),
        ...record('5_circles', true, 5000),
      ],
    ],
  }),
};

/**
 * A ready study, as files by path: the script `<name>.txt`, its stimuli, its settings and what the analysis needs.
 *
 * @example
 * const files = memoryFiles(await protocolFiles('fitts', { areaMm: { width: 224, height: 148 } }));
 */
export async function protocolFiles(
  name: (typeof PROTOCOLS)[number],
  options: ProtocolFileOptions,
): Promise<Record<string, Uint8Array | string>> {
  const [width, height] = [options.areaMm.width, options.areaMm.height].map((mm) =>
    Math.round(LINES_PER_MM * requirePositive(mm, "A tablet's side")),
  );
  if (Math.max(width, height) > 65_535 || height > 5 * width)
    throw new DuctusError('invalid-argument', "Give the tablet's area in mm, each side up to 655.");
  const { script, files, settings } =
    await MAKERS[requireChoice(name, PROTOCOLS, 'The protocol')](options);
  const all = {
    version: 1,
    display: displayOf(options),
    tablet: { width, height, linesPerCm: 10 * LINES_PER_MM },
    ...settings,
  };
  return {
    [`${name}.txt`]: `${script.join('\r\n')}\r\n`,
    'study.json': `${JSON.stringify(all, null, 2)}\n`,
    ...files,
  };
}
