import { READING, type Reading } from '@ductus/analyses';
import { InvalidArgumentError, Option } from 'commander';
import { parsed, READING_TERMS } from './options.js';

/** Reading options by the name of an argument, or by a file's path. */
export type OwnReading = Record<string, Reading>;

function add(typed: string, earlier: OwnReading = {}): OwnReading {
  const [, input, flag, value] = /^(.+?):([a-z-]+)=(.*)$/s.exec(typed) ?? [];
  const name = Object.keys(READING_TERMS).find((one) => READING_TERMS[one] === `--${flag}`) as
    keyof Reading | undefined;
  if (!name) {
    const flags = Object.values(READING_TERMS).map((one) => one.slice(2));
    throw new InvalidArgumentError(
      `It must read like scan.png:dpi=600, with one of ${flags.join(', ')}.`,
    );
  }
  return { ...earlier, [input]: { ...earlier[input], [name]: parsed(READING[name], value) } };
}

export const ownReadingOption = (): Option =>
  new Option(
    '--read <input:option=value>',
    "how to read one file, or an argument's files, such as scan.png:dpi=600; may be repeated",
  ).argParser(add);
