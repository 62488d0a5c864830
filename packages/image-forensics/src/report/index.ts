export * from './separation.js';
export * from './seals.js';
