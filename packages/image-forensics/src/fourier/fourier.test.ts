import { indexOfMax, pearson } from '@ductus/core';
import { BACKGROUNDS, onBackground } from '@ductus/samples/backgrounds';
import { printSample } from '@ductus/samples/prints';
import { expect, test } from 'vitest';
import { amplitudeAt, picture, wave } from '../pictures.fixture.js';
import { filterSpectrum, removePeriodicBackground, spectrumImage } from './index.js';

// The sides are primes. One wave runs across, and one up and to the right.
const waves = picture(131, 97, (x, y) => 0.5 + 0.2 * wave(0.25 * x) + 0.1 * wave(0.1 * (x - y)));
const amplitudes = (image) => [amplitudeAt(image, 0.25, 0), amplitudeAt(image, 0.1, -0.1)];
const near = (values) => values.map((value) => expect.closeTo(value, 2));
const spot = { type: 'ellipse', x: 16, y: 32, radiusX: 4 };

test('the spectrum shows the strongest wave at its frequency', async () => {
  const at = indexOfMax((await spectrumImage(waves, { size: 64 })).data);
  expect([Math.abs((at % 64) - 32), Math.floor(at / 64)]).toEqual([16, 32]);
});

test.each([
  [{ shape: 'notch', x: -0.25, y: 0, radius: 0.03 }, [0, 0.1]],
  [{ shape: 'notch', x: 0.25, y: 0, radius: 0.05, softness: 0.01, level: 0.5 }, [0.1, 0.1]],
  [{ shape: 'wedge', angleDeg: 45, widthDeg: 40 }, [0.2, 0]],
  [{ shape: 'wedge', angleDeg: 135, widthDeg: 40 }, [0.2, 0.1]],
  [{ shape: 'wedge', angleDeg: 45, widthDeg: 40, action: 'boost' }, [0.2, 0.2]],
  [{ shape: 'ring', from: 0.1, to: 0.2, action: 'keep' }, [0, 0.1]],
  [{ shape: 'painted', size: 64, region: { shapes: [spot], feather: 1 } }, [0, 0.1]],
])('the mask %j leaves amplitudes of %j', async (mask, expected) => {
  expect(amplitudes(await filterSpectrum(waves, { masks: [mask] }))).toEqual(near(expected));
});

test('a bar at one edge does not show at the other', async () => {
  const bar = picture(128, 64, (x) => (x < 6 ? 0 : 0.8));
  const { data } = await filterSpectrum(bar, { masks: [{ shape: 'ring', from: 0.05 }] });
  expect(data[32 * 128 + 127]).toBeCloseTo(0.8, 2);
});

test('outside the region nothing changes, and the depth stays', async () => {
  const image = { ...waves, data: Uint16Array.from(waves.data, (level) => 65535 * level) };
  const region = { shapes: [{ type: 'rectangle', x: 0, y: 50, width: 131, height: 47 }] };
  const { data } = await filterSpectrum(image, { masks: [{ shape: 'ring', from: 0.05 }], region });
  expect(data.slice(0, 50 * 131)).toEqual(image.data.slice(0, 50 * 131));
  expect(Math.abs(data[75 * 131 + 64] / 65535 - 0.5)).toBeLessThan(0.02);
});

test('a wrong mask is named', async () => {
  const refused = (mask) => expect(filterSpectrum(waves, { masks: [mask] })).rejects;
  await refused({ shape: 'notch', x: 40, y: 0, radius: 2 }).toThrow(/cycles per pixel/);
  await refused({ shape: 'ring', form: 0.1 }).toThrow(/no setting "form"/);
});

const { image: print } = printSample();

test.each(Object.keys(BACKGROUNDS))('%s is taken from under a print', async (name) => {
  const laid = onBackground(print, BACKGROUNDS[name]);
  const { image } = await removePeriodicBackground(laid);
  expect(pearson(laid.data, print.data)).toBeLessThan(0.9);
  expect(pearson(image.data, print.data)).toBeGreaterThan(0.97);
});

test('the wave that was found is reported, and drops by 20 dB', async () => {
  const laid = onBackground(print, (x, y) => 0.7 + 0.25 * wave(0.1 * (x - y)));
  const { image, peaks } = await removePeriodicBackground(laid);
  expect(peaks[0].periodPx).toBeCloseTo(10 / Math.SQRT2, 1);
  expect(peaks[0].angleDeg).toBeCloseTo(45, 0);
  expect(amplitudeAt(image, 0.1, -0.1)).toBeLessThan(amplitudeAt(laid, 0.1, -0.1) / 10);
});

test('a print on a plain ground is left alone, with a warning', async () => {
  const { image, warnings } = await removePeriodicBackground(print);
  expect(image.data).toEqual(print.data);
  expect(warnings[0].code).toBe('no-pattern');
});
