import type { Filter } from './queries.js';
import type { Json } from './records.js';

/** Options of every job. */
export interface JobOptions {
  settings?: Json;
  /** Higher goes first. @defaultValue 0 */
  priority?: number;
  /** How often a task is tried again after a crash or an unforeseen error. Bad input fails at once. @defaultValue 3 */
  retries?: number;
  /** After this, a task counts as hung and is given to another worker. @defaultValue one hour */
  timeoutMs?: number;
}

/** Options of a search. */
export interface SearchJobOptions extends JobOptions {
  /** Which items to search. @defaultValue all that the user may read */
  among?: Filter;
  /** How many items one task takes. @defaultValue 2000 */
  shardSize?: number;
}

/** A batch of analyses, or a search. */
export interface Job {
  id: string;
  method: string;
  createdAt: string;
  createdBy: string;
  /** `failed` once every task is over and any has failed. */
  state: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled';
  /** From 0 to 1. */
  progress: number;
  tasks: number;
  /** The ids of its results. */
  results: string[];
  failures: { record: string; message: string }[];
}
