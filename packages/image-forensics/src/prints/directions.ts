import { binPolar, BINS } from './local-spectra.js';

/** Directions across the ridges, in steps of 5° over a half turn. */
export const DIRECTIONS = 36;
/** Ridge periods at 500 dpi. */
const PERIOD_PX = { shortest: 5, longest: 16 };
/** About the angular resolution of a window at the ridge frequency. */
const SECTOR_DEG = 7;

export const directionAngle = (direction: number): number => (Math.PI * direction) / DIRECTIONS;

/** The angle between two lines, in degrees from 0 to 90; its arguments are in radians. */
export function lineAngleDeg(a: number, b: number): number {
  const turns = (a - b) / Math.PI;
  return 180 * Math.abs(turns - Math.round(turns));
}

/** For each direction, a Gaussian wedge of the given width over the bins of a spectrum. */
export function wedges(widthDeg: number): Float32Array[] {
  return Array.from({ length: DIRECTIONS }, (_, direction) =>
    new Float32Array(BINS).map((_, bin) =>
      Math.exp(
        -0.5 * (lineAngleDeg(binPolar(bin).angle, directionAngle(direction)) / widthDeg) ** 2,
      ),
    ),
  );
}

/** Makes a function that gives a spectrum's mean power at ridge frequencies, by direction. */
export function directionMeter(): (spectrum: Float32Array) => Float32Array {
  const bins = Array.from({ length: BINS }, (_, bin) => bin).filter((bin) => {
    const { frequency, angle } = binPolar(bin);
    return (
      angle > -Math.PI / 2 &&
      frequency > 1 / PERIOD_PX.longest &&
      frequency < 1 / PERIOD_PX.shortest
    );
  });
  const sectors = wedges(SECTOR_DEG).map((wedge) => {
    const total = bins.reduce((sum, bin) => sum + wedge[bin], 0);
    return Float32Array.from(bins, (bin) => wedge[bin] / total);
  });
  const power = new Float32Array(bins.length);
  return (spectrum) => {
    bins.forEach((bin, i) => (power[i] = spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2));
    return Float32Array.from(sectors, (sector) => {
      let total = 0;
      for (let i = 0; i < power.length; i++) total += power[i] * sector[i];
      return total;
    });
  };
}
