/** Pigeon's names. Its manual gives no values: those that Java names are Java's, and the rest are CSS's. */
const NAMED = new Map(
  Object.entries({
    green: '#00ff00',
    red: '#ff0000',
    pink: '#ffafaf',
    blue: '#0000ff',
    purple: '#800080',
    orange: '#ffc800',
    black: '#000000',
    cyan: '#00ffff',
    'dark-green': '#006400',
    'dark-red': '#8b0000',
    'dark-blue': '#00008b',
    gray: '#808080',
    'dark-purple': '#4b0082',
    tan: '#d2b48c',
    magenta: '#ff00ff',
    'dark-orange': '#ff8c00',
    white: '#ffffff',
  }),
);

/** A colour name or `r,g,b` as `#rrggbb`, or `undefined` if it is neither. */
export function hexOf(color: string): string | undefined {
  const levels = /^(\d+),(\d+),(\d+)$/.exec(color)?.slice(1).map(Number);
  if (!levels) return NAMED.get(color.toLowerCase());
  return levels.every((level) => level < 256)
    ? `#${levels.map((level) => level.toString(16).padStart(2, '0')).join('')}`
    : undefined;
}

/** What to paint a colour with. */
export const paintOf = (color: string): string => hexOf(color) ?? '#000000';
