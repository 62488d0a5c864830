import { distance, type Mask, type Point, type Raster, seededRandom } from '@ductus/core';

const SIZE = 320;

export interface OverlappedPrints {
  image: Raster<Uint8Array>;
  maskA: Mask;
  maskB: Mask;
  truth: Record<'a' | 'b', Raster<Uint8Array>>;
}

function grid(value: (x: number, y: number, i: number) => number): Raster<Uint8Array> {
  const data = new Uint8Array(SIZE * SIZE).map((_, i) => value(i % SIZE, Math.floor(i / SIZE), i));
  return { width: SIZE, height: SIZE, channels: 1, data };
}

/** Ridges 9 px apart around a core, with a few ridge endings, inside an oval. */
function print(
  centreX: number,
  core: [number, number],
  seed: number,
): { mask: Mask; ridges: Raster<Uint8Array> } {
  const random = seededRandom(seed);
  const endings = Array.from({ length: 8 }, (_, i) => [
    centreX + random.uniform(-70, 70),
    random.uniform(60, 260),
    i % 2 ? 1 : -1,
  ]);
  const { width, height, data } = grid((x, y) =>
    Number(Math.hypot((x - centreX) / 100, (y - 160) / 135) < 1),
  );
  const ridges = grid((x, y, i) => {
    // A phase that winds once around a point puts a ridge ending there.
    const winding = endings.reduce(
      (sum, [atX, atY, sign]) => sum + sign * Math.atan2(y - atY, x - atX),
      0,
    );
    return data[i]
      ? 175 + 80 * Math.cos((2 * Math.PI * Math.hypot(x - core[0], y - core[1])) / 9 + winding)
      : 255;
  });
  return { mask: { width, height, data }, ridges };
}

/** Two ridge patterns multiplied together, with noise. */
export function overlappedPrints(seed = 1): OverlappedPrints {
  const random = seededRandom(seed);
  const [a, b] = [print(115, [20, 150], seed), print(205, [215, 380], seed + 1)];
  const image = grid((_x, _y, i) =>
    Math.min(255, (a.ridges.data[i] * b.ridges.data[i]) / 255 + random.uniform(-4, 4)),
  );
  return { image, maskA: a.mask, maskB: b.mask, truth: { a: a.ridges, b: b.ridges } };
}

export interface PrintSampleOptions {
  /** Picks the minutiae: one seed is one finger. */
  finger?: number;
  /** Counter-clockwise as seen, about the middle. */
  rotationDeg?: number;
}

const MINUTIAE = { count: 22, apartPx: 28 };

/** A whorl at 500 dpi, with ridges 9 px apart around the middle, and the places of its minutiae. */
export function printSample(options: PrintSampleOptions = {}): {
  image: Raster<Uint8Array>;
  minutiae: Point[];
} {
  const random = seededRandom(options.finger ?? 1);
  const places: Point[] = [];
  while (places.length < MINUTIAE.count) {
    const [radius, bearing] = [random.uniform(35, 115), random.uniform(0, 2 * Math.PI)];
    const place = { x: radius * Math.cos(bearing), y: radius * Math.sin(bearing) };
    if (places.every((other) => distance(place, other) > MINUTIAE.apartPx)) places.push(place);
  }
  const turn = ((options.rotationDeg ?? 0) * Math.PI) / 180;
  const [cos, sin, middle] = [Math.cos(turn), Math.sin(turn), SIZE / 2];
  const image = grid((column, row) => {
    const x = (column - middle) * cos - (row - middle) * sin;
    const y = (column - middle) * sin + (row - middle) * cos;
    const radius = Math.hypot(x, y);
    const winding = places.reduce(
      (sum, at, i) => sum + (i % 2 ? 1 : -1) * Math.atan2(y - at.y, x - at.x),
      0,
    );
    return radius < 145 ? 160 + 90 * Math.cos((2 * Math.PI * radius) / 9 + winding) : 250;
  });
  return {
    image: { ...image, dpi: { x: 500, y: 500 } },
    minutiae: places.map(({ x, y }) => ({
      x: middle + x * cos + y * sin,
      y: middle + y * cos - x * sin,
    })),
  };
}
