// Released names that keep working. Each has a newer form, which the docs use.
import type { CmcCell } from './cases/cmc.js';
import { readIndex, writeIndex } from './search/exhibit-index.js';
import type { ExhibitCandidate, ExhibitSearchOptions } from './search/search.js';
import type { SurfaceShape } from './surfaces/sampling.js';

/** @deprecated Use `ExhibitCandidate`. @hidden */
export type Candidate = ExhibitCandidate;
/** @deprecated Use `CmcCell`. @hidden */
export type Cell = CmcCell;
/** @deprecated Use `ExhibitSearchOptions`. @hidden */
export type SearchOptions = ExhibitSearchOptions;
/** @deprecated Use `SurfaceShape`. @hidden */
export type Shape = SurfaceShape;
/** @deprecated Use `readIndex`. @hidden */
export const indexFromBytes: typeof readIndex = readIndex;
/** @deprecated Use `writeIndex`. @hidden */
export const indexToBytes: typeof writeIndex = writeIndex;
