/** Keeps costly values from one run to the next, so that a change of one setting redoes little. */
export class Memo {
  readonly #kept = new Map<unknown, { key: unknown[]; value: unknown }>();
  readonly #used = new Set<unknown>();

  /** Makes a value, or reuses the last one of this name while each part of the key is the same. */
  async keep<Value>(
    name: unknown,
    key: unknown[],
    make: () => Value | Promise<Value>,
  ): Promise<Value> {
    this.#used.add(name);
    const old = this.#kept.get(name);
    if (old?.key.length === key.length && old.key.every((part, i) => part === key[i]))
      return old.value as Value;
    const value = await make();
    this.#kept.set(name, { key, value });
    return value;
  }

  /** Frees what has not been asked for since the last call. */
  tidy(): void {
    for (const name of this.#kept.keys()) if (!this.#used.has(name)) this.#kept.delete(name);
    this.#used.clear();
  }
}
