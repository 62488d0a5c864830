import { optionsText } from '../study/options.js';
import { type BoardEvent, type BoardLog, type BoardStroke, byStart } from './log.js';

/** As Java prints it: `Tue Aug 28 08:50:41 GMT 2001`. */
function javaDate(timeMs: number): string {
  const [weekday, day, month, year, time] = new Date(timeMs).toUTCString().split(/,? /);
  return `${weekday} ${month} ${day} ${time} GMT ${year}`;
}

const recordOf = ({ local, color, startMs, endMs, points }: BoardStroke): BoardEvent => ({
  type: 'FreeLine',
  startMs,
  endMs,
  origin: local ? 'local' : 'remote',
  text: [color, ...points.map(({ x, y }) => `${Math.round(x)},${Math.round(y)}`)].join(' '),
});

/**
 * A log in Pigeon's format. The item's end and the times of points go into `#EXTRA` lines.
 *
 * @example
 * await writeFile('trial-R1-1-0', writePigeonLog(log));
 */
export function writePigeonLog(log: BoardLog): string {
  const strokes = log.strokes.toSorted(byStart);
  const records = [...log.events, ...strokes.map(recordOf)].sort(byStart);
  const times = strokes.flatMap(({ timesMs, startMs }, i) =>
    timesMs ? [`ductus 1 times ${i} ${timesMs.map((timeMs) => timeMs - startMs).join(' ')}`] : [],
  );
  const lines = [
    '# draw 200',
    `# ${log.dateMs} ${javaDate(log.dateMs)}`,
    `# ${log.machine}`,
    `# OPTIONS: ${optionsText(log.options)}`,
    ...records.map(
      ({ type, startMs, endMs, origin, text }) =>
        `${type} 200 ${Math.round(startMs)} ${Math.round(endMs)} ${origin} ${text}`,
    ),
    ...[...log.extra, `ductus 1 ended ${log.endMs} ${log.pausedMs}`, ...times].map(
      (line) => `#EXTRA: ${line}`,
    ),
  ];
  return lines.map((line) => `${line.replace(/[\r\n]+/g, ' ').trimEnd()}\n`).join('');
}
