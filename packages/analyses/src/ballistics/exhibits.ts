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
  rotateSurface,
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
  rotateDeg: choice([90, 180, 270], 'turn every bullet scan counter-clockwise first'),
  fragment: toggle('a folder need not hold all of its bullet’s lands'),
};

/** A bullet with the scans that it was measured on. */
export type ReadBullet = NamedBullet & { exhibit: Bullet };

/** Reads scans of bullets and cases, with the examiner's corrections. */
export class ExhibitReader {
  private constructor(
    private readonly settings: { rotateDeg?: number; fragment?: boolean },
    private readonly corrections: Map<string, ScanCorrection>,
    private readonly work: Workspace,
  ) {}

  /** A correction names its scan by path. A scan that was given within a bullet is `BULLET/NAME`. */
  static async open(
    exhibits: InputFile[],
    given: { corrections?: InputFile; rotateDeg?: number; fragment?: boolean },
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

  async #fromLands(folder: InputFile): Promise<ReadBullet> {
    const { name } = folder;
    const files = await folder.entries(/\.x3p$/i);
    if (files.length === 0)
      throw new DuctusError('empty-input', 'This folder holds no .x3p land scans.', { file: name });
    const scans: Surface[] = [];
    for (const file of files) scans.push(await file.read('surface'));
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
      const turned = scans.map((scan, i) =>
        options[i].rotateDeg ? rotateSurface(scan, { angleDeg: options[i].rotateDeg }) : scan,
      );
      return { name, exhibit, signatures: landsOf(exhibit), lands, scans: turned };
    });
  }

  /** A folder of land scans in order, or one unrolled scan. */
  async bullet(input: InputFile): Promise<ReadBullet> {
    if ((await input.stat()) === 'folder') {
      const bullet = await this.#fromLands(input);
      this.work.warn(bullet.exhibit.warnings);
      return bullet;
    }
    const exhibit = await input.analyse(async () =>
      bulletFromUnrolled(await input.read('surface'), this.#optionsFor(input.name)),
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
