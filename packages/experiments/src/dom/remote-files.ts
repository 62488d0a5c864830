import { DuctusError, type ErrorCode } from '@ductus/core';
import type { StudyFiles } from '../scripts/study/files.js';
import { addressOf } from '../socket.js';

const RETRY_MS = 500;

/** Calls the server of a link, for as long as it takes to reach it: the page may hold the only copy. */
export async function call(
  link: string,
  path: string,
  query: Record<string, string> = {},
  body?: Uint8Array,
): Promise<Uint8Array<ArrayBuffer>> {
  const request = body && { method: 'POST', body: body.slice() };
  for (;;) {
    const response = await fetch(addressOf(link, path, query), request).catch(() => undefined);
    const bytes = await response?.arrayBuffer().catch(() => undefined);
    if (bytes && response?.ok) return new Uint8Array(bytes);
    if (bytes && response?.status === 400) {
      const { code, message } = jsonOf<{ code: ErrorCode; message: string }>(new Uint8Array(bytes));
      throw new DuctusError(code, message);
    }
    if (bytes && response && response.status < 429)
      throw new DuctusError('file-unavailable', 'The server no longer accepts this link.');
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

export const jsonOf = <Value>(bytes: Uint8Array): Value =>
  JSON.parse(new TextDecoder().decode(bytes)) as Value;

/** The files that the server of a link offers. */
export function remoteFiles(link: string): StudyFiles {
  return {
    list: async (path) => jsonOf(await call(link, 'list', { path })),
    read: (path) => call(link, 'read', { path }),
    async write(path, bytes, mode) {
      const id = crypto.getRandomValues(new Uint32Array(3)).join('-');
      await call(link, 'write', { path, mode, id }, bytes);
    },
  };
}
