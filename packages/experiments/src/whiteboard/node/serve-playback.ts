import { DuctusError } from '@ductus/core';
import { type ListenOptions, newToken, openGate } from '../../node/gate.js';
import { type StudyFiles, utf8 } from '../../scripts/study/files.js';
import type { BoardLog } from '../log/log.js';
import { type Mark, parseMarks, writeMarks } from '../log/marks.js';

/**
 * Serves a page that plays a log, and keeps its marks among `files` as `<name>.marks.json`.
 *
 * @example
 * const { url } = await servePlayback(log, { files: folderFiles('data'), name: 'trial-R1-1-0' });
 */
export async function servePlayback(
  log: BoardLog,
  options: ListenOptions & { files: StudyFiles; name: string },
): Promise<{ url: string; readonly marks: Mark[]; close(): Promise<void> }> {
  const { files, name } = options;
  // Pigeon's longer names hold a colon, which not every system allows.
  const file = `${name.replace(/[\\/:]/g, '_')}.marks.json`;
  const decoded = (bytes: Uint8Array): Mark[] => {
    try {
      return parseMarks(new TextDecoder().decode(bytes));
    } catch (thrown) {
      throw thrown instanceof DuctusError ? thrown.inFile(file) : thrown;
    }
  };
  let marks = (await files.list('')).includes(file) ? decoded(await files.read(file)) : [];
  const token = newToken();
  const gate = await openGate(
    {
      tokens: [[token, 0]],
      pageFor: () => 'playback',
      async onCall(_, { body }) {
        if (!body) return { name, log, marks };
        const changed = decoded(body);
        await files.write(file, utf8(writeMarks(changed)), 'replace');
        marks = changed;
        return {};
      },
    },
    options,
  );
  return {
    url: gate.urlOf(token),
    get marks() {
      return marks;
    },
    close: gate.close,
  };
}
