import { DuctusError } from '@ductus/core';
import { decodeText } from '@ductus/io-formats';
import type { StudyFiles } from './files.js';

export type FolderKind = 'stimuli' | 'data' | 'models' | 'scripts';

/** Marks a path that runs from the top of the study, as those of `%PData%` and its like do. */
const TOP = 'study:\\';
const ABSOLUTE = /^([a-z]:|[\\/])/i;
/** Browsers show no metafiles and few AVI codecs; a converted copy beside such a file stands in. */
const STAND_INS: [RegExp, string[]][] = [
  [/\.(wmf|emf|tiff?)$/i, ['.png']],
  [/\.avi$/i, ['.webm', '.mp4']],
];

const folded = (name: string): string => name.normalize().toLowerCase();
export const folderOf = (path: string): string => path.replace(/\/?[^/]*$/, '');
export const nameOf = (path: string): string => path.replace(/^.*[\\/]/, '');
export const joined = (...parts: string[]): string => parts.filter(Boolean).join('/');
export const withExtension = (name: string, extension: string): string =>
  name.toLowerCase().endsWith(extension) ? name : name + extension;

export function jokerPattern(pattern: string): RegExp {
  const source = (pattern === '*.*' ? '*' : pattern)
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  return new RegExp(`^${source}$`, 'i');
}

/** The steps of a path taken from a folder, or `undefined` if it leaves the study. */
function stepsOf(base: string, path: string): string[] | undefined {
  const steps: string[] = [];
  for (const step of `${base}/${path}`.split(/[\\/]/)) {
    if (step === '..' && steps.pop() === undefined) return undefined;
    if (!['', '.', '..'].includes(step)) steps.push(step);
  }
  return steps;
}

/** Finds a script's Windows paths among a study's files, whatever their case, and nowhere else. */
export class Folders {
  /** Where each kind of file is looked for, in order. */
  private readonly bases: Record<FolderKind, string[]>;
  private readonly listings = new Map<string, Promise<string[]>>();

  private constructor(
    readonly files: StudyFiles,
    script: string,
    private readonly encoding?: string,
  ) {
    const beside = folderOf(script);
    this.bases = {
      stimuli: ['Stimuli', beside],
      models: ['Models', 'Model', beside],
      data: ['Data'],
      scripts: [beside],
    };
  }

  static async of(files: StudyFiles, script: string, encoding?: string): Promise<Folders> {
    const folders = new Folders(files, script, encoding);
    for (const kind of ['stimuli', 'models'] as const) {
      const first = await folders.find('.', kind, '/');
      if (first !== undefined) folders.bases[kind].unshift(first);
    }
    folders.bases.data = [(await folders.existing(['Data'], '/')) ?? 'Data'];
    return folders;
  }

  /** Drops what is known of the folders' contents, after a write. */
  forget(): void {
    this.listings.clear();
  }

  private list(folder: string): Promise<string[]> {
    const listing = this.listings.get(folder) ?? this.files.list(folder);
    this.listings.set(folder, listing);
    return listing;
  }

  private async existing(steps: string[], ending: '' | '/'): Promise<string | undefined> {
    let path = '';
    for (const [i, step] of steps.entries()) {
      const wanted = step + (i < steps.length - 1 ? '/' : ending);
      const names = await this.list(path);
      const name = names.includes(wanted)
        ? wanted
        : names.find((each) => folded(each) === folded(wanted));
      if (name === undefined) return undefined;
      path = joined(path, name.replace(/\/$/, ''));
    }
    return steps.length > 0 || ending ? path : undefined;
  }

  /** A path from another machine, such as `C:\Lab\Stimuli\a.bmp`, is tried by its endings, longest first. */
  private candidates(path: string, kind: FolderKind): string[][] {
    const bases = this.bases[kind];
    let found = bases.map((base) => stepsOf(base, path));
    if (path.startsWith(TOP)) found = [stepsOf('', path.slice(TOP.length))];
    else if (ABSOLUTE.test(path)) {
      const steps = stepsOf('', path.replace(/^[a-z]:/i, '')) ?? [];
      found = steps.flatMap((_, i) =>
        ['', bases[0]].map((base) => stepsOf(base, steps.slice(i).join('/'))),
      );
    }
    const inside = found.filter((steps) => steps !== undefined);
    if (inside.length > 0) return inside;
    throw new DuctusError('invalid-argument', `"${path}" leads outside the study's folder.`);
  }

  async find(path: string, kind: FolderKind, ending: '' | '/' = ''): Promise<string | undefined> {
    const [pattern, others = []] = STAND_INS.find(([each]) => each.test(path)) ?? [];
    for (const name of [...others.map((other) => path.replace(pattern ?? '', other)), path]) {
      for (const steps of this.candidates(name, kind)) {
        const found = await this.existing(steps, ending);
        if (found !== undefined) return found;
      }
    }
    return undefined;
  }

  async require(path: string, kind: FolderKind, ending: '' | '/' = ''): Promise<string> {
    const found = await this.find(path, kind, ending);
    if (found !== undefined) return found;
    const where = ABSOLUTE.test(path) ? '' : this.bases[kind][0];
    throw new DuctusError(
      'file-unavailable',
      `Cannot find the ${ending ? 'folder' : 'file'} "${path.replace(TOP, '')}" in ${where || "the study's folder"}.`,
    );
  }

  /** The files that match a name with `*` and `?` in its last part. There must be some. */
  async matching(path: string, kind: FolderKind): Promise<string[]> {
    if (!/[*?]/.test(path)) return [await this.require(path, kind)];
    const pattern = jokerPattern(nameOf(path));
    const folder = await this.require(path.replace(/[^\\/]*$/, '') || '.', kind, '/');
    const names = (await this.list(folder)).filter((n) => !n.endsWith('/') && pattern.test(n));
    if (names.length > 0) return names.sort().map((name) => joined(folder, name));
    throw new DuctusError('file-unavailable', `No file matches "${path.replace(TOP, '')}".`);
  }

  /** Where to write a file or make a folder, keeping the case of what is there. */
  async target(path: string, kind: FolderKind): Promise<string> {
    const candidates = this.candidates(path, kind);
    let steps = candidates[0];
    if (ABSOLUTE.test(path)) {
      steps = candidates[candidates.length - 1];
      for (const each of candidates.toReversed())
        if (each.length > 1 && (await this.existing(each.slice(0, -1), '/'))) steps = each;
    }
    const folder = (await this.existing(steps.slice(0, -1), '/')) ?? steps.slice(0, -1).join('/');
    return (await this.existing(steps, '')) ?? joined(folder, steps.at(-1) ?? '');
  }

  /** Recordings stay within Data, whatever folder the script names. */
  async change(kind: FolderKind, path: string): Promise<string> {
    if (kind !== 'data') return (this.bases[kind] = [await this.require(path, kind, '/')])[0];
    const [data] = this.bases.data[0].split('/');
    const steps = ABSOLUTE.test(path)
      ? (stepsOf('', path.replace(/^[a-z]:/i, '')) ?? [])
      : this.candidates(path, kind)[0];
    const at = steps.map(folded).lastIndexOf('data');
    this.bases.data = [joined(data, ...(at < 0 ? steps.slice(-1) : steps.slice(at + 1)))];
    return this.bases.data[0];
  }

  /** The folder in use, as a script would write it. */
  keyword(kind: FolderKind): string {
    return this.fromTop(this.bases[kind][0] && `${this.bases[kind][0]}/`);
  }

  /** A path within the study, written so that it is found whichever folder is in use. */
  fromTop(path: string): string {
    return TOP + path.replaceAll('/', '\\');
  }

  async text(path: string, kind: FolderKind = 'stimuli'): Promise<string> {
    const bytes = await this.files.read(await this.require(path, kind));
    return decodeText(bytes, { encoding: this.encoding }).text;
  }

  /** A list file's lines, without the blank ones. */
  async lines(path: string): Promise<string[]> {
    return (await this.text(path)).split('\n').filter((line) => line.trim() !== '');
  }
}
