export * from './separation.js';
export * from './seals.js';
export * from './chart.js';
export * from './images.js';
export * from './minutiae.js';
export type { Side } from '../prints/leaders.js';
