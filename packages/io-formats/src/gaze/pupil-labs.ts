import type { GazeTrace } from '@ductus/core';
import type { ReadOptions, ReadResult } from '../content.js';
import { timesToMs } from '../text/headings.js';
import { readText } from '../text/read-text.js';
import { ExportTable, numberedEvents } from './export-table.js';
import { gazeFromEyes } from './eyes.js';
import { fromFractions } from './screen.js';

/** `pupil_positions.csv` has the same columns and an `eye_id`, but holds places in the eye camera. */
const CORE_HEADER =
  /^(?=.*timestamp)(?=.*\bconfidence\b)(?=.*\b(norm_pos_x|x_norm)\b)(?!.*\b(eye_id|duration)\b)/im;
const CLOUD_HEADER = /^(?=.*timestamp \[ns\])(?=.*gaze x \[px\])/im;
/** Pupil Player's own default for usable data. */
const LEAST_CONFIDENCE = 0.6;
const NS_PER_MS = 1e6;

export const isPupilLabs = (head: string): boolean =>
  CORE_HEADER.test(head) || CLOUD_HEADER.test(head);

/** Pupil Core counts in seconds and in fractions from the bottom left. Its two eyes' rows may be out of order. */
function coreTrace(table: ExportTable): GazeTrace {
  const time = table.find(/^gaze_timestamp$/i, /timestamp$/i);
  const rows = table.samples(time).sort((a, b) => table.number(a, time) - table.number(b, time));
  const confidence = table.column(rows, /^confidence$/i) ?? [];
  const timeMs = timesToMs(
    Float64Array.from(rows, (row) => table.number(row, time)),
    's',
    'timestamp',
  );
  const x = table
    .column(rows, /^(norm_pos_x|x_norm)$/i)
    ?.map((value, i) => (confidence[i] < LEAST_CONFIDENCE ? NaN : value));
  const y = table.column(rows, /^(norm_pos_y|y_norm)$/i)?.map((value) => 1 - value);
  return gazeFromEyes('device', timeMs, { both: { x, y } });
}

function cloudTrace(table: ExportTable): GazeTrace {
  const rows = table.samples(table.find(/^timestamp \[ns\]/i));
  const timeMs =
    table.column(rows, /^timestamp \[ns\]/i)?.map((ns) => ns / NS_PER_MS) ?? new Float64Array();
  const worn = table.find(/^worn$/i);
  const x = table
    .column(rows, /^gaze x \[px\]/i)
    ?.map((value, i) => (table.isOff(rows[i], worn) ? NaN : value));
  const trace = gazeFromEyes('px', timeMs, {
    both: { x, y: table.column(rows, /^gaze y \[px\]/i) },
  });
  const trackerEvents = (['fixation', 'blink'] as const).flatMap((type) => {
    const index = table.find(new RegExp(`^${type} id$`, 'i'));
    return numberedEvents(
      type,
      rows.map(({ cells }) => cells[index]),
      timeMs,
    );
  });
  return { ...trace, trackerEvents: trackerEvents.sort((a, b) => a.startMs - b.startMs) };
}

/**
 * Reads Pupil Labs' exports: `gaze_positions.csv` of Core, and `gaze.csv` of Neon and Invisible.
 *
 * @example
 * const { data: gaze } = readPupilLabs(bytes, { display: '1280x720' });
 */
export function readPupilLabs(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'gaze'> {
  return readText('Pupil Labs', bytes, options, (text) => {
    const isCloud = CLOUD_HEADER.test(text);
    const table = new ExportTable(text, isCloud ? CLOUD_HEADER : CORE_HEADER, options);
    const { warnings } = table;
    const data = isCloud ? cloudTrace(table) : fromFractions(coreTrace(table), options, warnings);
    if (table.find(/^x_norm$/i) < 0)
      warnings.push({
        code: 'head-referenced',
        message:
          "Positions are in the scene camera's picture, so a turn of the head counts as gaze movement.",
      });
    return { format: 'pupil-labs', kind: 'gaze', data, warnings };
  });
}
