import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import {
  type Bullet,
  bulletFromLands,
  bulletFromUnrolled,
  type CartridgeCase,
  caseFromScan,
  type CaseOptions,
  isUnrolled,
  type LandOptions,
  landsOf,
  rotateSurface,
  type UnrolledOptions,
} from '@ductus/ballistic-match';
import type { NamedBullet } from '@ductus/ballistic-match/report';
import { DuctusError, type Surface } from '@ductus/core';
import { Option } from 'commander';
import type { Context } from '../cli/command.js';
import { about, filesIn, load, loadText } from '../cli/files.js';

/** The flags of every command that reads bullets or cases. */
export interface ExhibitFlags {
  rotate?: string;
  corrections?: string;
  fragment?: boolean;
}

export const CORRECTIONS_FLAG = new Option(
  '--corrections <json>',
  'regions, shoulders, bands and bad areas set by hand, for each scan by name',
);
export const BULLET_FLAGS = [
  CORRECTIONS_FLAG,
  new Option('--rotate <degrees>', 'turn every bullet scan counter-clockwise first').choices([
    '90',
    '180',
    '270',
  ]),
  new Option('--fragment', 'a folder need not hold all of its bullet’s lands'),
];

type Correction = LandOptions & UnrolledOptions & CaseOptions;

/** The report draws this many of the best pairs. */
export const DRAWN_PAIRS = 3;

export type ReadBullet = NamedBullet & { exhibit: Bullet };

/** Reads scans of bullets and cases, with the examiner's corrections. */
export interface ExhibitReader {
  /** A folder of land scans in order, or one unrolled scan. */
  bullet(path: string): Promise<ReadBullet>;
  case(path: string): Promise<CartridgeCase>;
  /** Either: a folder or a long, narrow scan is a bullet. */
  any(path: string): Promise<Bullet | CartridgeCase>;
}

async function correctionsIn(file: string, context: Context): Promise<Map<string, Correction>> {
  const text = await loadText(file, {}, context);
  let parsed: { version?: unknown; scans?: Record<string, Correction> } | null;
  try {
    parsed = JSON.parse(text) as typeof parsed;
  } catch (cause) {
    throw new DuctusError('damaged-file', 'This is not valid JSON.', { file, cause });
  }
  if (parsed?.version !== 1 || !parsed.scans)
    throw new DuctusError(
      'unsupported',
      'Corrections need the form {"version": 1, "scans": {"<file>": {...}}}.',
      { file },
    );
  for (const path of Object.keys(parsed.scans)) await about(path, () => stat(path));
  return new Map(
    Object.entries(parsed.scans).map(([path, correction]) => [resolve(path), correction]),
  );
}

export async function exhibitReader(flags: ExhibitFlags, context: Context): Promise<ExhibitReader> {
  const corrections =
    flags.corrections === undefined ? undefined : await correctionsIn(flags.corrections, context);
  const optionsFor = (path: string): Correction => ({
    rotateDeg: Number(flags.rotate ?? 0),
    ...corrections?.get(resolve(path)),
  });
  const scanAt = (path: string): Promise<Surface> => load(path, 'surface', {}, context);
  const isFolder = async (path: string): Promise<boolean> =>
    (await about(path, () => stat(path))).isDirectory();
  const reader: ExhibitReader = {
    async bullet(name) {
      if (!(await isFolder(name))) {
        const exhibit = await about(name, async () =>
          bulletFromUnrolled(await scanAt(name), optionsFor(name)),
        );
        context.warn(exhibit.warnings, name);
        return { name, exhibit, signatures: landsOf(exhibit) };
      }
      const names = await filesIn(name, /\.x3p$/i);
      if (names.length === 0)
        throw new DuctusError('empty-input', 'This folder holds no .x3p land scans.', {
          file: name,
        });
      const scans: Surface[] = [];
      for (const file of names) scans.push(await scanAt(file));
      const options = names.map(optionsFor);
      const { lands, ...exhibit } = bulletFromLands(scans, {
        names,
        lands: options,
        fragment: flags.fragment,
      });
      context.warn(exhibit.warnings);
      // The split view draws from the scans as they were measured.
      return {
        name,
        exhibit,
        signatures: landsOf(exhibit),
        lands,
        scans: scans.map((scan, i) =>
          options[i].rotateDeg ? rotateSurface(scan, { angleDeg: options[i].rotateDeg }) : scan,
        ),
      };
    },
    case: (path) => about(path, async () => caseFromScan(await scanAt(path), optionsFor(path))),
    any: async (path) =>
      (await isFolder(path)) || isUnrolled(await scanAt(path))
        ? (await reader.bullet(path)).exhibit
        : reader.case(path),
  };
  return reader;
}
