export * from './bullets/bullet.js';
export * from './bullets/cmps.js';
export * from './bullets/cms.js';
export {
  type BulletComparison,
  type BulletComparisonOptions,
  compareBullets,
  compareLands,
  type LandComparison,
  type Lands,
} from './bullets/compare.js';
export { type LandOptions, type LandSignature, landSignature } from './bullets/signature.js';
export { turnedBy } from './bullets/orientation.js';
export * from './bullets/unrolled.js';
export * from './cases/areal.js';
export * from './cases/cmc.js';
export * from './cases/find-regions.js';
export type { Square } from './cases/grids.js';
export * from './cases/marks.js';
export * from './profiles/toolmarks.js';
export {
  addEntries,
  type ExhibitIndex,
  type IndexedMark,
  type IndexEntry,
  indexEntry,
  readIndex,
  writeIndex,
  type MarkKind,
  shardIndex,
} from './search/exhibit-index.js';
export {
  calibrateIndex,
  CLASS_TOLERANCES,
  type ClassTolerances,
  type ExhibitCandidate,
  type ExhibitSearchOptions,
  mergeShards,
  search,
  type SearchResult,
  searchShard,
  type ShardResult,
} from './search/search.js';
export {
  type Cutoffs,
  fillDropouts,
  filterProfile,
  filterSurface,
  removeOutliers,
} from './surfaces/filters.js';
export { removeForm } from './surfaces/form.js';
export * from './surfaces/pictures.js';
export { requireSound, type ScanQuality, scanQuality } from './surfaces/quality.js';
export {
  angleAtDeg,
  type Circle,
  cropSurface,
  heightAt,
  lengthOn,
  maskSurface,
  profileAlong,
  resampleSurface,
  rotateSurface,
  type SurfaceShape,
} from './surfaces/sampling.js';
export * from './exhibit.js';
export * from './bullets/matching-striae.js';
export * from './corrections.js';
export {
  type Candidate,
  type Cell,
  type SearchOptions,
  type Shape,
  indexFromBytes,
  indexToBytes,
} from './deprecated.js';
export * from './cases/regions.js';
export { landNumbers } from './bullets/land-numbers.js';
