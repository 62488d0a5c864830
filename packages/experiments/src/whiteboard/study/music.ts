import { DuctusError, type Random } from '@ductus/core';
import { playable } from '../../media/au.js';
import type { StudyFiles } from '../../scripts/study/files.js';
import { folderOf, type Folders, nameOf } from '../../scripts/study/folders.js';
import { shuffled } from '../../shuffle.js';
import type { Plan } from './plan.js';
import {
  type Dealer,
  materialsIn,
  type Part,
  partOf,
  requirePickType,
  type Trial,
} from './trial.js';

type Parts = Trial['parts'];

const SAME_OR_NOT = [
  { id: 'same', label: 'Same' },
  { id: 'different', label: 'Different' },
];

const judging = (first: string, second: string): Parts =>
  [first, second].map((tune) =>
    partOf({ tunes: [tune], choices: SAME_OR_NOT, right: first === second ? 'same' : 'different' }),
  ) as Parts;

function choosing(common: string, other: string, random: Random): Part {
  const tunes = shuffled([common, other], random);
  return partOf({
    tunes,
    choices: tunes.map((id, i) => ({ id, label: `Choose ${i + 1}` })),
    right: common,
  });
}

/** Types 0, 1 and 3. */
function drawnAtRandom(pickType: number, tunes: string[], random: Random): Parts {
  const [common, second, third] = shuffled(tunes, random);
  if (pickType === 1) return [choosing(common, second, random), choosing(common, third, random)];
  if (pickType === 3) return judging(common, random.uniform() < 0.5 ? common : second);
  return [
    partOf({ role: 'drawer', tunes: [common] }),
    { ...choosing(common, second, random), role: 'follower', canDraw: false },
  ];
}

/** Types 2 and 4: half of the items are the same piece, and each partner meets every kind of piece in turn. */
function balanced(items: number, kinds: string[][], random: Random): Parts[] {
  const [mine, theirs] = [shuffled(kinds, random), shuffled(kinds, random)];
  const sameFirst = Number(random.uniform() < 0.5);
  const dealt = Array.from({ length: items }, (_, item) => {
    const kind = Math.floor(item / 2) % kinds.length;
    const [first] = shuffled(mine[kind], random);
    const second = [...shuffled(theirs[kind], random), ...shuffled(kinds.flat(), random)].find(
      (tune) => tune !== first,
    );
    return judging(first, item % 2 === sameFirst ? (second ?? first) : first);
  });
  return shuffled(dealt, random);
}

/** Type 5. */
async function listed(folders: Folders, round: number, items: number): Promise<Parts[]> {
  const file = `TUNES/round${round}`;
  const rows = (await folders.lines(`round${round}`)).map((line) => line.trim().split(/\s+/));
  if (rows.length < items || rows.some((row) => row.length !== 2))
    throw new DuctusError('syntax-error', `This needs ${items} lines of two file names each.`, {
      file,
    });
  const dealt = [];
  for (const [first, second] of rows.slice(0, items))
    dealt.push(
      judging(await folders.require(first, 'stimuli'), await folders.require(second, 'stimuli')),
    );
  return dealt;
}

async function partsDealer(
  { options, rounds }: Plan,
  folders: Folders,
  tunes: string[],
): Promise<(round: number, random: Random) => Parts[]> {
  const { pickType, musicDirs, musicFileType } = options;
  if (pickType === 5) {
    const lists = await Promise.all(
      rounds.map(({ items }, round) => listed(folders, round, items)),
    );
    tunes.push(...lists.flat(2).flatMap((part) => part.tunes));
    return (round) => lists[round];
  }
  for (const folder of new Set(musicDirs))
    tunes.push(
      ...(await folders.matching(`${folder}/*.${musicFileType.replace('File', '')}`, 'stimuli')),
    );
  const needed = pickType === 1 ? 3 : 2;
  if (tunes.length < needed)
    throw new DuctusError(
      'invalid-argument',
      `This task needs at least ${needed} pieces in TUNES.`,
    );
  const kindOf = (tune: string): string =>
    folderOf(tune) + (pickType === 4 ? /slow|medium|fast/.exec(nameOf(tune).toLowerCase()) : '');
  const kinds = [...new Set(tunes.map(kindOf))].map((kind) =>
    tunes.filter((tune) => kindOf(tune) === kind),
  );
  return (round, random) =>
    pickType === 2 || pickType === 4
      ? balanced(rounds[round].items, kinds, random)
      : Array.from({ length: rounds[round].items }, () => drawnAtRandom(pickType, tunes, random));
}

/** Section 4.2. Every piece is opened beforehand, so that none fails in front of a participant. */
export async function musicDealer(plan: Plan, files: StudyFiles): Promise<Dealer> {
  requirePickType(plan.options.pickType, 5);
  const tunes: string[] = [];
  const deal = await partsDealer(plan, await materialsIn(files, 'TUNES'), tunes);
  for (const tune of new Set(tunes)) playable(await files.read(tune), tune);
  return (round, random) =>
    deal(round, random).map((parts, item) => ({
      parts,
      extra: [
        'Music Task',
        `block ${round} item ${item}`,
        ...parts.map(
          (part, side) => `${side ? 'partner' : 'controller'} tunes: ${part.tunes.join('::')}::`,
        ),
      ],
    }));
}
