export { maskFromRegion, type Region, regionFromMask, type Shape } from '../region.js';
export * from './background.js';
export * from './filter.js';
export type { FrequencyMask, FrequencyShape, Wedge } from './masks.js';
export type { BackgroundWave } from './peaks.js';
export * from './spectrum.js';
export type { SpectralPeak } from '../deprecated.js';
