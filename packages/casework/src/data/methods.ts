import type { ProgressOptions } from '@ductus/core';
import type { Fields, Json, NamedBytes } from './records.js';

/** What names a method in its results. Only a worker with the same name and version takes its jobs. */
export interface MethodName {
  name: string;
  package: string;
  packageVersion: string;
  /** The `import.meta.url` of a module that exports this method, alone or in a list. With it, the method runs on a thread of its own. */
  module?: string;
}

/** Work on one item. It must give the same output for the same input. */
export interface ItemMethod extends MethodName {
  run(
    input: { files: NamedBytes[]; fields: Fields; settings: Json },
    options: ProgressOptions,
  ): Promise<{ value: unknown; bytes?: Uint8Array; provenance?: unknown }>;
}

/** The binary part of an item's latest result of some analysis. */
export interface Features {
  item: string;
  bytes: Uint8Array;
}

/** A search of one item against many, split into shards. */
export interface Search extends MethodName {
  /** The name of the analysis whose bytes are searched. */
  features: string;
  /** Searches one shard. What it returns passes through JSON. */
  shard(
    input: { query: Features; entries: Features[]; settings: Json },
    options: ProgressOptions,
  ): Promise<unknown>;
  /** Makes the lists, best first. Name items only in `lists`: those are filtered by each reader's rights, and `value` is not. */
  merge(
    shards: Json[],
    settings: Json,
  ): { lists: Record<string, { item: string; score: number }[]>; value: unknown };
}

/** What an archive can run. */
export type Method = ItemMethod | Search;
