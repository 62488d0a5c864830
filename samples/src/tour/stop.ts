import type { Content } from '@ductus/io-formats';

/** One capability in the report that `npm start` writes. Each file in `stops/` exports one as `stop`. */
export interface Stop {
  title: string;
  /** What is measured and why, for someone new to the field. */
  explanation: string;
  /** The synthetic files to write, by name. */
  files(): Record<string, Content | string>;
  /** Commands that come first, and the folder that they make, which is removed beforehand. */
  before?: { commands: string[][]; makes: string };
  /** The words after `ductus`, run in the folder of those files. */
  command: string[];
  /** What the generator put in, in words. */
  truth: string;
  /** The same truth as part of the command's JSON, which a test compares. A pair `{ from, to }` is a range. */
  expected: object;
}
