import { DuctusError, penTrace, type PenTrace, requirePositive } from '@ductus/core';

/** The course of a light that really moves, and the parts of it that are judged. */
export interface LightCourse {
  target: PenTrace;
  parts: { fromMs: number; toMs: number }[];
}

/** The commands of HAND's control files, each with the number of lines that follow it. */
const PARAMETERS = new Map(
  Object.entries({
    size: 1,
    color: 1,
    background: 1,
    setcomment: 3,
    setline: 1,
    pospoint: 2,
    move: 3,
    delay: 1,
    sound: 2,
    clear: 0,
    square: 3,
    comment: 1,
    line: 4,
    circle: 3,
    start: 0,
    stop: 0,
    eokalib: 0,
    eokali: 0,
    eocomm: 0,
    eoco: 0,
  }),
);
const STEP_MS = 20;
const LONGEST_MS = 6 * 3_600_000;

function* commandsOf(text: string): Generator<{ name: string; values: number[]; line: number }> {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  for (let i = 0; i < lines.length; i++) {
    // DOS editors end a file with Ctrl-Z.
    if (lines[i] === '' || lines[i] === '\x1a' || lines[i].startsWith(';')) continue;
    const [name, line] = [lines[i].toLowerCase(), i + 1];
    const count = PARAMETERS.get(name);
    if (count === undefined)
      throw new DuctusError(
        'syntax-error',
        `"${name.slice(0, 40)}" is no command; each command and each value takes its own line.`,
        { line },
      );
    const values = Array.from({ length: count }, () =>
      Number(lines[++i]?.replace(',', '.') || NaN),
    );
    if (name !== 'comment' && !values.every((value) => value >= 0 && value < Infinity))
      throw new DuctusError(
        'syntax-error',
        `${name} needs ${count} numbers from 0 up, one to a line.`,
        { line },
      );
    yield { name, values, line };
  }
}

/**
 * Works out the light's course from one of HAND's control files. Time 0 is the first `start`.
 *
 * @param screen The size in mm that 100% stands for.
 * @example
 * const course = lightCourse('pospoint\n0\n50\nstart\nmove\n100\n50\n10\nstop', { width: 300, height: 200 });
 */
export function parseLightCourse(
  script: string,
  screen: { width: number; height: number },
): LightCourse {
  const [scaleX, scaleY] = [screen.width, screen.height].map(
    (size) => requirePositive(size, "The screen's size") / 100,
  );
  const columns = {
    timeMs: [] as number[],
    x: [] as number[],
    y: [] as number[],
    group: [] as number[],
  };
  const parts: LightCourse['parts'] = [];
  let [nowMs, x, y, jumps] = [0, NaN, NaN, 0];
  let openMs: number | undefined;
  const glide = (toX: number, toY: number, seconds: number): void => {
    if (parts.length > 0 || openMs !== undefined) {
      if (nowMs + 1000 * seconds > LONGEST_MS)
        throw new DuctusError(
          'limit-exceeded',
          'The control file runs for more than six hours; its times are in seconds.',
        );
      const steps = Math.ceil((1000 * seconds) / STEP_MS);
      for (let k = columns.group.at(-1) === jumps ? 1 : 0; k <= steps && steps > 0; k++) {
        columns.timeMs.push(nowMs + (1000 * seconds * k) / steps);
        columns.x.push(x + ((toX - x) * k) / steps);
        columns.y.push(y + ((toY - y) * k) / steps);
        columns.group.push(jumps);
      }
      nowMs += 1000 * seconds;
    }
    if (seconds === 0 && (toX !== x || toY !== y)) jumps++;
    [x, y] = [toX, toY];
  };
  for (const { name, values, line } of commandsOf(script)) {
    if (name.startsWith('eo')) break;
    if (name === 'move' && Number.isNaN(x))
      throw new DuctusError('syntax-error', 'move needs a pospoint before it.', { line });
    if (name === 'pospoint' || name === 'move')
      glide(values[0] * scaleX, values[1] * scaleY, values[2] ?? 0);
    else if (name === 'delay' || name === 'sound') glide(x, y, values[values.length - 1]);
    else if (name === 'start' && openMs === undefined) openMs = nowMs;
    else if (name === 'stop' && openMs !== undefined) {
      parts.push({ fromMs: openMs, toMs: nowMs });
      openMs = undefined;
    } else if (name === 'start' || name === 'stop')
      throw new DuctusError('syntax-error', 'start and stop must come in turn.', { line });
  }
  if (openMs !== undefined || parts.length === 0)
    throw new DuctusError('syntax-error', 'The control file needs a start, and a stop after each.');
  return { target: penTrace({ unit: 'mm', ...columns }), parts };
}
