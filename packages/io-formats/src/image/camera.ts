import type { Raster, Warning } from '@ductus/core';
import { readExif } from './exif.js';

/** What programs write when they know no resolution. */
const SCREEN_DPI = [72, 96];
/** Cameras write these, and scanners hardly ever. */
const CAMERA_ONLY_DPI = [...SCREEN_DPI, 180, 314, 350];
/** Cameras and raw converters write these too, but so do scanners. */
const PRINT_DPI = [200, 240, 300, 480];

/** Removes a camera's nominal resolution, which says nothing of the subject's size, and doubts a screen's. */
export function withTrueScale(image: Raster, bytes: Uint8Array, warnings: Warning[]): Raster {
  const { dpi, ...unscaled } = image;
  if (!dpi) return image;
  const stated = Math.round(dpi.x);
  const { Make, Model, ExposureTime, FNumber, FocalLength } = readExif(bytes).fields;
  const hasLens = Boolean(ExposureTime || FNumber || FocalLength);
  const isNominal = CAMERA_ONLY_DPI.includes(stated)
    ? hasLens || Make || Model
    : hasLens && PRINT_DPI.includes(stated);
  if (isNominal) {
    warnings.push({
      code: 'nominal-scale',
      message: `This is a photograph, and its camera's nominal ${stated} dpi is no scale. Measure a ruler in the picture and give the resolution (\`dpi\`).`,
    });
    return unscaled;
  }
  const doubt = hasLens
    ? 'which holds for a photograph only if someone calibrated it'
    : SCREEN_DPI.includes(stated) && 'which programs also write when they know no scale';
  if (doubt)
    warnings.push({
      code: 'doubtful-scale',
      message: `The file says ${dpi.x} dpi, ${doubt} (\`dpi\`).`,
    });
  return image;
}
