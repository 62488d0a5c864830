import type { Box, Table } from '@ductus/core';
import type { Plot } from '@ductus/figures';
import type { LogEntry } from '../run/journal.js';

/** Each lane with its colour, the events that begin a span in it and those that end one. */
const LANES: [name: string, color: string, begins: RegExp, ends?: RegExp][] = [
  ['recording', '#D55E00', /^StartRec$/, /^CloseRec$/],
  [
    'picture',
    '#0072B2',
    /^(DisplayPic|Show Image\d|DisplayAVI|PlayModel|ShowLight)$/,
    /^(PictureHidden|Hide Image\d|AVIEnd|ModelEnd|LightEnd)$/,
  ],
  ['text', '#009E73', /^Display(Msg|Text)$/, /^(Message|Text)Hidden$/],
  ['sound', '#CC79A7', /^PlaySound$/, /^SoundEnd$/],
  ['answer', '#000000', /^(KeyPressed|Zone(Selected|Pressed))$/],
  ['signal', '#E69F00', /^(Beep|SendTo|SendNet|ParallelPortValue|NetSyncGo)/],
];

/**
 * The course of a session: recordings and stimuli as bars, answers and signals as dots.
 *
 * @example
 * plotToSvg(sessionPlot((await dryRun(options)).log));
 */
export function sessionPlot(log: readonly LogEntry[]): Plot {
  const endS = (log.at(-1)?.timeMs ?? 0) / 1000;
  const layers = LANES.map(([, color, begins, ends], lane): Plot['layers'][number] => {
    const x = log.filter(({ event }) => begins.test(event)).map(({ timeMs }) => timeMs / 1000);
    if (!ends) return { type: 'points', x, y: x.map(() => lane), color, radius: 3 };
    const boxes: Box[] = [];
    let open: Box | undefined;
    for (const { event, timeMs } of log) {
      if (!begins.test(event) && !ends.test(event)) continue;
      if (open) open.width = timeMs / 1000 - open.x;
      open = begins.test(event)
        ? { x: timeMs / 1000, y: lane - 0.3, width: endS - timeMs / 1000, height: 0.6 }
        : undefined;
      if (open) boxes.push(open);
    }
    return { type: 'boxes', boxes, color };
  });
  return {
    layers,
    x: { label: 'Time (s)', range: [0, endS || 1] },
    y: { categories: LANES.map(([name]) => name), range: [-0.5, LANES.length - 0.5] },
    height: 240,
  };
}

/** A session's log as a table. */
export function sessionTable(log: readonly LogEntry[]): Table {
  return {
    columns: ['timeMs', 'event', 'values'],
    rows: log.map(({ timeMs, event, values }) => [timeMs, event, values.join(' ')]),
  };
}
