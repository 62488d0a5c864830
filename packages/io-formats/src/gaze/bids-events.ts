// The `_physioevents.tsv.gz` beside a BIDS recording: the tracker's messages and events, and trials.
import { csvLibrary } from '#libraries';
import { DuctusError, type GazeTrace, type TrackerEvent, type Warning } from '@ductus/core';
import { gunzipped } from '../binary/gzip.js';
import { decodeText } from '../text/decode.js';

export type Marks = Pick<GazeTrace, 'messages' | 'trackerEvents' | 'trials'>;

const COLUMNS = ['onset', 'duration', 'trial_type', 'message'];
const EVENT_TYPES: readonly string[] = ['fixation', 'saccade', 'blink'];
/** Our own `trial_type`, whose message is the trial's name. */
const TRIAL = 'trial';
const MISSING = 'n/a';

/** The JSON file that describes what `eventRows` gives. */
export const EVENTS_SIDECAR = {
  Columns: COLUMNS,
  Description: "The tracker's messages and events, and the trials",
  OnsetSource: 'timestamp',
  onset: { Units: 'ms' },
  duration: { Units: 's' },
};

/** The text of the file, or nothing if the trace has no marks. Of two eyes' events, it takes one's. */
export function eventRows(trace: GazeTrace, eye?: string): string {
  const { timeMs, messages = [], trackerEvents = [], trials = [] } = trace;
  const lasting = (startMs: number, endMs: number) => [startMs, (endMs - startMs) / 1000] as const;
  const rows = [
    ...messages.map(({ timeMs: at, text }) => [at, MISSING, MISSING, text || MISSING] as const),
    ...trackerEvents
      .filter((event) => !eye || (event.eye ?? eye) === eye)
      .map(({ type, startMs, endMs }) => [...lasting(startMs, endMs), type, MISSING] as const),
    ...trials
      .filter(({ start, end }) => end > start)
      .map(
        ({ start, end, label }) =>
          [...lasting(timeMs[start], timeMs[end - 1]), TRIAL, label] as const,
      ),
  ].sort((a, b) => a[0] - b[0]);
  return rows.length > 0
    ? `${csvLibrary().unparse(rows as unknown as unknown[][], { delimiter: '\t', newline: '\n' })}\n`
    : '';
}

/** The place of the first sample at or after a time. */
function placeOf(timeMs: Float64Array, at: number): number {
  let [low, high] = [0, timeMs.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (timeMs[middle] < at) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Times are stored in seconds, and come back this near. */
const ROUNDING_MS = 1e-6;

/**
 * Reads the file's rows. `onsetMs` puts an onset on the recording's clock, and `durationMs` is the
 * length of one unit of duration.
 */
export function parseEvents(
  bytes: Uint8Array,
  columns: string[],
  { timeMs, metadata }: GazeTrace,
  clock: { onsetMs(onset: number): number; durationMs: number },
  warnings: Warning[],
): Marks {
  const marks: Required<Marks> = { messages: [], trackerEvents: [], trials: [] };
  const eye = metadata.eye as TrackerEvent['eye'];
  const { text } = decodeText(gunzipped(bytes));
  const { data } = csvLibrary().parse<string[]>(text, { delimiter: '\t', skipEmptyLines: true });
  let untimed = 0;
  for (const cells of data) {
    if (cells.length !== columns.length)
      throw new DuctusError(
        'damaged-file',
        `A row of its physioevents file has ${cells.length} values, but ${columns.length} columns are named.`,
      );
    const [onset, duration, type, message] = COLUMNS.map((name) => {
      const cell = cells[columns.indexOf(name)];
      return cell === MISSING || cell === '' ? undefined : cell;
    });
    const startMs = clock.onsetMs(Number(onset));
    const endMs = startMs + clock.durationMs * Number(duration ?? 0);
    if (Number.isNaN(endMs)) untimed++;
    else if (type === TRIAL) {
      const end = placeOf(timeMs, endMs + ROUNDING_MS);
      marks.trials.push({ start: placeOf(timeMs, startMs), end, label: message ?? '' });
    } else {
      const isEvent = type !== undefined && EVENT_TYPES.includes(type);
      if (isEvent)
        marks.trackerEvents.push({
          type: type as TrackerEvent['type'],
          ...(eye && { eye }),
          startMs,
          endMs,
        });
      const said = message ?? (isEvent ? undefined : type);
      if (said) marks.messages.push({ timeMs: startMs, text: said });
    }
  }
  if (untimed > 0)
    warnings.push({
      code: 'not-read',
      message: `${untimed} rows of its physioevents file have no time, and were left out.`,
    });
  return Object.fromEntries(Object.entries(marks).filter(([, list]) => list.length > 0));
}
