import { DuctusError } from '@ductus/core';
import { isPlainName } from '../../names.js';
import { isTaken, type StudyFiles } from '../study/files.js';
import { nameOf } from '../study/folders.js';

const STIMULUS =
  'txt|csv|bmp|png|jpe?g|gif|webp|svg|ico|wmf|emf|tiff?|wav|mp3|ogg|flac|avi|mp4|webm';
const USABLE = new RegExp(`(\\.(${STIMULUS}|tab|eye|log|mylog)|^study\\.json)$`, 'i');
const RECORDED = /^data\/.*\.(tab|eye|wav|log|mylog|bak)$/i;
/** What one station may store while the server runs. */
const QUOTA_BYTES = 2 ** 33;

/**
 * What a participant's page may do in the study's folder. It reads no recordings but its own, changes no
 * script, and leaves a numbered `.bak` copy of any file that it replaces and did not make.
 */
export function stationFiles(
  files: StudyFiles,
  own: Set<string>,
  isScript: (path: string) => boolean,
): StudyFiles {
  let storedBytes = 0;
  const isOthers = (path: string): boolean => RECORDED.test(path) && !own.has(path);
  function requireThat(isAllowed: boolean, file: string): void {
    if (!isAllowed || !USABLE.test(file) || file.split('/').some((step) => step === ''))
      throw new DuctusError('invalid-argument', "A participant's page may not use this file.", {
        file,
      });
  }
  async function keepCopy(path: string): Promise<void> {
    const earlier = await files.read(path).catch(() => undefined);
    for (let number = 1; earlier; number++) {
      try {
        return await files.write(`${path}.${number}.bak`, earlier, 'create');
      } catch (thrown) {
        if (!isTaken(thrown)) throw thrown;
      }
    }
  }
  return {
    list: async (folder) =>
      (await files.list(folder)).filter((name) => !isOthers(`${folder}/${name}`)),
    async read(path) {
      requireThat(!isOthers(path), path);
      return files.read(path);
    },
    async write(path, bytes, mode) {
      const isShared = /^data\/.*\.txt$/i.test(path);
      const isFixed = isScript(path) || path.toLowerCase() === 'study.json';
      requireThat(
        isPlainName(nameOf(path)) && !isFixed && (mode !== 'append' || isShared || own.has(path)),
        path,
      );
      if ((storedBytes += bytes.length) > QUOTA_BYTES)
        throw new DuctusError(
          'limit-exceeded',
          'This station has stored 8 GB; restart the server.',
        );
      if (mode === 'replace' && !own.has(path)) await keepCopy(path);
      await files.write(path, bytes, mode);
      own.add(path);
    },
  };
}
