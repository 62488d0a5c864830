import { DuctusError, quantile, requireData, type Surface } from '@ductus/core';
import { removeOutliers } from './filters.js';

/** How sound a scan is. Shares run from 0 to 1. */
export interface ScanQuality {
  measuredShare: number;
  /** Of the measured points. */
  outlierShare: number;
  /** Measured points whose four neighbours are measured too: a trimmed scan scores high, and one riddled with dropouts low. */
  solidShare: number;
  /** The range of the middle 98% of the heights. */
  reliefUm: number;
  /** The solid share less the outliers. The definition is ours. */
  score: number;
}

/** Marks on ammunition are 0.3 to 60 mm across, sampled within 30 µm, with a relief between 0.01 µm and 3 mm. */
const PLAUSIBLE = { sideUm: [300, 60_000], spacingUm: 30, reliefUm: [0.01, 3000], solidShare: 0.3 };

/** Measures dropouts, spikes and relief. */
export function scanQuality(surface: Surface): ScanQuality {
  requireData(surface, 'a surface or profile');
  const { width, heightsUm } = surface;
  const cleaned = removeOutliers(surface).heightsUm;
  let [measured, kept, solid] = [0, 0, 0];
  for (let i = 0; i < heightsUm.length; i++) {
    if (Number.isNaN(heightsUm[i])) continue;
    measured++;
    if (!Number.isNaN(cleaned[i])) kept++;
    if (
      !Number.isNaN(
        (heightsUm[i - 1] ?? 0) +
          (heightsUm[i + 1] ?? 0) +
          (heightsUm[i - width] ?? 0) +
          (heightsUm[i + width] ?? 0),
      )
    )
      solid++;
  }
  const sample = heightsUm.filter((_, i) => i % 11 === 0);
  const [outlierShare, solidShare] = [1 - kept / measured || 0, solid / measured || 0];
  return {
    measuredShare: measured / heightsUm.length,
    outlierShare,
    solidShare,
    reliefUm: quantile(sample, 0.99) - quantile(sample, 0.01),
    score: Math.max(0, solidShare - outlierShare),
  };
}

/** Refuses a scan that is mostly dropout or in implausible units, since any score from it would be meaningless. */
export function requireSound(surface: Surface, leastMeasuredShare = 0.08): ScanQuality {
  const sideUm = Math.max(surface.width * surface.spacingXUm, surface.height * surface.spacingYUm);
  if (!(
    sideUm >= PLAUSIBLE.sideUm[0] &&
    sideUm <= PLAUSIBLE.sideUm[1] &&
    surface.spacingXUm <= PLAUSIBLE.spacingUm
  )) {
    throw new DuctusError(
      'wrong-kind',
      `A scan ${sideUm.toPrecision(3)} µm across with samples ${surface.spacingXUm} µm apart shows no mark on ammunition; check its units.`,
    );
  }
  const quality = scanQuality(surface);
  if (quality.measuredShare < leastMeasuredShare || quality.solidShare < PLAUSIBLE.solidShare) {
    throw new DuctusError(
      'no-signal',
      `Too little of this scan was measured (${Math.round(100 * quality.measuredShare)}%, in scattered points or a small part); scan it again.`,
    );
  }
  if (!(quality.reliefUm >= PLAUSIBLE.reliefUm[0] && quality.reliefUm <= PLAUSIBLE.reliefUm[1])) {
    throw new DuctusError(
      'wrong-kind',
      `A relief of ${quality.reliefUm.toPrecision(3)} µm is not plausible; check the units of the heights.`,
    );
  }
  return quality;
}
