import { basename, dirname, relative, resolve, sep } from 'node:path';
import { folderFiles } from '../../node/folder.js';
import type { Study } from '../study/study.js';

/**
 * The study around a script on disk.
 *
 * @param folder Holds Stimuli, Data and the rest. By default it is the script's own, or the one above a folder named Scripts.
 * @example
 * const { problems } = await checkScript(studyAt('Eye and Pen 4/Scripts/copy.txt'));
 */
export function studyAt(script: string, folder?: string): Study {
  const own = dirname(resolve(script));
  const top = folder ?? (/^scripts?$/i.test(basename(own)) ? dirname(own) : own);
  return { files: folderFiles(top), script: relative(top, script).replaceAll(sep, '/') };
}
