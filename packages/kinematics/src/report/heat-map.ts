import { type Box, extent, parseHexColor, type Point } from '@ductus/core';
import { type Layer, rampColor } from '@ductus/figures';

const CELLS = 240;
/** Colours are taken from a table of this many steps. */
const SHADES = 64;

/** Time spent around each place, as a picture to lay under a plot: white for none, then from yellow to dark purple. */
export function heatLayer(
  stops: readonly (Point & { durationMs: number })[],
  radius: number,
): Layer[] {
  if (stops.length === 0) return [];
  const [[left, right], [top, bottom]] = [
    extent(stops.map(({ x }) => x)),
    extent(stops.map(({ y }) => y)),
  ];
  const cell = (Math.max(right - left, bottom - top) + 6 * radius) / CELLS;
  const [width, height] = [right - left, bottom - top].map((side) =>
    Math.ceil((side + 6 * radius) / cell),
  );
  const box: Box = {
    x: left - 3 * radius,
    y: top - 3 * radius,
    width: width * cell,
    height: height * cell,
  };
  const heat = new Float32Array(width * height);
  const reach = Math.ceil((3 * radius) / cell);
  for (const { x, y, durationMs } of stops) {
    const [column, row] = [(x - box.x) / cell - 0.5, (y - box.y) / cell - 0.5];
    for (let v = Math.max(0, Math.round(row) - reach); v < Math.min(height, row + reach); v++) {
      for (
        let u = Math.max(0, Math.round(column) - reach);
        u < Math.min(width, column + reach);
        u++
      ) {
        heat[v * width + u] +=
          durationMs *
          Math.exp((-0.5 * ((u - column) ** 2 + (v - row) ** 2) * cell ** 2) / radius ** 2);
      }
    }
  }
  const shades = Array.from({ length: SHADES + 1 }, (_, step) => {
    const [color, opacity] = [rampColor(1 - step / SHADES), Math.min(0.85, (5 * step) / SHADES)];
    return parseHexColor(color).map((level) => 255 + opacity * (level - 255));
  });
  const hottest = extent(heat)[1] || 1;
  const data = new Uint8Array(3 * heat.length).map(
    (_, i) => shades[Math.round((SHADES * heat[Math.floor(i / 3)]) / hottest)][i % 3],
  );
  return [{ type: 'image', raster: { width, height, channels: 3, data }, box }];
}
