export { diskStorage } from './disk.js';
export { runAnalysis } from './run.js';
export { writeWhole } from './writing.js';
