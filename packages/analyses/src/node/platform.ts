// What Node does better than, or instead of, `../platform.ts`.
import { createHash } from 'node:crypto';
import type * as portable from '../platform.js';

export const documentToPdf: typeof portable.documentToPdf = async (...drawn) =>
  (await import('@ductus/figures/node')).documentToPdf(...drawn);

export const searchIndex: typeof portable.searchIndex = async (...query) =>
  (await import('@ductus/ballistic-match/node')).searchOnCores(...query);

export const searchPrintIndex: typeof portable.searchPrintIndex = async (...query) =>
  (await import('@ductus/image-forensics/node')).searchPrintsOnCores(...query);

export const decodeVideo: typeof portable.decodeVideo = async function* (...video) {
  yield* (await import('./video.js')).decodeWithFfmpeg(...video);
};

/** Web Crypto would first copy the bytes, which doubles the memory for a large file. */
export const sha256Of: typeof portable.sha256Of = (bytes) =>
  Promise.resolve(createHash('sha256').update(bytes).digest('hex'));
