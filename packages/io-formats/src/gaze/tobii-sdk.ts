import type { ReadOptions, ReadResult } from '../content.js';
import { timesToMs } from '../text/headings.js';
import { readText } from '../text/read-text.js';
import { ExportTable, type Row } from './export-table.js';
import { gazeFromEyes, type RawEye } from './eyes.js';
import { fromFractions } from './screen.js';

const HEADER = /^(?=.*(device|system)_time_stamp)(?=.*(left|right)_gaze_point_on_display_area)/im;

export const isTobiiSdk = (head: string): boolean => HEADER.test(head);

/** A point is one cell, `(x, y)`, or two columns that end in x and y. */
function eyeOf(table: ExportTable, rows: Row[], side: string): RawEye {
  const named = (name: string): RegExp => new RegExp(`^${side}_${name}$`, 'i');
  const valid = (values: Float64Array | undefined, flag: string): Float64Array | undefined => {
    const index = table.find(named(flag));
    return values?.map((value, i) => (table.isOff(rows[i], index) ? NaN : value));
  };
  const pair = table.find(named('gaze_point_on_display_area'));
  const [x, y] = ['x', 'y'].map((axis, part) =>
    pair < 0
      ? table.column(rows, named(`gaze_point_on_display_area[_. ]?[${axis}${part}]`))
      : Float64Array.from(rows, (row) =>
          table.number(
            row,
            pair,
            row.cells[pair]
              ?.replace(/[()[\]]/g, '')
              .trim()
              .split(/\s*,\s*|\s+/)[part] ?? '',
          ),
        ),
  );
  return {
    x: valid(x, 'gaze_point_validity'),
    y,
    pupil: valid(table.column(rows, named('pupil_diameter')), 'pupil_validity'),
  };
}

/**
 * Reads gaze logged under the field names of the Tobii Pro SDK, on the device's clock if it has that.
 *
 * @example
 * const { data: gaze } = readTobiiSdk(bytes, { display: '1920x1080' });
 */
export function readTobiiSdk(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'gaze'> {
  return readText('Tobii SDK', bytes, options, (text) => {
    const table = new ExportTable(text, HEADER, options);
    const { warnings } = table;
    const time = table.find(/^device_time_stamp/i, /^system_time_stamp/i);
    const rows = table.samples(time);
    const stamps = Float64Array.from(rows, (row) => table.number(row, time));
    const timeMs = timesToMs(stamps, options.timeUnit ?? 'us', 'time_stamp');
    const trace = gazeFromEyes('device', timeMs, {
      left: eyeOf(table, rows, 'left'),
      right: eyeOf(table, rows, 'right'),
    });
    return {
      format: 'tobii-sdk',
      kind: 'gaze',
      data: fromFractions(trace, options, warnings),
      warnings,
    };
  });
}
