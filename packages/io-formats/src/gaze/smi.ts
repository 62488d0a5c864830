import { DuctusError } from '@ductus/core';
import type { ReadOptions, ReadResult } from '../content.js';
import { parseHeading } from '../text/headings.js';
import { readText } from '../text/read-text.js';
import { eventsOf, ExportTable, runsOf } from './export-table.js';
import { gazeFromEyes, type RawEye } from './eyes.js';
import { withTrials } from './trials.js';

const HEADER = /^"?Time"?\W+Type\W+Trial\b/m;
const US_PER_MS = 1000;

export const isSmi = (head: string): boolean => HEADER.test(head);

/**
 * Reads the text export of SMI's IDF Converter or BeGaze, whose times are in µs.
 *
 * @example
 * const { data: gaze } = readSmi(bytes);
 */
export function readSmi(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'gaze'> {
  return readText('SMI', bytes, options, (text) => {
    const table = new ExportTable(text, HEADER, options);
    const samples = table.rows.filter(({ cells }) => cells[1] === 'SMP');
    const eye = (side: string): RawEye => ({
      x: table.column(samples, new RegExp(`^${side} POR X`)),
      y: table.column(samples, new RegExp(`^${side} POR Y`)),
      pupil: table.column(
        samples,
        new RegExp(`^${side} (Mapped|Pupil) Diameter`),
        new RegExp(`^${side} Dia X`),
      ),
    });
    const timeMs = samples.map((row) => table.number(row, 0) / US_PER_MS);
    const units = new Set(
      table.header
        .filter((name) => / POR [XY]/.test(name))
        .map((name) => parseHeading(name).unit ?? 'px'),
    );
    const [unit = 'px'] = units;
    if (units.size > 1 || (unit !== 'px' && unit !== 'mm' && unit !== 'deg'))
      throw new DuctusError(
        'unsupported',
        `The point of regard is in ${[...units].join(' and ')}; export it in pixels.`,
      );
    const trace = gazeFromEyes(unit, timeMs, { both: eye('B'), left: eye('L'), right: eye('R') });
    const messages = table.rows
      .filter(({ cells }) => cells[1] === 'MSG')
      .map((row) => ({
        timeMs: table.number(row, 0) / US_PER_MS,
        text: row.cells
          .slice(3)
          .join(' ')
          .replace(/^# Message: /, '')
          .trim(),
      }));
    const trackerEvents = ([['B'], ['L', 'left'], ['R', 'right']] as const)
      .flatMap(([side, name]) =>
        eventsOf(samples, table.find(new RegExp(`^${side} Event Info`)), trace.timeMs, name),
      )
      .sort((a, b) => a.startMs - b.startMs);
    for (const line of table.preamble) {
      const [, key, value] = /^## ([^:]+):\s+(\S.*)/.exec(line) ?? [];
      if (key) trace.metadata[key] = value.trim();
    }
    const area = trace.metadata[unit === 'px' ? 'Calibration Area' : 'Stimulus Dimension [mm]'];
    const [width, height] = String(area).split(/\s+/).map(Number);
    if (unit !== 'deg' && width > 0 && height > 0) trace.field = { x: 0, y: 0, width, height };
    const { warnings } = table;
    return {
      format: 'smi',
      kind: 'gaze',
      data: withTrials({ ...trace, messages, trackerEvents }, runsOf(samples, 2), warnings),
      warnings,
    };
  });
}
