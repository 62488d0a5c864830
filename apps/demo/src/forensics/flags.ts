import { InvalidArgumentError, Option } from 'commander';

/** Makes a parser of numbers between commas. */
export function numbers(fewest: number, most = fewest): (text: string) => number[] {
  return (text) => {
    const values = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
    if (values.length >= fewest && values.length <= most && values.every(Number.isFinite))
      return values;
    const count =
      most === fewest ? fewest : most > 99 ? `${fewest} or more` : `${fewest} to ${most}`;
    throw new InvalidArgumentError(`It must be ${count} numbers, with commas between them.`);
  };
}

/** A flag that takes a list of numbers and may be repeated. */
export function listsFlag(
  flags: string,
  description: string,
  fewest: number,
  most = fewest,
): Option {
  return new Option(flags, description).argParser((text, lists: number[][] = []) => [
    ...lists,
    numbers(fewest, most)(text),
  ]);
}
