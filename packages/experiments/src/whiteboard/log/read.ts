import { DuctusError, type Warning } from '@ductus/core';
import { hexOf } from '../study/colors.js';
import { parseOptions } from '../study/options.js';
import { type BoardEvent, type BoardLog, type BoardStroke, byStart, isErasure } from './log.js';

interface Entry {
  text: string;
  line: number;
}

const RECORD = /^([A-Za-z]\w*) \d+ (\d+) (\d+) (\S+) ?(.*)$/s;
const POINT = /^(-?\d{1,6}),(-?\d{1,6})$/;
/** No pen stays down for a day: such a line has a damaged time. */
const LONGEST_LINE_MS = 86_400_000;
/** What only Ductus writes: its version, the item's end and pauses, and each stroke's times. */
const OWN = /^ductus (\d+) (.*)$/;

/** The lines, with those that were wrapped joined again. */
function entriesOf(text: string): Entry[] {
  const entries: Entry[] = [];
  text.split(/\r\n?|\n/).forEach((raw, i) => {
    const line = raw.trim().replace(/\s+/g, ' ');
    const last = entries.at(-1);
    if (line && (!last || /^(#|FreeLine|[A-Za-z]\w* \d+ \d)/.test(line)))
      entries.push({ text: line, line: i + 1 });
    else if (line && last) last.text += (last.text.endsWith('::') ? '' : ' ') + line;
  });
  return entries;
}

function strokeOf({ startMs, endMs, origin, text }: BoardEvent, line: number): BoardStroke {
  const [color, ...words] = text.split(' ');
  if (words.length === 0 || POINT.test(color))
    throw new DuctusError('damaged-file', 'A FreeLine needs a colour and points.', { line });
  if (endMs - startMs > LONGEST_LINE_MS)
    throw new DuctusError('damaged-file', 'This line lasts over a day; check its two times.', {
      line,
    });
  const points = words.map((word) => {
    const [, x, y] = POINT.exec(word) ?? [];
    if (y) return { x: +x, y: +y };
    throw new DuctusError(
      'damaged-file',
      `"${word.slice(0, 40)}" is not a point such as 150,217.`,
      { line },
    );
  });
  return { local: origin.toLowerCase() === 'local', color, startMs, endMs, points };
}

function eventOf({ text, line }: Entry): BoardEvent {
  const [, type, start, end, origin, rest] = RECORD.exec(text) ?? [];
  if (type && +end >= +start) return { type, startMs: +start, endMs: +end, origin, text: rest };
  throw new DuctusError(
    'damaged-file',
    'A record holds a name, a version, a start, an end that is no earlier, and who made it.',
    { line },
  );
}

function takeOwn(log: BoardLog, [, version, text]: string[], line: number): void {
  if (+version > 1)
    throw new DuctusError(
      'unsupported',
      'A later release of Ductus wrote this log; update Ductus to open it.',
      { line },
    );
  const [name, ...words] = text.split(' ');
  const [first, ...rest] = words.map(Number);
  const stroke = log.strokes[first] as BoardStroke | undefined;
  const isWhole = [first, ...rest].every(Number.isFinite);
  if (isWhole && name === 'ended' && rest.length === 1)
    [log.endMs, log.pausedMs] = [first, rest[0]];
  else if (isWhole && name === 'times' && stroke?.points.length === rest.length)
    stroke.timesMs = rest.map((pastMs) => stroke.startMs + pastMs);
  else
    throw new DuctusError(
      'damaged-file',
      'These times do not fit the records above; remove the "#EXTRA: ductus" lines of an edited log.',
      { line },
    );
}

function doubtsOf(
  { strokes, events, options, pausedMs }: BoardLog,
  statesEraser: boolean,
): Warning[] {
  const doubts: Warning[] = [];
  for (const color of new Set(strokes.map((stroke) => stroke.color)))
    if (!hexOf(color))
      doubts.push({
        code: 'unknown-color',
        message: `The colour "${color}" is not known; it counts as ink, and is shown black.`,
      });
  for (const type of new Set(events.map((event) => event.type)))
    if (!['Started', 'MouseStuff'].includes(type))
      doubts.push({
        code: 'unknown-record',
        message: `${type} records are kept, but not drawn or counted.`,
      });
  if (!events.some(({ type }) => type === 'Started'))
    doubts.push({
      code: 'no-start',
      message: 'There is no Started record, so times count from the first record.',
    });
  if (!statesEraser && strokes.some((stroke) => isErasure(stroke, options)))
    doubts.push({
      code: 'eraser-width',
      message:
        'The eraser is taken to be as wide as the pen. To correct pictures and pixel counts, add eraserWidth to the options.',
    });
  if (pausedMs > 0)
    doubts.push({
      code: 'paused',
      message: `The item's time includes ${pausedMs} ms in which a partner was not connected.`,
    });
  return doubts;
}

/**
 * Reads a log in Pigeon's format (section 7.2 of its manual).
 *
 * @example
 * const { strokes } = parsePigeonLog(await file.text());
 */
export function parsePigeonLog(text: string): BoardLog {
  const entries = entriesOf(text);
  if (!/^# ?draw \d+$/.test(entries[0]?.text ?? ''))
    throw new DuctusError('unknown-format', 'A Pigeon log begins with "# draw 200".');
  const headings = entries
    .slice(1, 3)
    .filter((entry) => /^#(?! ?(OPTIONS|EXTRA):)/.test(entry.text))
    .map((entry) => entry.text.slice(1).trim());
  const stated = entries.find((entry) => /^# ?OPTIONS:/.test(entry.text));
  const { options, warnings } = parseOptions(
    stated?.text.replace(/^.*?:/, '') ?? '',
    stated?.line ?? 1,
  );
  const log: BoardLog = {
    dateMs: 0,
    machine: headings[1] ?? '',
    options,
    startMs: 0,
    endMs: NaN,
    pausedMs: 0,
    strokes: [],
    events: [],
    extra: [],
    warnings,
  };
  for (const entry of entries) {
    const extra = /^# ?EXTRA: ?(.*)$/.exec(entry.text)?.[1];
    const own = OWN.exec(extra ?? '');
    if (own) takeOwn(log, own, entry.line);
    else if (extra !== undefined) log.extra.push(extra);
    else if (!entry.text.startsWith('#')) {
      const event = eventOf(entry);
      if (event.type === 'FreeLine') log.strokes.push(strokeOf(event, entry.line));
      else log.events.push(event);
    }
  }
  const lacksOwnEnd = /^subject \d+$/.test(log.machine) && Number.isNaN(log.endMs);
  if (
    lacksOwnEnd ||
    (entries.at(-1)?.text.startsWith('FreeLine') &&
      !/[\r\n]/.test(text.slice(text.trimEnd().length)))
  )
    warnings.push({
      code: 'cut-off',
      message: 'The log may have been cut off, so its last line and total time are in doubt.',
    });
  log.strokes.sort(byStart);
  const records = [...log.events, ...log.strokes].sort(byStart);
  if (records.length === 0) throw new DuctusError('empty-input', 'This log holds no records.');
  const starts = log.events.filter(({ type }) => type === 'Started');
  log.startMs = (
    starts.find(({ origin }) => origin === 'local') ??
    starts[0] ??
    records[0]
  ).startMs;
  if (Number.isNaN(log.endMs))
    log.endMs = records.reduce((latest, { endMs }) => Math.max(latest, endMs), log.startMs);
  log.dateMs = Number(/^\d{1,15}\b/.exec(headings[0] ?? '')?.[0] ?? log.startMs);
  warnings.push(...doubtsOf(log, /eraserWidth/i.test(stated?.text ?? '')));
  return log;
}
