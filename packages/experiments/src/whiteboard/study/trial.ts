import { DuctusError, type Random } from '@ductus/core';
import { Folders } from '../../scripts/study/folders.js';
import type { StudyFiles } from '../../scripts/study/files.js';

/** One partner's share of an item. Only the server sees all of it. */
export interface Part {
  role: 'drawer' | 'follower' | 'partner';
  canDraw: boolean;
  /** The drawer's list. */
  words: string[];
  /** Paths of the pieces that they may play. */
  tunes: string[];
  /** Their buttons. */
  choices: { id: string; label: string }[];
  /** The id of the right button, where there is one. */
  right?: string;
}

/** One item of a round, for the controller and then the partner. */
export interface Trial {
  parts: [Part, Part];
  /** For the log's `#EXTRA` lines. */
  extra: string[];
}

/** Deals the items of a round, counted from 0, to one pair. */
export type Dealer = (round: number, random: Random) => Trial[];

export const partOf = (given: Partial<Part>): Part => ({
  role: 'partner',
  canDraw: true,
  words: [],
  tunes: [],
  choices: [],
  ...given,
});

/** A folder of materials, in which names are found whatever their case and slashes. */
export async function materialsIn(files: StudyFiles, folder: string): Promise<Folders> {
  const folders = await Folders.of(files, '');
  await folders.change('stimuli', folders.fromTop(folder));
  return folders;
}

export function requirePickType(pickType: number, highest: number): void {
  if (pickType > highest)
    throw new DuctusError(
      'invalid-argument',
      `This task's pickType runs from 0 to ${highest}, not to ${pickType}.`,
    );
}
