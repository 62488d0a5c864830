import { type Mask, type Raster, toRadians, whiteLevel } from '@ductus/core';
import { toBytes, toGrey } from '../color/grey.js';
import { mapChannels } from '../opencv/adapter.js';
import { blankLike, encode, requireRange } from '../pixels.js';
import { sharpen } from './blur.js';

/** Shades each pixel from the Sobel slope of its brightness, in levels per pixel, with the edge repeated outwards. */
function shadeSlopes(image: Raster, shade: (dx: number, dy: number) => number): Raster {
  const { width, height, data } = toGrey(image);
  const [output, white] = [blankLike(image, { channels: 1 }), whiteLevel(image)];
  for (let y = 0; y < height; y++) {
    const [above, row, below] = [Math.max(0, y - 1), y, Math.min(height - 1, y + 1)].map(
      (line) => line * width,
    );
    for (let x = 0; x < width; x++) {
      const left = Math.max(0, x - 1);
      const right = Math.min(width - 1, x + 1);
      const falling = data[below + right] - data[above + left];
      const rising = data[above + right] - data[below + left];
      const dx = falling + rising + 2 * (data[row + right] - data[row + left]);
      const dy = falling - rising + 2 * (data[below + x] - data[above + x]);
      output.data[row + x] = encode(shade(dx / 8, dy / 8), white);
    }
  }
  return output;
}

/** The steepness of the brightness, by Sobel's operator. A step from black to white gives white. */
export function edgeStrength(image: Raster): Raster {
  return shadeSlopes(image, (dx, dy) => 2 * Math.sqrt(dx * dx + dy * dy));
}

/** Options of {@link relief}. */
export interface ReliefOptions {
  /** Where the light comes from, counter-clockwise from the right. @defaultValue 135 */
  azimuthDeg?: number;
  /** The light's height above the page. @defaultValue 30 */
  elevationDeg?: number;
  /** How high white stands above black, in pixels; negative raises the dark parts. @defaultValue 10 */
  heightPx?: number;
}

/** Lights the brightness from the side, as if it were a matt landscape. */
export function relief(image: Raster, options: ReliefOptions = {}): Raster {
  const azimuth = toRadians(requireRange(options.azimuthDeg ?? 135, 'azimuthDeg'));
  const elevation = toRadians(requireRange(options.elevationDeg ?? 30, 'elevationDeg', 0, 90));
  const gain = requireRange(options.heightPx ?? 10, 'heightPx');
  const [x, y, z] = [
    Math.cos(azimuth) * Math.cos(elevation),
    -Math.sin(azimuth) * Math.cos(elevation),
    Math.sin(elevation),
  ];
  return shadeSlopes(
    image,
    (dx, dy) =>
      Math.max(0, z - gain * (dx * x + dy * y)) / Math.sqrt(1 + gain * gain * (dx * dx + dy * dy)),
  );
}

/** Options of {@link cannyEdges}. Thresholds are on the scale of {@link edgeStrength}, after the blur. */
export interface CannyOptions {
  /** @defaultValue 1 */
  sigma?: number;
  /** An edge goes on while it is this strong. @defaultValue half of `high` */
  low?: number;
  /** An edge starts where it is this strong. @defaultValue 0.1 */
  high?: number;
}

/**
 * Edges one pixel wide (Canny 1986), found on the brightness at 8 bits.
 *
 * @source Canny 1986
 * @command edit
 * @throws `empty-input` for empty input; `invalid-argument` for wrong data or an option out of
 * range; `limit-exceeded` past a size limit; `size-mismatch` if sizes differ; `unsupported` for
 * what it cannot handle.
 * @example
 * const edges = await cannyEdges(image, { sigma: 1.5 });
 */
export async function cannyEdges(image: Raster, options: CannyOptions = {}): Promise<Mask> {
  const high = requireRange(options.high ?? 0.1, 'high', 0, 1);
  const low = requireRange(options.low ?? high / 2, 'low', 0, high);
  const grey = toBytes(sharpen(toGrey(image), { sigma: options.sigma, amount: -1 }));
  await mapChannels(grey, grey, (cv, source, target) =>
    cv.Canny(source, target, 4 * 255 * low, 4 * 255 * high, 3, true),
  );
  return { width: grey.width, height: grey.height, data: grey.data.map((value) => value & 1) };
}
