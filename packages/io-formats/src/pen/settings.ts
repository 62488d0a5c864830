import { type PenTrace, requirePositive, toMillimetres, type Warning } from '@ductus/core';
import type { ReadOptions, ReadResult } from '../content.js';

/**
 * The last step of every pen reader: converts to mm by the caller's resolution or else the file's,
 * and gives times to a trace without any if the caller knows the rate.
 */
export function penResult(
  format: string,
  raw: PenTrace,
  options: ReadOptions,
  found: { stepsPerMm?: number; warnings?: Warning[] } = {},
): ReadResult<'pen'> {
  const { warnings = [] } = found;
  const stepsPerMm = options.stepsPerMm ?? found.stepsPerMm;
  let data = stepsPerMm === undefined ? raw : toMillimetres(raw, stepsPerMm);
  if (raw.unit === 'mm' && options.stepsPerMm !== undefined) {
    warnings.push({
      code: 'option-unused',
      message: 'The file is in mm already, so the resolution was not used.',
    });
  }
  if (options.sampleRateHz !== undefined && !data.timeMs) {
    const periodMs = 1000 / requirePositive(options.sampleRateHz, 'The sampling rate');
    data = { ...data, timeMs: data.x.map((_, i) => i * periodMs) };
    warnings.push({
      code: 'assumed-time',
      message: 'Times come from the sampling rate, so pen lifts have no true duration.',
    });
  }
  if (options.sampleRateHz !== undefined && raw.timeMs && format !== 'unipen')
    warnings.push({
      code: 'option-unused',
      message: 'The file has its own clock, so the sampling rate was not used.',
    });
  return { format, kind: 'pen', data, warnings };
}
