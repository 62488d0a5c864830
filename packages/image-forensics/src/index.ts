export * from './compare/index.js';
export * from './fourier/index.js';
export * from './operations.js';
export * from './prints/index.js';
export * from './seals/index.js';
