import { DuctusError, messageOf } from '@ductus/core';
import { parametersOf } from '../language/commands.js';
import type { CommandStatement, Script } from '../language/parse.js';
import { commandsOf } from '../language/parse.js';
import { replaceKeywords } from '../language/keywords.js';
import type { Value } from '../language/values.js';
import { type Folders, jokerPattern, nameOf, withExtension } from '../study/folders.js';
import { readModel } from '../study/model.js';

/** The flag that decides whether a picture of the Simple acquisition is used. */
const SWITCHES: Partial<Record<string, string>> = {
  BackPic: 'UseBack',
  Pic1: 'UseZone1',
  Pic2: 'UseZone2',
};
/** Stands for the participant's name: a file that bears it cannot be looked for beforehand. */
export const SOMEONE = '\u{E000}';

/** The names of the files that a script makes itself, and may then show. */
export function madeFiles(script: Script): RegExp[] {
  return commandsOf(script).flatMap(({ command, args }) => {
    const [first, second] = args.map((arg) =>
      replaceKeywords(arg.trim(), ({ name }) => (name.startsWith('P') ? '\\' : '*')),
    );
    if (command.startsWith('SaveScreen')) return jokerPattern(withExtension(nameOf(first), '.bmp'));
    if (command === 'SaveItemsListToTxt' || command === 'CreateTextFile')
      return jokerPattern(withExtension(nameOf(first), '.txt'));
    if (command !== 'CopyFileTo') return [];
    return jokerPattern(/\.\w+$/.test(second) ? nameOf(second) : nameOf(first));
  });
}

async function faultsOfFile(path: string, type: string, folders: Folders): Promise<string[]> {
  if (type === 'pictures') await folders.matching(path, 'stimuli');
  else if (type === 'model') readModel(await folders.text(path, 'models'), path);
  else if (type !== 'pictureList') await folders.require(path, 'stimuli');
  else {
    const missing = [];
    for (const name of await folders.lines(path))
      if ((await folders.find(name.trim(), 'stimuli')) === undefined) missing.push(name.trim());
    return missing.map((name) => `Cannot find the file "${name}", which ${path} lists.`);
  }
  return [];
}

/** What is wrong with the files that a command reads or writes. Unknown values are `undefined`. */
export async function fileFaults(
  { command }: CommandStatement,
  values: Value[],
  folders: Folders,
  made: RegExp[],
): Promise<string[]> {
  const parameters = parametersOf(command);
  const faults: string[] = [];
  for (const [i, { name, type }] of parameters.entries()) {
    const path = values[i];
    if (typeof path !== 'string' || path === '' || path.includes(SOMEONE)) continue;
    const isOff = values[parameters.findIndex((each) => each.name === SWITCHES[name])] === false;
    const isRead = /^(picture.*|textFile|sound|video|model|spare)$/.test(type) && !isOff;
    try {
      if (type === 'path' && command !== 'SetDataDirectory') await folders.target(path, 'data');
      if (made.some((pattern) => pattern.test(nameOf(path))) && name !== 'Source') continue;
      if (isRead) faults.push(...(await faultsOfFile(path, type, folders)));
    } catch (fault) {
      if (!(fault instanceof DuctusError)) throw fault;
      faults.push(messageOf(fault));
    }
  }
  return faults;
}
