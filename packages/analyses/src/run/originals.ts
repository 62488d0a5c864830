import type { Storage } from './storage.js';

/** Knows which files are inputs, so that none is replaced before a copy of it is safe. */
export class Originals {
  /** What each input is on its disk. It is looked up when the first output turns out to exist. */
  readonly #ids = new Map<string, string | undefined>();
  readonly #copies = new Map<string, string>();

  constructor(readonly storage: Storage) {}

  add(path: string): void {
    if (!this.#ids.has(path)) this.#ids.set(path, undefined);
  }

  /** Where an input's original bytes now lie. */
  sourceOf(path: string): string {
    return this.#copies.get(path) ?? path;
  }

  /** If an output is an input, by any path or link, copies it and returns the copy's path. */
  async keep(output: string): Promise<string | undefined> {
    const { fileId, keepCopy } = this.storage;
    const id = await fileId?.(output);
    if (id === undefined || !fileId || !keepCopy) return undefined;
    for (const [path, known] of this.#ids) this.#ids.set(path, known ?? (await fileId(path)));
    const same = [...this.#ids.keys()].filter(
      (path) => this.#ids.get(path) === id && !this.#copies.has(path),
    );
    if (same.length === 0) return undefined;
    const copy = await keepCopy(output);
    for (const path of same) this.#copies.set(path, copy);
    return copy;
  }
}
