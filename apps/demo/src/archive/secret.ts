import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { DuctusError } from '@ductus/core';

async function askUnseen(question: string): Promise<string> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output, terminal: true });
  process.stderr.write(`${question}: `);
  try {
    return await terminal.question('');
  } catch (cause) {
    throw new DuctusError('aborted', 'Nothing was entered.', { cause });
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}

/** A secret from the environment or the keyboard. A flag would show in the list of processes. */
export async function secret(
  variable: string,
  question: string,
  { twice = false } = {},
): Promise<string> {
  const given = process.env[variable];
  if (given !== undefined) return given;
  if (!process.stdin.isTTY)
    throw new DuctusError(
      'invalid-argument',
      `${question}: there is no terminal to ask at, so set ${variable}.`,
    );
  const answer = await askUnseen(question);
  if (twice && answer !== (await askUnseen('Once more')))
    throw new DuctusError('invalid-argument', 'The two entries differ.');
  return answer;
}
