import { DuctusError, type PenTrace } from '@ductus/core';
import { fileCalls, UPLOAD_BYTES } from '../../node/file-calls.js';
import { type ListenOptions, newToken, openGate } from '../../node/gate.js';
import { Comments, type CommentsOptions, replayOf } from '../comments/comments.js';

/**
 * Serves the replay of a recording, over which comments are spoken and saved among `files`.
 *
 * @example
 * const { url } = await serveComments(trace, { files: folderFiles('Data'), name: 'P01_copy' });
 */
export async function serveComments(
  trace: PenTrace,
  options: CommentsOptions & ListenOptions,
): Promise<{ url: string; close(): Promise<void> }> {
  const { files, name } = options;
  const replay = replayOf(trace);
  await Comments.open(options);
  const isOwn = (path: string): boolean =>
    path.startsWith(name) && /^\.(comments\.json|[\d-]+\.wav)$/.test(path.slice(name.length));
  const answer = fileCalls({ ...files, list: async () => (await files.list('')).filter(isOwn) });
  const token = newToken();
  const gate = await openGate(
    {
      tokens: [[token, 'speaker']],
      uploadBytes: UPLOAD_BYTES,
      pageFor: () => 'comments',
      async onCall(_, call) {
        if (call.path === '/replay') return { name, replay };
        if (call.path === '/list' || isOwn(call.query.get('path') ?? '')) return answer(call);
        throw new DuctusError(
          'invalid-argument',
          'Only the comments on this recording can be reached.',
        );
      },
    },
    options,
  );
  return { url: gate.urlOf(token), close: gate.close };
}
