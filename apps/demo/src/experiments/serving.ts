import { Option } from 'commander';
import { numberFlag } from '../cli/flags.js';

export interface ListenFlags {
  host?: string;
  port?: number;
  origin?: string[];
}

export const LISTEN_FLAGS = [
  new Option('--host <address>', 'where to listen (default: 127.0.0.1, this machine only)'),
  numberFlag('--port <n>', 'the port (default: a free one)'),
  new Option('--origin <origins...>', 'also admit pages from here, such as an HTTPS proxy'),
];

/** Waits for some work to end, or for Ctrl+C, and says whether it was the work. */
export async function untilStopped(
  work: Promise<unknown> = new Promise(() => undefined),
): Promise<boolean> {
  let stop = (): void => undefined;
  const stopped = new Promise<boolean>((resolve) => (stop = () => resolve(false)));
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    return await Promise.race([work.then(() => true), stopped]);
  } finally {
    process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}
