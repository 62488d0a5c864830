import { runAnalysis as runAnywhere } from '../run/run.js';
import { diskStorage } from './disk.js';

/**
 * Runs an analysis on paths, folders and masks, with a thread for each core where it takes files
 * one by one. Outputs go to disk.
 *
 * @example
 * const { table } = await runAnalysis(bulletsAnalysis, { bullets: ['scans/Q1', 'scans/K1'] });
 */
export const runAnalysis: typeof runAnywhere = (analysis, request, options) =>
  runAnywhere(analysis, request, { storage: diskStorage, ...options });
