import { DuctusError, parseJson, type Warning } from '@ductus/core';
import { decodeText } from '@ductus/io-formats';
import { z } from 'zod';
import { parametersOf } from '../language/commands.js';
import { commandsOf, type Script } from '../language/parse.js';
import type { StudyFiles } from './files.js';

/** Two opposite corners, in either order: x1, y1, x2, y2. */
export type Corners = [number, number, number, number];

export const SETTINGS_FILE = 'study.json';
const LARGEST_STEP = 65_535;

const color = z.string().regex(/^#[\da-f]{6}$/i, 'must be a colour such as #FF8000');
const corners = z.tuple([z.number(), z.number(), z.number(), z.number()]);
const size = (most: number) => z.int().min(1).max(most);
const triggerZone = z.strictObject({
  use: z.boolean().default(true),
  zone: corners.optional(),
  picture: z.string().optional(),
});

const SETTINGS = z.strictObject({
  version: z.literal(1).default(1),
  display: z
    .strictObject({ width: size(8192), height: size(8192) })
    .default({ width: 1024, height: 768 }),
  tablet: z
    .strictObject({
      width: size(LARGEST_STEP),
      height: size(LARGEST_STEP),
      linesPerCm: z.number().positive().optional(),
      yUp: z.boolean().optional(),
    })
    .optional(),
  viewing: z
    .strictObject({
      widthMm: z.number().positive(),
      heightMm: z.number().positive(),
      distanceMm: z.number().positive(),
    })
    .optional(),
  background: color.default('#FFFFFF'),
  penColor: color.default('#000000'),
  penWidth: z.number().positive().default(2),
  font: z
    .strictObject({
      name: z.string().default('Arial'),
      sizePt: z.number().positive().default(20),
      color: color.default('#000000'),
      background: color.default('#FFFFFF'),
    })
    .prefault({}),
  startZone: corners.optional(),
  simple: z
    .strictObject({
      background: z.string().optional(),
      zone1: triggerZone.prefault({ use: false }),
      zone2: triggerZone.prefault({ use: false }),
      showOnStart: z.boolean().default(false),
      hideOnPress: z.boolean().default(false),
      endZone: corners.optional(),
      showTrace: z.boolean().default(true),
    })
    .prefault({}),
  showZones: z.boolean().default(false),
  recordAudio: z.boolean().default(false),
  toneOnLift: z.boolean().default(false),
});

/** What Eye and Pen keeps in its configuration panels. `study.json` holds the same. */
export type ScriptSettings = z.input<typeof SETTINGS>;
type Parsed = z.output<typeof SETTINGS>;
export type Settings = Parsed & { tablet: NonNullable<Parsed['tablet']> };

/** The tablet zones that a script spells out, by line. */
export function zonesIn(script: Script): { line: number; corners: Corners }[] {
  return commandsOf(script)
    .filter(({ command }) => /TabZone(At)?$|SetPicsZones|RecNewAll/.test(command))
    .flatMap(({ command, args, line }) =>
      parametersOf(command).flatMap(({ name }, i) =>
        name === 'X1' ? [{ line, corners: args.slice(i, i + 4).map(Number) as Corners }] : [],
      ),
    )
    .filter((zone) => zone.corners.every(Number.isFinite));
}

async function storedSettings(files: StudyFiles): Promise<object> {
  if (!(await files.list('')).includes(SETTINGS_FILE)) return {};
  const { text } = decodeText(await files.read(SETTINGS_FILE));
  try {
    return parseJson(text) as object;
  } catch (thrown) {
    throw (thrown as DuctusError).inFile(SETTINGS_FILE);
  }
}

/** The study's settings under those given. Without a tablet, one of the display's shape holds every zone. */
export async function settingsFor(
  script: Script,
  files: StudyFiles,
  given: ScriptSettings = {},
): Promise<{ settings: Settings; warnings: Warning[] }> {
  const set = Object.entries(given).filter(([, value]) => value !== undefined);
  const parsed = SETTINGS.safeParse({
    ...(await storedSettings(files)),
    ...Object.fromEntries(set),
  });
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    throw new DuctusError('invalid-argument', `Setting ${path.join('.')}: ${message}.`);
  }
  const { display, tablet, simple, startZone } = parsed.data;
  if (tablet) return { settings: { ...parsed.data, tablet }, warnings: [] };
  const zones = [
    ...zonesIn(script).map((zone) => zone.corners),
    ...[startZone, simple.endZone, simple.zone1.zone, simple.zone2.zone].filter((zone) => !!zone),
  ];
  const needed = zones.reduce(
    (most, [x1, y1, x2, y2]) =>
      Math.max(most, Math.max(x1, x2) / display.width, Math.max(y1, y2) / display.height),
    10,
  );
  const steps = Math.min(needed, LARGEST_STEP / Math.max(display.width, display.height));
  const [width, height] = [display.width, display.height].map((side) => Math.round(side * steps));
  const message = `No tablet is set, so the display counts as ${width} x ${height} tablet units of unknown size. Set "tablet" in ${SETTINGS_FILE} to put zones where they were and to record in mm.`;
  return {
    settings: { ...parsed.data, tablet: { width, height } },
    warnings: [{ code: 'no-tablet', message }],
  };
}
