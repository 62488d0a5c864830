import { seededRandom } from '@ductus/core';
import { describe, expect, test } from 'vitest';
import * as imaging from './index.js';
import { drawn, expectClose, expected, grey, rgb } from './reference.fixture.js';

const { toBytes, toDepth } = imaging;

describe.each(['uint8', 'uint16', 'float32'])('at %s', (depth) => {
  const [color, plane] = [rgb, grey].map((image) => toDepth(image, { depth }));

  test('colour spaces match scikit-image, and lead back', () => {
    expectClose(imaging.fromRgb(color, { space: 'hsv' }).data, expected.hsv, 1e-5);
    expectClose(imaging.fromRgb(color, { space: 'lab' }).data, expected.lab, 2e-4);
    for (const space of ['hsv', 'lab', 'cmyk']) {
      expect(imaging.toRgb(imaging.fromRgb(color, { space }), { space, depth: 'uint8' })).toEqual(
        rgb,
      );
    }
    expect(imaging.mergeChannels(imaging.splitChannels(color))).toEqual(color);
  });

  test('blur, sharpening, median and edges match SciPy', async () => {
    expectClose(imaging.gaussianBlur(plane, { sigma: 1.5 }).data, expected.blur);
    expectClose(imaging.gaussianBlur(color, { sigma: 3 }).data, expected.wideBlur);
    const sharp = expected.grey.map((value, i) =>
      Math.max(0, Math.min(255, 2 * value - 255 * expected.blur[i])),
    );
    expectClose(toBytes(imaging.sharpen(plane, { sigma: 1.5 })).data, sharp, 0.51);
    expectClose(
      toBytes(imaging.edgeStrength(plane)).data,
      expected.edges.map((level) => Math.min(255, 255 * level)),
      0.51,
    );
    for (const radius of [1, 3])
      expectClose(
        toBytes(await imaging.medianBlur(plane, { radius })).data,
        expected.median[radius],
      );
  });

  test.each(Object.keys(expected.morphology))('%s matches scikit-image', async (operation) => {
    expectClose(
      toBytes(await imaging.morphology(plane, { operation, radius: 2 })).data,
      expected.morphology[operation],
    );
  });

  test('flattening whitens paper under a shadow, and keeps the ink’s reflectance', async () => {
    const page = drawn(400, 200, (x, y) => (0.5 + x / 1000) * (y % 50 > 46 ? 0.3 : 1));
    const { data } = toDepth(await imaging.flattenIllumination(toDepth(page, { depth })), {
      depth: 'float32',
    });
    expectClose(
      [30, 370].flatMap((x) => [data[400 * 25 + x], data[400 * 48 + x]]),
      [1, 0.3, 1, 0.3],
      0.02,
    );
  });

  test('CLAHE widens a narrow range', async () => {
    const faint = toDepth(
      drawn(64, 64, (x, y) => 0.4 + (x + 64 * y) / 40960),
      { depth },
    );
    const { data } = toBytes(await imaging.clahe(faint, { clipLimit: 40, tiles: 1 }));
    expect(data.at(-1) - data[0]).toBeGreaterThan(200);
  });
});

test('CLAHE matches native OpenCV', async () => {
  expectClose((await imaging.clahe(grey, { clipLimit: 3, tiles: 2 })).data, expected.clahe);
});

test('channels, levels and the negative follow their formulas', () => {
  const pixel = { width: 1, height: 1, channels: 3, data: Uint8Array.of(204, 102, 0) };
  const channels = ['green', 'magenta', 'black', 'saturation', 'hue'].map(
    (channel) => imaging.extractChannel(pixel, { channel }).data[0],
  );
  expect(channels).toEqual([102, 128, 51, 255, 21]);
  expect([...imaging.levels(pixel, { black: 0.2, white: 0.7, gamma: 2 }).data]).toEqual([
    255, 161, 0,
  ]);
  expect([...imaging.invert(pixel).data]).toEqual([51, 153, 255]);
});

test('relief follows Lambert’s law, and Canny marks a step once', async () => {
  const slope = drawn(5, 5, (_, y) => y / 10);
  expect(imaging.relief(slope, { azimuthDeg: 90, elevationDeg: 45 }).data[12]).toBeCloseTo(1, 5);
  const step = drawn(20, 3, (x) => 0.5 + 0.3 * Math.sign(x - 9));
  expectClose((await imaging.cannyEdges(step)).data, drawn(20, 3, (x) => Number(x === 9)).data);
});

test('NaN, empty images and wrong sizes are named', async () => {
  const holed = drawn(4, 4, (x, y) => (x === 2 && y === 1 ? NaN : 0));
  expect(() => imaging.gaussianBlur(holed, { sigma: 1 })).toThrow('x 2, y 1 is NaN');
  await expect(imaging.resize(holed, { scale: 2 })).rejects.toThrow('x 2, y 1 is NaN');
  expect(() => imaging.invert(drawn(0, 0, () => 0))).toThrow('no pixels');
  expect(() => imaging.mergeChannels([grey, holed])).toThrow('sizes differ');
});

test('a blur names a NaN wherever it lies', () => {
  for (const at of [0, 7 * 40 + 3, 40 * 40 - 1]) {
    const data = new Float32Array(40 * 40).fill(NaN, at, at + 1);
    const image = { width: 40, height: 40, channels: 1, data };
    for (const sigma of [0.2, 1.3, 5])
      expect(() => imaging.gaussianBlur(image, { sigma })).toThrow(
        `x ${at % 40}, y ${Math.floor(at / 40)}`,
      );
  }
});

test('every grey of 16 bits has the lightness of the formula, and comes back from Lab', () => {
  const data = new Uint16Array(65536).map((_, i) => i);
  const lab = imaging.fromRgb({ width: 256, height: 256, channels: 1, data }, { space: 'lab' });
  const lightness = (v) => {
    const y = v > 0.04045 ? ((v + 0.055) / 1.055) ** 2.4 : v / 12.92;
    return y > 216 / 24389 ? 1.16 * Math.cbrt(y) - 0.16 : (24389 / 2700) * y;
  };
  expect(data.findIndex((i) => Math.abs(lab.data[3 * i] - lightness(i / 65535)) > 1e-6)).toBe(-1);
  const back = imaging.toRgb(lab, { space: 'lab', depth: 'uint16' });
  expect(back.data.findIndex((level, i) => level !== Math.floor(i / 3))).toBe(-1);
});

test.each([Uint8Array, Uint16Array])(
  'a large picture gets the Lab bits of its rows, which are too small for the kernel, in %o',
  (Levels) => {
    const random = seededRandom(4);
    const white = 256 ** Levels.BYTES_PER_ELEMENT - 1;
    const depth = white === 255 ? 'uint8' : 'uint16';
    const data = new Levels(3 * 301 * 101).map(() => random.uniform(0, white + 1));
    data.set([0, 0, 0, white, white, white, white, 0, 0, 0, 0, white]);
    const byRows = (image, convert) =>
      Array.from({ length: 101 }, (_, y) => [
        ...convert(imaging.crop(image, { x: 0, y, width: 301, height: 1 })).data,
      ]).flat();
    const differing = (image, convert) => {
      const rows = byRows(image, convert);
      return convert(image).data.findIndex((value, i) => value !== rows[i]);
    };
    const toLab = (image) => imaging.fromRgb(image, { space: 'lab' });
    const toRgb = (image) => imaging.toRgb(image, { space: 'lab', depth });
    const image = { width: 301, height: 101, channels: 3, data };
    const lab = toLab(image);
    expect(differing(image, toLab)).toBe(-1);
    expect(toRgb(lab).data.findIndex((level, i) => level !== data[i])).toBe(-1);
    // Most of these colours lie outside sRGB, and are clipped.
    expect(differing({ ...lab, data: lab.data.map((value) => 1.7 * value) }, toRgb)).toBe(-1);
  },
);
