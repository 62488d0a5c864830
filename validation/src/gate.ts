/** A published figure, and the worst that it may become. */
export interface Floor {
  /**
   * Where it stands in its section: a pattern whose first group is the figure, or a table's column
   * and row. `table` and `row` are matched against the start of the heading and of the rows, written
   * as `first cell | second cell`. Every row that matches must hold, and of each cell the first number.
   */
  at: RegExp | { table?: string; row?: string; column: string };
  atLeast?: number;
  atMost?: number;
}

const cellsOf = (line: string): string[] =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim());

function figuresAt(text: string, at: Floor['at']): { name: string; figure: string }[] {
  if (at instanceof RegExp) {
    const found = at.exec(text);
    return found ? [{ name: `"${found[0]}"`, figure: found[1] }] : [];
  }
  return (text.match(/(^\|.*\n?)+/gm) ?? []).flatMap((table) => {
    const [heading, , ...rows] = table.trim().split('\n').map(cellsOf);
    const column = heading.indexOf(at.column);
    if (column < 0 || !heading.join(' | ').startsWith(at.table ?? '')) return [];
    return rows
      .filter((cells) => cells.join(' | ').startsWith(at.row ?? ''))
      .map((cells) => ({
        name: `${heading[0]}, ${cells[0]}, ${at.column}`,
        figure: cells[column],
      }));
  });
}

/** One line for each figure of a section's text that is worse than its floor, or is not there. */
export function breaches(text: string, floors: readonly Floor[] = []): string[] {
  if (floors.length === 0) return ['it has no floors; add them to validation/src/floors.ts'];
  return floors.flatMap(({ at, atLeast = -Infinity, atMost = Infinity }) => {
    const found = figuresAt(text, at);
    if (found.length === 0)
      return [`no figure stands at ${at instanceof RegExp ? String(at) : JSON.stringify(at)}`];
    return found.flatMap(({ name, figure }) => {
      const value = Number.parseFloat(figure);
      if (value >= atLeast && value <= atMost) return [];
      const limit =
        value > atMost || atLeast === -Infinity ? `at most ${atMost}` : `at least ${atLeast}`;
      return [`${name} is ${figure || 'empty'}, and must be ${limit}`];
    });
  });
}
