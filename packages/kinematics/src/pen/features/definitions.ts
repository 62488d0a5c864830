import { SUMMARIES } from './summaries.js';

type Entry = [unit: string, definition: string];

const MOVEMENT: Record<string, Entry> = {
  Velocity: ['{unit}/s', 'Speed'],
  HorizontalVelocity: ['{unit}/s', 'Absolute horizontal velocity'],
  VerticalVelocity: ['{unit}/s', 'Absolute vertical velocity'],
  Acceleration: ['{unit}/s²', 'Absolute acceleration along the path'],
  HorizontalAcceleration: ['{unit}/s²', 'Absolute horizontal acceleration'],
  VerticalAcceleration: ['{unit}/s²', 'Absolute vertical acceleration'],
  Jerk: ['{unit}/s³', 'Absolute jerk along the path'],
  HorizontalJerk: ['{unit}/s³', 'Absolute horizontal jerk'],
  VerticalJerk: ['{unit}/s³', 'Absolute vertical jerk'],
  StrokeDuration: ['ms', 'Duration of a stroke'],
  StrokeLength: ['{unit}', 'Length of a stroke'],
  StrokeWidth: ['{unit}', 'Width of a stroke'],
  StrokeHeight: ['{unit}', 'Height of a stroke'],
  StrokeSpeed: ['{unit}/s', 'Length over duration of a stroke'],
};

const SERIES: Record<string, Entry> = {
  pressure: ['device levels', 'Pressure with the pen down'],
  pressureRate: ['device levels/s', 'Absolute rate of change of pressure'],
  altitude: ['°', "The pen's angle above the page"],
  azimuth: ['°', "The pen's bearing, unwrapped around its circular mean"],
  stopDuration: ['ms', 'Duration of a stop on the page'],
  segmentHeight: ['{unit}', 'Height of an up or down stroke'],
  primaryDuration: ['ms', 'Duration of the primary submovement of an up or down stroke'],
  primarySize: ['%', "Share of an up or down stroke's height that its primary submovement covers"],
  secondaryDuration: ['ms', 'Duration of a secondary submovement'],
};

const FIGURES: Record<string, Entry> = {
  surfaceStrokes: ['', 'Number of strokes from pen down to pen up'],
  strokesPerSecond: ['1/s', 'Strokes per second, from the first touch to the last lift'],
  airToSurfaceTime: ['', 'Time in the air over time on the page'],
  airToSurfaceLength: ['', 'Length in the air over length on the page'],
  airToSurfaceSpeed: ['', 'Mean speed in the air over that on the page'],
  velocityPeaksPerSecond: ['1/s', 'Peaks of speed per second on the page'],
  accelerationPeaksPerSecond: ['1/s', 'Peaks of acceleration per second on the page'],
  pressurePeaksPerSecond: ['1/s', 'Peaks of pressure per second on the page'],
  altitudePeaksPerSecond: ['1/s', 'Peaks of altitude per second on the page'],
  azimuthPeaksPerSecond: ['1/s', 'Peaks of azimuth per second on the page'],
  stops: ['', 'Number of times that the pen stays below the stop speed on the page for 15 ms'],
  stopTimePercent: ['%', 'Share of the time on the page that is spent in stops'],
  intersectionsWithin: ['', 'Number of times that a stroke crosses itself'],
  intersectionsBetween: ['', 'Number of times that a stroke crosses another'],
  sizeChangePercent: [
    '%',
    'Change in the median height of up and down strokes from the first third to the last; negative where writing shrinks',
  ],
  secondaryPercent: ['%', 'Share of up and down strokes with a secondary submovement'],
};

const BY_AXIS: Record<string, Entry> = {
  PeaksPerSecond: ['1/s', 'Peaks of position per second on the page'],
  ShannonEntropy: ['bit', 'Shannon entropy of position in 32 equal bins'],
  Renyi2Entropy: ['bit', 'Rényi entropy of order 2 in the same bins'],
  Renyi3Entropy: ['bit', 'Rényi entropy of order 3 in the same bins'],
  Energy: ['{unit}²', 'Mean square of position about its mean'],
  TeagerEnergy: [
    '{unit}²/s²',
    'Mean Teager–Kaiser energy of position about its mean: v² − position × a',
  ],
  SnrDb: ['dB', 'Energy of smoothed position over that of what the smoothing took away'],
};

const entryOf = (entries: Record<string, Entry>, name: string): Entry | undefined =>
  Object.hasOwn(entries, name) ? entries[name] : undefined;

/**
 * The unit and the definition of one of {@link penFeatures}. `{unit}` stands for the trace's.
 *
 * @example
 * describePenFeature('airVelocityMedian'); // { unit: '{unit}/s', definition: 'Speed in the air: median' }
 */
export function describePenFeature(name: string): { unit: string; definition: string } | undefined {
  const figure = entryOf(FIGURES, name);
  if (figure) return { unit: figure[0], definition: figure[1] };
  const [, axis, measure = ''] = /^(horizontal|vertical)(.*)/.exec(name) ?? [];
  const ofAxis = entryOf(BY_AXIS, measure);
  if (ofAxis) return { unit: ofAxis[0], definition: `${ofAxis[1]} (${axis})` };
  const summary = Object.entries(SUMMARIES).find(([ending]) => name.endsWith(ending));
  if (!summary) return undefined;
  const stem = name.slice(0, -summary[0].length);
  const [, place, movement = ''] = /^(surface|air)(.*)/.exec(stem) ?? [];
  const series = entryOf(MOVEMENT, movement) ?? entryOf(SERIES, stem);
  const where = place ? (place === 'air' ? ' in the air' : ' on the page') : '';
  return (
    series && {
      unit: summary[0] === 'Slope' ? `${series[0]} per s` : series[0],
      definition: `${series[1]}${where}: ${summary[1]}`,
    }
  );
}
