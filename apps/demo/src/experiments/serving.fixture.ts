import { main } from '@ductus/demo';
import { expect } from 'vitest';

/** Starts a command that serves, and waits for its links. `stop` stands for Ctrl+C. */
export async function serving(...argv) {
  const streams = {
    printed: '',
    answer: '',
    out: (text) => (streams.answer += text),
    err: (text) => (streams.printed += text),
  };
  const exit = main(argv, streams);
  await expect.poll(() => streams.printed, { timeout: 60_000 }).toContain('Ctrl+C');
  return {
    urls: streams.printed.match(/http\S+/g),
    exit,
    streams,
    stop: () => process.listeners('SIGINT').at(-1)(),
  };
}
