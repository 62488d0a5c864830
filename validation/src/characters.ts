import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type CharacterSample, labelledCharacters } from '@ductus/ink-forms';
import { readFile } from '@ductus/io-formats/node';
import { DATA } from './data.js';

/** The writers that the shipped model never saw, as its file of weights lists them. */
export const HELD_OUT = [
  'aga/crlmtchl',
  'aga/greghunt',
  'aga/mlssdrry',
  'gmd/monu',
  'syn/dg',
  'syn/jel',
  'syn/rcw',
  'syn/tds',
];

export type WrittenCharacter = CharacterSample & { writer: string };

/** Every digit and letter of the held-out writers. */
export async function unseenCharacters(): Promise<WrittenCharacter[]> {
  const folder = join(DATA, 'pen/unipen/data');
  const characters: WrittenCharacter[] = [];
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort()) {
    const [, source] = /^1[abc][\\/](\w+)[\\/].*\.dat$/.exec(file) ?? [];
    if (!HELD_OUT.some((writer) => writer.startsWith(`${source}/`))) continue;
    const { data: trace } = await readFile(join(folder, file), { kind: 'pen' });
    const writer = `${source}/${String(trace.metadata.WRITER_ID).split('-')[0].toLowerCase()}`;
    if (HELD_OUT.includes(writer))
      characters.push(...labelledCharacters(trace).map((sample) => ({ ...sample, writer })));
  }
  return characters;
}
