// Released names that keep working. Each has a newer form, which the docs use.
import { parseJournal } from './recording/journal.js';
import type { ReplaySourceOptions } from './sources/replay.js';

/** @deprecated Use `ReplaySourceOptions`. @hidden */
export type ReplayOptions = ReplaySourceOptions;
/** @deprecated Use `parseJournal`. @hidden */
export const readJournal: typeof parseJournal = parseJournal;
