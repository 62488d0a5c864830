import type { ErrorCode, Warning } from '@ductus/core';
import type { FileSource } from './given-file.js';
import type { LedgerEntries } from './ledger.js';

/** A file that could not be analysed. */
export interface Failure {
  file: string;
  code: ErrorCode | 'internal';
  message: string;
}

/** What every thread is given. */
export interface BatchPlan {
  /** The module that exports the work on one file, and the name of that export. */
  module: string;
  name: string;
  files: FileSource[];
  task: unknown;
  /** One shared counter: the index of the next file that nobody has taken. */
  next: Int32Array;
}

/** What became of one file. */
export interface Finished {
  index: number;
  warnings: Warning[];
  ledger?: LedgerEntries;
  result?: unknown;
  error?: Omit<Failure, 'file'>;
}
