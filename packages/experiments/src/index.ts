export * from './scripts/index.js';
export * from './whiteboard/index.js';
