import type { Box, Point } from '@ductus/core';
import { InvalidArgumentError, Option } from 'commander';

/** A flag that takes numbers parted by commas, as many as `form` shows. */
function numbersFlag<Value>(
  name: string,
  form: string,
  description: string,
  make: (numbers: number[]) => Value,
): Option {
  return new Option(`${name} <${form}>`, description).argParser((text) => {
    const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
    if (numbers.length !== form.split(',').length || !numbers.every(Number.isFinite))
      throw new InvalidArgumentError(`It must be numbers in the form ${form}.`);
    return make(numbers);
  });
}

export const pointFlag = (name: string, description: string): Option =>
  numbersFlag(name, 'x,y', description, ([x, y]): Point => ({ x, y }));

export const boxFlag = (name: string, description: string): Option =>
  numbersFlag(name, 'x,y,width,height', description, ([x, y, width, height]): Box => ({
    x,
    y,
    width,
    height,
  }));

export const lineFlag = (name: string, description: string): Option =>
  numbersFlag(name, 'x1,y1,x2,y2', description, ([x1, y1, x2, y2]) => ({
    from: { x: x1, y: y1 },
    to: { x: x2, y: y2 },
  }));
