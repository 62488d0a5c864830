// Released names that keep working. Each has a newer form, which the docs use.
import type { FilterSection } from './filters/iir.js';
import type { WelchOptions } from './spectra/power.js';
import type { WarpSeries } from './time-series/dtw.js';

/** @deprecated Use `FilterSection`. @hidden */
export type Section = FilterSection;
/** @deprecated Use `WarpSeries`. @hidden */
export type Series = WarpSeries;
/** @deprecated Use `WelchOptions`. @hidden */
export type SegmentOptions = WelchOptions;
