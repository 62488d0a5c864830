import {
  type Bullet,
  bulletFromLands,
  bulletFromUnrolled,
  type CartridgeCase,
  caseFromScan,
  type ExhibitIndex,
  readIndex,
  isUnrolled,
  landsOf,
  parseCorrections,
  turnedBy,
  type ScanCorrection,
} from '@ductus/ballistic-match';
import type { NamedBullet } from '@ductus/ballistic-match/report';
import { DuctusError, type Surface } from '@ductus/core';
import { optionalFile } from '../definition/files.js';
import { choice, toggle } from '../definition/settings.js';
import type { InputFile } from '../run/input-file.js';
import type { Workspace } from '../run/workspace.js';

/** A report draws this many of the best pairs. */
export const DRAWN_PAIRS = 3;

export const CORRECTIONS = optionalFile(
  'text',
  'regions, shoulders, bands and bad areas set by hand, for each scan by name',
  { form: 'json' },
);

export const BULLET_SETTINGS = {
  rotateDeg: choice(
    [90, 180, 270],
    'turn every bullet scan counter-clockwise first; how each lies is found without it',
  ),
  scanUnit: choice(
    ['mm', 'um', 'nm'],
    "the unit of a bullet scan's numbers, if its writer did not use the format's metres",
  ),
  fragment: toggle('a folder need not hold all of its bullet’s lands'),
};

type ScanUnit = keyof typeof METRES;
const METRES = { mm: 1e-3, um: 1e-6, nm: 1e-9 };
/** A step or a height above this many µm cannot be meant as metres. Some writers give the one in metres and the other not. */
const IMPLAUSIBLE_UM = { step: 100, height: 30_000 };

/** A bullet with the scans that it was measured on. */
export type ReadBullet = NamedBullet & { exhibit: Bullet; files?: (string | undefined)[] };

/** Reads scans of bullets and cases, with the examiner's corrections. */
export class ExhibitReader {
  private constructor(
    private readonly settings: { rotateDeg?: number; fragment?: boolean; scanUnit?: ScanUnit },
    private readonly corrections: Map<string, ScanCorrection>,
    private readonly work: Workspace,
  ) {}

  /** A correction names its scan by path. A scan that was given within a bullet is `BULLET/NAME`. */
  static async open(
    exhibits: InputFile[],
    given: { corrections?: InputFile; rotateDeg?: number; fragment?: boolean; scanUnit?: ScanUnit },
    work: Workspace,
  ): Promise<ExhibitReader> {
    const { identity, join, stat } = work.storage;
    const scans = Object.entries((await given.corrections?.parse(parseCorrections))?.scans ?? {});
    const atHand = new Set(exhibits.map(({ name }) => identity(name)));
    for (const [path] of scans) {
      if (
        !atHand.has(identity(path)) &&
        !atHand.has(identity(join(path, '..'))) &&
        !(await stat(path))
      )
        throw new DuctusError(
          'file-unavailable',
          'The corrections name this scan, but there is no such file.',
          { file: path },
        );
    }
    return new ExhibitReader(
      given,
      new Map(scans.map(([path, correction]) => [identity(path), correction])),
      work,
    );
  }

  #optionsFor(...path: string[]): ScanCorrection {
    const { identity, join } = this.work.storage;
    return {
      rotateDeg: this.settings.rotateDeg ?? 0,
      ...this.corrections.get(identity(join(...path))),
    };
  }

  async #scan(file: InputFile): Promise<Surface> {
    const scan = await file.read('surface');
    const { scanUnit } = this.settings;
    if (!scanUnit) return scan;
    const across = scan.spacingXUm > IMPLAUSIBLE_UM.step ? METRES[scanUnit] : 1;
    const up = scan.heightsUm.some((height) => Math.abs(height) > IMPLAUSIBLE_UM.height)
      ? METRES[scanUnit]
      : 1;
    if (across === 1 && up === 1)
      this.work.warnUnused(['scanUnit'], `does not fit ${file.name}, which is in metres`);
    return {
      ...scan,
      spacingXUm: scan.spacingXUm * across,
      spacingYUm: scan.spacingYUm * across,
      heightsUm: scan.heightsUm.map((height) => height * up),
    };
  }

  async #fromLands(folder: InputFile): Promise<ReadBullet> {
    const { name } = folder;
    const files = await folder.entries(/\.x3p$/i);
    if (files.length === 0)
      throw new DuctusError('empty-input', 'This folder holds no .x3p land scans.', { file: name });
    const scans: Surface[] = [];
    for (const file of files) scans.push(await this.#scan(file));
    const options = files.map((file) =>
      folder.source.given.files
        ? this.#optionsFor(name, file.baseName)
        : this.#optionsFor(file.name),
    );
    const { fragment } = this.settings;
    return this.work.keep(`bullet ${name}`, [...scans, JSON.stringify(options), fragment], () => {
      const { lands, ...exhibit } = bulletFromLands(scans, {
        names: files.map((file) => file.name),
        lands: options,
        fragment,
      });
      // The split view draws from the scans as they were measured.
      const turned = exhibit.scans.map(
        (scan, land) => scan && turnedBy(scans[scan.index], lands[land]?.turnedDeg ?? 0),
      );
      const reversed = exhibit.scans.map((scan) => scan?.reversed ?? false);
      const names = exhibit.scans.map((scan) => scan && files[scan.index].baseName);
      return {
        name,
        exhibit,
        signatures: landsOf(exhibit),
        lands,
        scans: turned,
        reversed,
        files: names,
      };
    });
  }

  /** A folder of land scans in order, or one unrolled scan. */
  async bullet(input: InputFile): Promise<ReadBullet> {
    if ((await input.stat()) === 'folder') {
      const bullet = await this.#fromLands(input);
      for (const warning of bullet.exhibit.warnings)
        this.work.warn([warning], warning.code === 'land-skipped' ? undefined : input.name);
      return bullet;
    }
    const exhibit = await input.analyse(async () =>
      bulletFromUnrolled(await this.#scan(input), this.#optionsFor(input.name)),
    );
    return { name: input.name, exhibit, signatures: landsOf(exhibit) };
  }

  async case(input: InputFile): Promise<CartridgeCase> {
    const scan = await input.read('surface');
    const options = this.#optionsFor(input.name);
    return input.analyse(() =>
      this.work.keep(scan, [JSON.stringify(options)], () => caseFromScan(scan, options)),
    );
  }

  /** Either: a folder or a long, narrow scan is a bullet. */
  async any(input: InputFile): Promise<Bullet | CartridgeCase> {
    if ((await input.stat()) === 'folder' || isUnrolled(await input.read('surface')))
      return (await this.bullet(input)).exhibit;
    this.work.warnUnused(
      Object.keys(BULLET_SETTINGS),
      `applies to bullets, and ${input.name} is a case`,
    );
    return this.case(input);
  }
}

export const readIndexFile = (file: InputFile): Promise<ExhibitIndex> =>
  file.about(async () => readIndex(await file.bytes()));
