import { DuctusError } from '@ductus/core';
import { z } from 'zod';
import type { StudyFiles } from '../scripts/study/files.js';
import type { Call } from './gate.js';

/** About 45 minutes of sound. */
export const UPLOAD_BYTES = 2 ** 28;
const MODE = z.enum(['create', 'replace', 'append']);

/** Answers the calls of `remoteFiles`. A write that is sent again, after a lost answer, is done once. */
export function fileCalls(files: StudyFiles): (call: Call) => Promise<Uint8Array | object> {
  const writes = new Map<string, Promise<void>>();
  return async ({ path: action, query, body }) => {
    const path = query.get('path') ?? '';
    if (action === '/list') return files.list(path);
    if (action === '/read') return files.read(path);
    const id = query.get('id');
    if (action !== '/write' || !body || !id)
      throw new DuctusError('invalid-argument', 'There is no such call.');
    const write = writes.get(id) ?? files.write(path, body, MODE.parse(query.get('mode')));
    writes.set(id, write);
    for (const old of writes.keys()) if (writes.size > 100) writes.delete(old);
    await write;
    return {};
  };
}
