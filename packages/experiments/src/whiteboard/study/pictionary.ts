import { DuctusError, type Warning } from '@ductus/core';
import type { StudyFiles } from '../../scripts/study/files.js';
import type { Folders } from '../../scripts/study/folders.js';
import { shuffled } from '../../shuffle.js';
import type { Plan } from './plan.js';
import { type Dealer, materialsIn, type Part, partOf, requirePickType } from './trial.js';

type Items = Part['choices'];

const [TARGETS, DISTRACTORS] = [12, 4];
export const ALREADY_USED = { id: 'already-used', label: 'I have already used this' };

async function itemsOf(folders: Folders, round: number, directories: string[]): Promise<Items> {
  const refuse = (reason: string): never => {
    throw new DuctusError('invalid-argument', reason, { file: `PICT/round${round}` });
  };
  const items: Items = [];
  for (const line of await folders.lines(`round${round}`)) {
    const id = line.trim();
    let path = id;
    for (const folder of directories)
      if (
        !(await folders.find(path, 'stimuli')) &&
        (await folders.find(`${folder}/${id}`, 'stimuli'))
      )
        path = `${folder}/${id}`;
    const label = (await folders.lines(path)).at(0)?.trim() ?? refuse(`The item ${id} is empty.`);
    if (items.some((item) => item.label === label)) refuse(`"${label}" comes twice.`);
    items.push({ id, label });
  }
  if (items.length <= DISTRACTORS)
    refuse(
      `A round lists its targets and then ${DISTRACTORS} distractors, but this has ${items.length} items.`,
    );
  return items;
}

/** Section 4.3: the three bits of `pickType` say whether items change, roles stay and the follower is blocked. */
export async function pictionaryDealer(
  { options, rounds }: Plan,
  files: StudyFiles,
  warnings: Warning[],
): Promise<Dealer> {
  requirePickType(options.pickType, 7);
  const [itemsChange, rolesStay, isBlocked] = [1, 2, 4].map((bit) => (options.pickType & bit) > 0);
  const folders = await materialsIn(files, 'PICT');
  const lists: Items[] = [];
  for (const [round, { items }] of rounds.entries()) {
    lists.push(
      itemsChange || round === 0
        ? await itemsOf(folders, round, options.itemDirectories)
        : lists[0],
    );
    const targets = lists[round].length - DISTRACTORS;
    if (targets !== items && targets !== TARGETS)
      warnings.push({
        code: 'item-count',
        message: `Round ${round + 1} plays the ${targets} targets of its round file, not the plan's ${items}.`,
      });
  }
  if (options.itemDuration)
    warnings.push({
      code: 'doubtful-option',
      message: 'Pictionary has no time limit, so itemDuration has no effect.',
    });
  return (round, random) => {
    const order = (items: Items): Items =>
      options.randomizeItems ? shuffled(items, random) : items;
    const [targets, distractors] = [
      order(lists[round].slice(0, -DISTRACTORS)),
      order(lists[round].slice(-DISTRACTORS)),
    ];
    const buttons = options.sortFollowerItems
      ? lists[round].toSorted((a, b) => a.label.localeCompare(b.label, 'en'))
      : shuffled(lists[round], random);
    const words = [...targets, ...(options.drawerSeeAll ? distractors : [])].map(
      ({ label }) => label,
    );
    const choices = options.oneUseButtons ? [...buttons, ALREADY_USED] : buttons;
    const ids = (items: Items): string => items.map(({ id }) => `${id}::`).join('');
    return targets.map(({ id }, item) => {
      const [drawer, follower] = [
        partOf({ role: 'drawer', words }),
        partOf({ role: 'follower', canDraw: !isBlocked, choices, right: id }),
      ];
      return {
        parts: rolesStay || round % 2 === 0 ? [drawer, follower] : [follower, drawer],
        extra: [
          'Pictionary Task',
          `number of targets ${targets.length} number of distractors ${DISTRACTORS}`,
          `block ${round} item ${item}`,
          `drawers list: ${ids([...targets, ...distractors])}`,
          `target order: ${ids(targets)}`,
          `followers list: ${ids(buttons)}`,
        ],
      };
    });
  };
}
