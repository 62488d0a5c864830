import { DuctusError, mean, type Profile } from '@ductus/core';
import { gaussianFilter } from '@ductus/spectral';

/** Keeps smooth stretches from being amplified into noise, as a share of the mean power. */
const LEVELLING_FLOOR = 0.05;

/** Values at every `step` samples, interpolated. */
export function stepped(values: ArrayLike<number>, step: number): Float64Array {
  return new Float64Array(Math.max(0, Math.floor((values.length - 1) / step + 1e-9) + 1)).map(
    (_, i) => {
      const left = Math.min(values.length - 1, Math.floor(i * step + 1e-9));
      const share = i * step - left;
      return share > 1e-9 ? values[left] + share * (values[left + 1] - values[left]) : values[left];
    },
  );
}

/** A profile's heights on another spacing, smoothed first if that is much coarser. */
export function respaced({ heightsUm, spacingUm }: Profile, toUm: number): Float64Array {
  const step = toUm / spacingUm;
  return stepped(step > 1.5 ? gaussianFilter(heightsUm, { sigma: 0.35 * step }) : heightsUm, step);
}

/** Evens out local amplitude, so that one deep stria cannot decide a score. */
export function levelled(heights: Float64Array, sigma: number): Float64Array {
  const power = heights.map((height) => height * height);
  const [local, floor] = [gaussianFilter(power, { sigma }), LEVELLING_FLOOR * mean(power)];
  return heights.map((height, i) => height / Math.sqrt(local[i] + floor));
}

export function requireScale(...profiles: Profile[]): void {
  if (profiles.some(({ unit }) => unit))
    throw new DuctusError(
      'missing-scale',
      'A signature needs its true scale; give its unit and step (lengthUnit, spacingUm).',
    );
}

export const reversedProfile = (profile: Profile): Profile => ({
  ...profile,
  heightsUm: profile.heightsUm.slice().reverse(),
});
