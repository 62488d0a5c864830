// The browser's side of `#platform`; `node/platform.ts` is Node's.
import type {
  ExhibitIndex,
  IndexEntry,
  ExhibitSearchOptions,
  SearchResult,
} from '@ductus/ballistic-match';
import { DuctusError, type Warning } from '@ductus/core';
import type { GraphicDocument } from '@ductus/figures';
import type {
  PrintIndex,
  PrintSearchOptions,
  PrintSearchResult,
  PrintTemplate,
} from '@ductus/image-forensics/prints';
import type { VideoDecoder } from './run/video-decoder.js';

export const documentToPdf: (
  document: GraphicDocument,
  options: { onWarning(warning: Warning): void },
) => Promise<Uint8Array> = () =>
  Promise.reject(
    new DuctusError(
      'unsupported',
      'A PDF, or an image of a page, is written in Node only; name a .svg file.',
    ),
  );

export async function searchIndex(
  index: ExhibitIndex,
  query: IndexEntry,
  options: ExhibitSearchOptions & { jobs?: number },
): Promise<SearchResult> {
  return (await import('@ductus/ballistic-match')).search(index, query, options);
}

export async function searchPrintIndex(
  index: PrintIndex,
  query: Pick<PrintTemplate, 'bytes'>,
  options: PrintSearchOptions & { jobs?: number },
): Promise<PrintSearchResult> {
  return (await import('@ductus/image-forensics/prints')).searchPrints(index, query, options);
}

export const decodeVideo: VideoDecoder = () => {
  throw new DuctusError('unsupported', 'In a browser, the host must lend a `decodeVideo`.');
};

/** A page that is not served securely has no hashing, and its files then have no hash. */
export async function sha256Of(bytes: Uint8Array): Promise<string | undefined> {
  if (!globalThis.crypto?.subtle) return undefined;
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes as BufferSource));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
