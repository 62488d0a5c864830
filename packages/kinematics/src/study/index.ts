export * from './effects.js';
export * from './labels.js';
export * from './summary.js';
