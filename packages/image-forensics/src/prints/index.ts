export { maskFromRegion, type Region, regionFromMask, type Shape } from '../region.js';
export * from './analyze.js';
export * from './guess-masks.js';
export * from './iso.js';
export type { Minutia, MinutiaeSet } from './minutiae.js';
export * from './pair.js';
export type { MinutiaPair } from './pair-growth.js';
export * from './separate.js';
export * from './wedges.js';
