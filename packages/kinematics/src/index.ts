export * from './gaze/index.js';
export * from './pen/index.js';
export * from './signatures/index.js';
export * from './tests/index.js';
export * from './writing/index.js';
export * from './study/index.js';
