// Released names that keep working. Each has a newer form, which the docs use.
import type { ScaleSource } from './compare/scale.js';
import type { BackgroundWave } from './fourier/peaks.js';
import { readIsoMinutiae, writeIsoMinutiae } from './prints/iso.js';

/** @deprecated Use `ScaleSource`. @hidden */
export type Calibration = ScaleSource;
/** @deprecated Use `BackgroundWave`. @hidden */
export type SpectralPeak = BackgroundWave;
/** @deprecated Use `readIsoMinutiae`. @hidden */
export const minutiaeFromIso: typeof readIsoMinutiae = readIsoMinutiae;
/** @deprecated Use `writeIsoMinutiae`. @hidden */
export const minutiaeToIso: typeof writeIsoMinutiae = writeIsoMinutiae;
