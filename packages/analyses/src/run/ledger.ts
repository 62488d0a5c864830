import type { Reading } from '../definition/reading.js';

/** A file that a run has read. */
export interface HashedInput {
  role?: string;
  name: string;
  size: number;
  /** Absent in a page that is served by neither HTTPS nor localhost. */
  sha256?: string;
}

/** What a ledger holds, as plain data. */
export interface LedgerEntries {
  inputs: HashedInput[];
  /** Each reading option that was looked at, with its file. */
  used: [file: string, option: string][];
}

/** Notes which files a run reads, and which reading options the readers look at. */
export class Ledger {
  readonly #inputs = new Map<string, HashedInput>();
  readonly #used = new Map<string, Set<string>>();

  /** The same options, noting each one that is looked at. */
  watch(reading: Reading, file = ''): Reading {
    return new Proxy(reading, {
      get: (target, option: keyof Reading) => {
        if (Object.hasOwn(target, option)) this.add({ inputs: [], used: [[file, option]] });
        return target[option];
      },
    });
  }

  add({ inputs, used }: LedgerEntries): void {
    for (const input of inputs) this.#inputs.set(`${input.role} ${input.name}`, input);
    for (const [file, option] of used)
      this.#used.set(file, (this.#used.get(file) ?? new Set<string>()).add(option));
  }

  usedBy(file: string): LedgerEntries['used'] {
    return [...(this.#used.get(file) ?? [])].map((option) => [file, option]);
  }

  get entries(): LedgerEntries {
    return {
      inputs: [...this.#inputs.values()],
      used: [...this.#used.keys()].flatMap((file) => this.usedBy(file)),
    };
  }
}
