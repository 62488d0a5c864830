import { type Cell, formatCell } from '@ductus/core';
import { markdownTable } from '@ductus/validation/document';
import type { Findings, Result } from './race.js';

const rounded = (value?: number): Cell => (value === undefined ? null : +value.toPrecision(3));
/** Three digits, or more where they would make a miss look like the aim itself. */
const beside = (aim: number | null | undefined, value?: number): Cell =>
  value !== undefined && rounded(value) === aim ? +value.toPrecision(5) : rounded(value);
const verdict = (isMet: boolean): string => (isMet ? 'met' : '**missed**');

function aimOf({ target, withinMs, ratio = NaN, oursMs }: Result): string {
  const aims = [
    target && `ratio ${target}: ${verdict(ratio >= target)}`,
    withinMs && `${formatCell(withinMs)} ms: ${verdict(oursMs <= withinMs)}`,
  ];
  return aims.filter(Boolean).join('; ') || 'none';
}

/** A suite's races, its plain times and its other aims, each as a Markdown table if it has any. */
export function tablesOf({ results, limits = [] }: Findings): string[] {
  const tables: [string[], Cell[][]][] = [
    [
      ['work', 'Ductus (ms)', 'peer', 'peer (ms)', 'ratio', 'aim'],
      results.flatMap((row) =>
        row.peer
          ? [
              [
                row.name,
                rounded(row.oursMs),
                row.peer,
                rounded(row.peerMs),
                beside(row.target, row.ratio),
                aimOf(row),
              ],
            ]
          : [],
      ),
    ],
    [
      ['work', 'Ductus (ms)', 'at ten times (ms)', 'aim'],
      results.flatMap((row) =>
        row.peer ? [] : [[row.name, rounded(row.oursMs), rounded(row.tenfoldMs), aimOf(row)]],
      ),
    ],
    [
      ['measure', 'found', 'aim'],
      limits.map(({ name, value, most }) => [
        name,
        beside(most, value),
        `${formatCell(most)} at most: ${verdict(value <= most)}`,
      ]),
    ],
  ];
  return tables.flatMap(([columns, rows]) => (rows.length > 0 ? markdownTable(columns, rows) : []));
}
