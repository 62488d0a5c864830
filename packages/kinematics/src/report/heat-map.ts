import { type Box, extent, parseHexColor, type Point, type Raster } from '@ductus/core';
import { type Layer, rampColor } from '@ductus/figures';

const CELLS = 240;
/** Colours are taken from a table of this many steps. */
const SHADES = 64;

/** A picture and where it lies. */
interface Backdrop {
  raster: Raster;
  box: Box;
}

/** One channel of the backdrop at a place; white where there is none. */
function levelAt(backdrop: Backdrop | undefined, { x, y }: Point, channel: number): number {
  if (!backdrop) return 255;
  const {
    raster: { width, height, channels, data },
    box,
  } = backdrop;
  const column = Math.floor(((x - box.x) / box.width) * width);
  const row = Math.floor(((y - box.y) / box.height) * height);
  if (column < 0 || row < 0 || column >= width || row >= height) return 255;
  return data[(row * width + column) * channels + (channels < 3 ? 0 : channel)];
}

/** Time spent around each place, as a picture to lay under a plot: white or the backdrop for none, then from yellow to dark purple. */
export function heatLayer(
  stops: readonly (Point & { durationMs: number })[],
  radius: number,
  backdrop?: Backdrop,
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
    return { levels: parseHexColor(color), opacity };
  });
  const hottest = extent(heat)[1] || 1;
  const data = new Uint8Array(3 * heat.length);
  heat.forEach((value, i) => {
    const { levels, opacity } = shades[Math.round((SHADES * value) / hottest)];
    const place = {
      x: box.x + ((i % width) + 0.5) * cell,
      y: box.y + (Math.floor(i / width) + 0.5) * cell,
    };
    for (let channel = 0; channel < 3; channel++)
      data[3 * i + channel] =
        opacity * levels[channel] + (1 - opacity) * levelAt(backdrop, place, channel);
  });
  return [{ type: 'image', raster: { width, height, channels: 3, data }, box }];
}
