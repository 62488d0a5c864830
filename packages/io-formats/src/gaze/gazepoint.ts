import type { ReadOptions, ReadResult } from '../content.js';
import { timesToMs } from '../text/headings.js';
import { readText } from '../text/read-text.js';
import { ExportTable, numberedEvents, runsOf } from './export-table.js';
import { eitherOrMean, gazeFromEyes, type RawEye } from './eyes.js';
import { fromFractions } from './screen.js';
import { withTrials } from './trials.js';

const HEADER = /^(?=.*\bTIME\b)(?=.*\b[BFLR]POGX\b)/im;

const TIME = /^TIME\b/i;

export const isGazepoint = (head: string): boolean => HEADER.test(head);

/**
 * Reads Gazepoint's `all_gaze` export. Each medium is a trial, with a clock of its own.
 *
 * @example
 * const { data: gaze } = readGazepoint(bytes, { display: '1920x1080' });
 */
export function readGazepoint(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'gaze'> {
  return readText('Gazepoint', bytes, options, (text) => {
    const table = new ExportTable(text, HEADER, options);
    const { warnings } = table;
    const rows = table.samples(table.find(TIME));
    const at = (name: string): number => table.find(new RegExp(`^${name}$`, 'i'));
    const valid = (name: string, flag: string): Float64Array | undefined =>
      table
        .column(rows, new RegExp(`^${name}$`, 'i'))
        ?.map((value, i) => (table.isOff(rows[i], at(flag)) ? NaN : value));
    const point = (name: string): RawEye => ({
      x: valid(`${name}X`, `${name}V`),
      y: valid(`${name}Y`, `${name}V`),
    });
    const [leftPupil, rightPupil] = ['L', 'R'].map(
      (side) => valid(`${side}PMM`, `${side}PMMV`) ?? valid(`${side}PD`, `${side}PV`),
    );
    const pupil =
      leftPupil && rightPupil ? eitherOrMean(leftPupil, rightPupil) : (leftPupil ?? rightPupil);
    const hasOnlyFixations = ['BPOGX', 'LPOGX', 'RPOGX'].every((name) => at(name) < 0);
    const timeMs = timesToMs(table.column(rows, TIME) ?? new Float64Array(), 's', 'TIME');
    const trace = gazeFromEyes('device', timeMs, {
      both: { ...point(hasOnlyFixations ? 'FPOG' : 'BPOG'), pupil },
      left: { ...point('LPOG'), pupil: leftPupil },
      right: { ...point('RPOG'), pupil: rightPupil },
    });
    if (hasOnlyFixations || (rows.length > 2 && runsOf(rows, at('FPOGID')).length === rows.length))
      warnings.push({
        code: 'filtered-samples',
        message:
          "These are the tracker's fixations, not its samples; export all gaze with BPOGX and BPOGY.",
      });
    trace.trackerEvents = [
      ...numberedEvents(
        'fixation',
        rows.map((row) => (table.isOff(row, at('FPOGV')) ? '' : row.cells[at('FPOGID')])),
        timeMs,
      ),
      ...numberedEvents(
        'blink',
        rows.map((row) => (table.isOff(row, at('BKID')) ? '' : row.cells[at('BKID')])),
        timeMs,
      ),
    ];
    trace.messages = runsOf(rows, at('USER')).map(({ start, label }) => ({
      timeMs: timeMs[start],
      text: label,
    }));
    const media = runsOf(rows, table.find(/^MEDIA.NAME$/i, /^MEDIA.ID$/i));
    const data = withTrials(fromFractions(trace, options, warnings), media, warnings);
    return { format: 'gazepoint', kind: 'gaze', data, warnings };
  });
}
