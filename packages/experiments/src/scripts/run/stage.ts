import type { Point } from '@ductus/core';
import type { Folders } from '../study/folders.js';
import type { Settings } from '../study/settings.js';
import type { Font, Scene, ScriptHost, Size, Stimulus } from './host.js';
import type { LogEntry } from './journal.js';

type Note = [event: string, ...values: LogEntry['values']];
export type Picture = Extract<Stimulus, { kind: 'picture' }>;

const GONE: Partial<Record<Stimulus['kind'], string>> = {
  picture: 'PictureHidden',
  message: 'MessageHidden',
  text: 'TextHidden',
};

/**
 * The display. A change is logged with the time of the frame that shows it. What is hidden waits for
 * the next change, so that one stimulus follows another without a blank frame.
 */
export class Stage {
  readonly scene: Scene;
  font: Font;
  /** The ink of a closed recording stays, for SaveScreenToBMP, until something else is shown. */
  inkIsStale = false;
  private readonly loaded = new Map<string, Size>();
  private notes: Note[] = [];
  private isChanged = false;

  constructor(
    private readonly host: ScriptHost,
    private readonly folders: Folders,
    settings: Settings,
    private readonly logAt: (timeMs: number, ...note: Note) => void,
  ) {
    const { display, background, font } = settings;
    this.scene = { ...display, background, stimuli: [], ink: [], outlines: [] };
    this.font = font;
  }

  change(...notes: Note[]): void {
    this.isChanged = true;
    this.notes.push(...notes);
  }

  /** Shows what has changed, and gives its onset. */
  async present(): Promise<number> {
    if (!this.isChanged) return this.host.now();
    const { notes } = this;
    [this.notes, this.isChanged] = [[], false];
    const onsetMs = await this.host.show(this.scene);
    for (const note of notes) this.logAt(onsetMs, ...note);
    return onsetMs;
  }

  clearInk(): void {
    if (this.scene.ink.length > 0) this.change();
    [this.scene.ink, this.inkIsStale] = [[], false];
  }

  /** Shows a stimulus, in place of any of its kind that it would overwrite. */
  show(stimulus: Stimulus, ...notes: Note[]): Promise<number> {
    if (this.inkIsStale) this.clearInk();
    const isReplaced = (old: Stimulus): boolean =>
      (old.kind === 'text' && stimulus.kind === 'text') ||
      (old.kind === 'message' && stimulus.kind === 'message' && old.y === stimulus.y) ||
      JSON.stringify(old) === JSON.stringify(stimulus);
    this.scene.stimuli = [...this.scene.stimuli.filter((old) => !isReplaced(old)), stimulus];
    this.change(...notes);
    return this.present();
  }

  remove(stimulus: Stimulus | undefined, ...notes: Note[]): void {
    if (!stimulus || !this.scene.stimuli.includes(stimulus)) return;
    this.scene.stimuli = this.scene.stimuli.filter((each) => each !== stimulus);
    this.change(...notes);
  }

  /** Takes away one stimulus, or all of a kind. The light sensor's patch goes with a picture. */
  hide(what: Stimulus | Stimulus['kind']): void {
    const kind = typeof what === 'string' ? what : what.kind;
    const found = this.scene.stimuli.filter((each) => each === what || each.kind === what);
    for (const stimulus of found) this.remove(stimulus);
    if (found.length > 0 && GONE[kind]) this.change([GONE[kind]]);
    if (kind === 'picture') this.hide('patch');
  }

  /** A position of -1 is the centre. */
  place(size: Size, x: number, y: number): Point & Size {
    return {
      ...size,
      x: x === -1 ? Math.round((this.scene.width - size.width) / 2) : x,
      y: y === -1 ? Math.round((this.scene.height - size.height) / 2) : y,
    };
  }

  async load(kind: 'picture' | 'sound' | 'video', file: string): Promise<Size & { path: string }> {
    const path = await this.folders.require(file, 'stimuli');
    let size = this.loaded.get(path);
    if (!size) {
      // Loading takes time, which must not lengthen the last stimulus.
      await this.present();
      size = await this.host.load(kind, path, await this.folders.files.read(path));
      this.loaded.set(path, size);
    }
    return { ...size, path };
  }

  async picture(file: string, x: number, y: number): Promise<Picture> {
    const { path, ...size } = await this.load('picture', file);
    return { kind: 'picture', path, ...this.place(size, x, y) };
  }

  /** A file that has been rewritten must be read again. */
  forget(path: string): void {
    this.loaded.delete(path);
  }

  unloadPictures(kept: (string | undefined)[]): void {
    const shown = this.scene.stimuli.map((stimulus) => 'path' in stimulus && stimulus.path);
    for (const [path, { width }] of this.loaded) {
      if (width === 0 || shown.includes(path) || kept.includes(path)) continue;
      this.loaded.delete(path);
      this.host.unload(path);
    }
  }
}
