import { DuctusError, type LabelledSpan } from '@ductus/core';
import type { ReadOptions, ReadResult } from '../content.js';
import { choosePage } from '../pages.js';
import { parseHeading, timesToMs } from '../text/headings.js';
import { readText } from '../text/read-text.js';
import { runsOfLabels } from '../text/runs.js';
import { eventsOf, ExportTable, type Row, runsOf } from './export-table.js';
import { eitherOrMean, gazeFromEyes, type RawEye } from './eyes.js';
import { withTrials } from './trials.js';

/** The second form is the All-Data export of Studio 2 and ClearView. */
const HEADER =
  /^(?=.*Recording ?timestamp)(?=.*Gaze ?point)|^(?=.*\bTimestamp\b)(?=.*\bGazePointXLeft\b)/im;
const TIME = [/^Recording ?timestamp/i, /^Timestamp$/i];
/** Pro Lab writes "Invalid"; Studio writes codes from 0 to 4, of which 2 and up are unreliable. */
const INVALID = /^(Invalid|[2-4])$/i;

const SIDES = ['left', 'right'];

export const isTobii = (head: string): boolean => HEADER.test(head);

function eyesOf(table: ExportTable, samples: Row[]): Record<'both' | 'left' | 'right', RawEye> {
  const eyeOf = (side: string, codes: number[]): RawEye => {
    const stated = codes.filter((index) => index >= 0);
    const ifValid = (value: number, i: number): number =>
      stated.length > 0 && stated.every((index) => INVALID.test(samples[i].cells[index] ?? ''))
        ? NaN
        : value;
    const axis = (name: string): Float64Array | undefined =>
      table.column(
        samples,
        new RegExp(
          `^Gaze ?point ?(${side} ?${name}|${name}${side})( [[(](ADCS|DACS) ?px[\\])])?$`,
          'i',
        ),
        new RegExp(`^Gaze ?point ?${side} ?${name} .*px`, 'i'),
      );
    const pupil = side
      ? table.column(samples, new RegExp(`^Pupil( diameter )?${side}`, 'i'))
      : undefined;
    return {
      x: axis('X')?.map(ifValid),
      y: axis('Y'),
      pupil: pupil?.map((size, i) => (size > 0 ? ifValid(size, i) : NaN)),
    };
  };
  const codes = SIDES.map((side) => table.find(new RegExp(`^Validity ?${side}$`, 'i')));
  const [left, right] = SIDES.map((side, i) => eyeOf(side, [codes[i]]));
  const [one, other = one] = [left, right].flatMap(({ pupil }) =>
    pupil ? [Float64Array.from(pupil)] : [],
  );
  // One valid eye is enough for the combined gaze.
  return { both: { ...eyeOf('', codes), pupil: one && eitherOrMean(one, other) }, left, right };
}

/** Names each row's recording. Exports of several repeat the participant and the recording on every row. */
function recordingsOf(table: ExportTable, rows: Row[]): LabelledSpan[] {
  const participant = table.find(/^Participant ?name$/i);
  const recording = table.find(/^Recording ?name$/i);
  const names = rows.map(({ cells }) =>
    [cells[participant], cells[recording]].filter(Boolean).join(' '),
  );
  return runsOfLabels(names).map((run) => {
    const { cells } = rows[run.start];
    return {
      ...run,
      fields: { participant: cells[participant] ?? '', recording: cells[recording] ?? '' },
    };
  });
}

/** The stimuli are the trials. Among several recordings each says whose it is, and one without stimuli is a trial itself. */
function trialsOf(table: ExportTable, samples: Row[]): LabelledSpan[] {
  const stimulus = table.find(/^Presented Stimulus name$/i, /^MediaName$/i, /^StimuliName$/i);
  const recordings = recordingsOf(table, samples);
  if (recordings.length < 2) return runsOf(samples, stimulus);
  return recordings.flatMap((recording) => {
    const { start, end, fields } = recording;
    const shown = runsOf(samples.slice(start, end), stimulus);
    return shown.length > 0
      ? shown.map((run) => ({ ...run, start: start + run.start, end: start + run.end, fields }))
      : [recording];
  });
}

/** The rows of the recording that `page` names, or else all. */
function chosenRows(table: ExportTable, options: ReadOptions): Row[] {
  const { rows, warnings } = table;
  const recordings = recordingsOf(table, rows);
  if (recordings.length < 2) return rows;
  if (options.page === undefined) {
    const message = `This export joins ${recordings.length} recordings, each on its own clock. They were read as trials; \`page\` reads one alone.`;
    warnings.push({ code: 'several-recordings', message });
    return rows;
  }
  const { start, end } = choosePage(recordings, 'recordings', options, warnings);
  return rows.slice(start, end);
}

/**
 * Reads a data export of Tobii Pro Lab or Tobii Studio, or Studio's All-Data export, with gaze in pixels.
 *
 * @example
 * const { data: gaze } = readTobii(bytes, { timeUnit: 'us' });
 */
export function readTobii(bytes: Uint8Array, options: ReadOptions = {}): ReadResult<'gaze'> {
  return readText('Tobii', bytes, options, (text) => {
    const table = new ExportTable(text, HEADER, options);
    const rows = chosenRows(table, options);
    const heading = table.header[table.find(...TIME)] ?? '';
    // Studio always counts in ms. Pro Lab can use ms or µs, and says which only if asked to.
    const timeUnit =
      options.timeUnit ??
      parseHeading(heading).unit ??
      (/^(Recording)?Timestamp$/i.test(heading) ? 'ms' : undefined);
    const timesOf = (some: Row[]): Float64Array =>
      timesToMs(table.column(some, ...TIME) ?? new Float64Array(0), timeUnit, `"${heading}"`);
    const sensor = table.find(/^Sensor$/i);
    const event = table.find(/^(Studio)?Event$/i);
    const value = table.find(/^(Event value|StudioEventData|Descriptor)$/i);
    // Only a sample has the tracker's own time, or in All-Data a validity code.
    const sampleMark = table.find(
      /^Eye ?tracker ?timestamp/i,
      ...(/^Timestamp$/i.test(heading) ? [/^ValidityLeft$/i] : []),
    );
    const samples = rows.filter(({ cells }) =>
      sensor >= 0
        ? cells[sensor] === 'Eye Tracker'
        : sampleMark >= 0
          ? cells[sampleMark]
          : !cells[event],
    );
    const events = rows.filter(({ cells }) => cells[event]);

    const eyes = eyesOf(table, samples);
    if (!Object.values(eyes).some(({ x }) => x))
      throw new DuctusError(
        'unsupported',
        'The export has no gaze point in pixels; export that column too.',
      );
    const trace = gazeFromEyes('px', timesOf(samples), eyes);
    const [width, height] = ['width', 'height'].map((side) =>
      table.number(samples[0], table.find(new RegExp(`^Recording resolution ${side}`, 'i'))),
    );
    const data = {
      ...trace,
      ...(width > 0 && height > 0 && { field: { x: 0, y: 0, width, height } }),
      messages: Array.from(timesOf(events), (timeMs, i) => ({
        timeMs,
        text: `${events[i].cells[event]} ${events[i].cells[value] ?? ''}`.trim(),
      })),
      trials: [],
      trackerEvents: eventsOf(
        samples,
        table.find(/^(Eye movement type|GazeEventType)$/),
        trace.timeMs,
      ),
    };
    return {
      format: 'tobii',
      kind: 'gaze',
      data: withTrials(data, trialsOf(table, samples), table.warnings),
      warnings: table.warnings,
    };
  });
}
