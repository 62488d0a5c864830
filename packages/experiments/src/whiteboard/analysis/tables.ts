import type { Cell, Table } from '@ductus/core';
import type { ScreenUsage } from './ink.js';
import type { Overlap } from './overlaps.js';
import type { DrawingStatistics } from './statistics.js';

/** A log's statistics under its name. */
export type NamedStatistics = DrawingStatistics & { file: string };

const flattened = (values: object, prefix = ''): [string, Cell][] =>
  Object.entries(values).flatMap(([key, value]: [string, Cell | object]): [string, Cell][] => {
    if (Array.isArray(value)) return [[prefix + key, value.length]];
    return value && typeof value === 'object'
      ? flattened(value, `${prefix}${key}.`)
      : [[prefix + key, value]];
  });

/**
 * Every statistic as a column, such as `overlap.drawErase.count`, with one row for each log.
 *
 * @example
 * const csv = writeCsv(statisticsTable([{ file, ...drawingStatistics(log) }]));
 */
export function statisticsTable(results: readonly NamedStatistics[]): Table {
  const rows = results.map(({ file, ...statistics }) => flattened({ file, ...statistics }));
  return {
    columns: rows[0]?.map(([name]) => name) ?? [],
    rows: rows.map((row) => row.map(([, value]) => value)),
  };
}

/** The cells of several logs, with their pixels added up. */
export function pooledCells(usages: readonly ScreenUsage[]): ScreenUsage['cells'] {
  const pooled = new Map<string, ScreenUsage['cells'][number]>();
  for (const { x, y, pixels } of usages.flatMap(({ cells }) => cells))
    pooled.set(`${x},${y}`, { x, y, pixels: pixels + (pooled.get(`${x},${y}`)?.pixels ?? 0) });
  return [...pooled.values()].sort((a, b) => a.x - b.x || a.y - b.y);
}

/** As Java prints a double; Pigeon has 0.0 for a mean of nothing. */
const real = (value: number): string =>
  Number.isInteger(value || 0) ? (value || 0).toFixed(1) : String(value);

function pigeonLine(result: NamedStatistics): string {
  const { local, remote, overlap } = result;
  const kinds = Object.entries({
    General: overlap.all,
    DD: overlap.drawDraw,
    DE: overlap.drawErase,
    EE: overlap.eraseErase,
  });
  const each = (
    label: string,
    key: keyof Overlap,
    print: (value: number) => string = real,
  ): string[] =>
    kinds.flatMap(([kind, values]) => [`${kind} Overlap ${label}=`, print(values[key])]);
  const lengths = (who: string, key: keyof Overlap): string[] =>
    kinds.flatMap(([kind, values], i) => [
      `${who} ${kind} ${i ? 'overlap' : 'Overlap'} Dynam Length =`,
      real(values[key]),
    ]);
  const usage = ({
    cells,
    meanX,
    meanY,
    varianceX,
    varianceY,
    covariance,
  }: ScreenUsage): string[] =>
    Object.entries({
      m: cells.length,
      barX: meanX,
      barY: meanY,
      varX: varianceX,
      varY: varianceY,
      covar: covariance,
    }).flatMap(([name, value]) => [name, real(value)]);
  // A name must neither add a column nor be a formula to a spreadsheet.
  const name = result.file.replace(/[,"\r\n]|^[=+@-]/g, '_');
  return [
    [name, 'Real Total Time', result.totalMs, 'Time from start to first draw', result.firstDrawMs],
    [
      'Local Count:',
      'Draw',
      local.lines,
      'Erase=',
      local.erasures,
      'Local Time:',
      'draw',
      local.drawMs,
      'erase',
      local.eraseMs,
    ],
    [
      'Buddy Count:',
      'draw',
      remote.lines,
      'erase',
      remote.erasures,
      'Buddy Time:',
      'draw',
      remote.drawMs,
      'erase=',
      remote.eraseMs,
    ],
    [...each('', 'durationMs', String), ...each('Count ', 'count', String)],
    [...each('Avg Distance ', 'centreDistancePx'), ...each('Dynam Avg Distance ', 'penDistancePx')],
    [
      'Local Line Length =',
      Math.round(local.lineLengthPx),
      'Local Erase Length =',
      Math.round(local.eraseLengthPx),
    ],
    [
      'Remote Line Length =',
      Math.round(remote.lineLengthPx),
      'Remote Erase Length =',
      Math.round(remote.eraseLengthPx),
    ],
    [...lengths('Local', 'localLengthPx'), ...lengths('Remote', 'remoteLengthPx')],
    [
      'Local Number of Colors =',
      local.colors,
      'Remote Number of Colors =',
      remote.colors,
      'Total Different Colors used =',
      result.unsharedColors,
    ],
    [
      'complexity=',
      real(result.complexity),
      'totalPixels',
      result.inkPixels,
      'regular',
      ...usage(result.usage),
      'overlap',
      ...usage(result.sharedUsage),
    ],
  ]
    .flat()
    .join(', ');
}

/**
 * The three files of Pigeon's MakeDrawingData, by name, for analyses that were built on them.
 *
 * @example
 * const text = pigeonDataFiles(results)['drawing-data.txt'];
 */
export function pigeonDataFiles(results: readonly NamedStatistics[]): Record<string, string> {
  const plot = (key: 'usage' | 'sharedUsage'): string =>
    pooledCells(results.map((result) => result[key]))
      .map(({ x, y, pixels }) => `${x},${y},${pixels}\n`)
      .join('');
  return {
    'drawing-data.txt': results.map((result) => `${pigeonLine(result)}\n`).join(''),
    'distrib-plot.txt': plot('usage'),
    'distrib-overlap-plot.txt': plot('sharedUsage'),
  };
}
