import { DuctusError } from '@ductus/core';
import type { LogEntry } from './journal.js';

/**
 * Reads a session's log. Values come back as text. A line without tabs, as Eye and Pen's manual
 * prints them, is split at its spaces.
 *
 * @example
 * const onsets = parseSessionLog(text).filter(({ event }) => event === 'DisplayPic');
 */
export function parseSessionLog(text: string): LogEntry[] {
  const entries = text.split(/\r\n?|\n/).flatMap((line, i) => {
    if (line.trim() === '') return [];
    const [time, event, ...values] = line.includes('\t')
      ? line.split('\t')
      : line.trim().split(/(?<!Show|Hide) +/);
    if (/^\d+$/.test(time.trim()) && event) return [{ timeMs: Number(time), event, values }];
    throw new DuctusError('syntax-error', 'A line of a log is a time in ms and then an event.', {
      line: i + 1,
    });
  });
  if (entries.length === 0) throw new DuctusError('empty-input', 'This log is empty.');
  if (entries[0].event === 'Session' && Number(entries[0].values[0]) > 1)
    throw new DuctusError(
      'unsupported',
      'A later release of Ductus wrote this log; update Ductus to open it.',
    );
  return entries;
}
