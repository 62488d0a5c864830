export { type Archive, type ArchiveOptions, openArchive } from './archive.js';
export type { ExportOptions, ExportSummary } from './exchange/export.js';
export type { ImportOptions, ImportSummary } from './exchange/import.js';
export type { Rerun } from './jobs/rerun.js';
export type { WorkOptions } from './jobs/worker.js';
export type { NewResult } from './records/results.js';
export type { Session } from './session.js';
export { MAX_FILE_BYTES } from './storage/blobs.js';
