import type { GazeTrace, Raster } from '@ductus/core';
import { type Block, COLORS, gazePlot, type Layer, type Plot } from '@ductus/figures';
import {
  type Area,
  GAZE_EVENT_TYPES,
  type GazeEvent,
  type GazeTables,
  mainSequence,
  shiftGaze,
} from '../gaze/index.js';
import { viewOf } from '../gaze/trials.js';
import { heatLayer } from './heat-map.js';
import { areaLayers, scanpathLayers } from './stop-layers.js';

/** Options of {@link gazeFigures}. */
export interface GazeFigureOptions {
  areas?: readonly Area[];
  /** The spread of each fixation in the heat map, in the trace's unit: about one degree. Without it there is no heat map. */
  heatRadius?: number;
  /** What was shown. It fills the trace's `field`, or else lies pixel for pixel from the origin. */
  stimulus?: Raster;
}

const TYPE_COLORS = {
  fixation: COLORS.sky,
  saccade: COLORS.orange,
  pso: COLORS.amber,
  pursuit: COLORS.green,
  blink: COLORS.purple,
  lost: COLORS.grey,
};
/** Longer stretches make saccades too narrow to see. */
const SHOWN_MS = 10_000;

function timePlot(trace: GazeTrace, events: readonly GazeEvent[], page: Plot): Plot {
  const early = events.filter(({ startMs }) => startMs < trace.timeMs[0] + SHOWN_MS);
  const seconds = trace.timeMs.subarray(0, early.at(-1)?.end).map((time) => time / 1000);
  const ends = [...(page.x?.range ?? []), ...(page.y?.range ?? [])];
  const values = [trace.x, trace.y].map((axis) => axis.subarray(0, seconds.length));
  const known =
    ends.length > 0 ? ends : values.flatMap((axis) => [...axis].filter(Number.isFinite));
  const range: [number, number] = [
    known.reduce((a, b) => Math.min(a, b), Infinity),
    known.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
  const bands = GAZE_EVENT_TYPES.flatMap((type): Layer[] => {
    const boxes = early
      .filter((event) => event.type === type)
      .map(({ startMs, durationMs }) => ({
        x: startMs / 1000,
        y: range[0],
        width: durationMs / 1000,
        height: range[1] - range[0],
      }));
    return boxes.length > 0
      ? [
          {
            type: 'boxes',
            boxes,
            color: TYPE_COLORS[type],
            opacity: type === 'fixation' ? 0.2 : 0.6,
            label: type,
          },
        ]
      : [];
  });
  const curves = values.map((y, axis): Layer => ({
    type: 'line',
    x: seconds,
    y,
    color: axis ? COLORS.blue : COLORS.ink,
    label: axis ? 'y' : 'x',
    width: 1,
  }));
  return {
    width: 930,
    height: 260,
    x: { label: 'Time (s)' },
    y: { label: `Position (${trace.unit})`, ...(range[1] > range[0] && { range }) },
    layers: [...bands, ...curves],
  };
}

/** The scanpath, a heat map, and the events over time. */
export function gazeFigures(
  trace: GazeTrace,
  events: readonly GazeEvent[],
  options: GazeFigureOptions = {},
): Block[] {
  const fixations = events.filter(({ type }) => type === 'fixation');
  const page = { ...gazePlot(trace), width: 460, height: 380 };
  const areas = areaLayers(options.areas ?? []);
  const { stimulus } = options;
  const box =
    stimulus && (trace.field ?? { x: 0, y: 0, width: stimulus.width, height: stimulus.height });
  const backdrop: Layer[] = stimulus ? [{ type: 'image', raster: stimulus, box }] : [];
  const plots = [
    {
      ...page,
      title: 'Scanpath',
      layers: [...backdrop, ...areas, ...page.layers, ...scanpathLayers(fixations)],
    },
  ];
  if (options.heatRadius)
    plots.push({
      ...page,
      title: 'Heat map',
      layers: [
        ...backdrop,
        ...heatLayer(fixations, options.heatRadius, stimulus && box && { raster: stimulus, box }),
        ...areas,
      ],
    });
  return [
    {
      type: 'figure',
      plots,
      caption:
        'The area of a circle shows how long the eye stayed. In the heat map, darker is longer.',
    },
    {
      type: 'figure',
      plots: [timePlot(trace, events, page)],
      caption: 'The events of the first ten seconds. A pso is the wobble after a saccade.',
    },
  ];
}

function mainSequenceFigure(saccades: GazeTables['saccades']): Block[] {
  const fit = mainSequence(saccades);
  if (!fit) return [];
  const x = saccades.map(({ amplitudeDeg }) => amplitudeDeg);
  const sizes = x.filter((size) => size > 0).sort((a, b) => a - b);
  const layers: Layer[] = [
    {
      type: 'points',
      x,
      y: saccades.map((one) => one.peakVelocityDegPerS),
      color: COLORS.orange,
      opacity: 0.5,
    },
    {
      type: 'line',
      x: sizes,
      y: sizes.map((size) => fit.velocityAtOneDegPerS * size ** fit.exponent),
      color: COLORS.ink,
    },
  ];
  return [
    {
      type: 'figure',
      plots: [
        {
          title: 'Main sequence',
          width: 460,
          height: 320,
          x: { label: 'Amplitude (°)' },
          y: { label: 'Peak velocity (°/s)' },
          layers,
        },
      ],
      caption: `The curve is ${fit.velocityAtOneDegPerS.toFixed(0)} °/s times the amplitude to the power of ${fit.exponent.toFixed(2)}, from ${fit.saccades} saccades.`,
    },
  ];
}

/** The pictures of {@link gazeFigures} for the first usable trials, six unless `mostTrials` says otherwise, and the main sequence of all. */
export function trialFigures(
  trace: GazeTrace,
  tables: GazeTables,
  options: Omit<GazeFigureOptions, 'areas'> & { mostTrials?: number } = {},
): Block[] {
  const { mostTrials = 6 } = options;
  const usable = tables.parts.filter((_, i) => tables.trials[i].usable);
  const blocks = usable.slice(0, mostTrials).flatMap((part): Block[] => {
    const events = tables.events
      .filter(({ trial }) => trial === part.trial)
      .map((event) => ({ ...event, start: event.start - part.start, end: event.end - part.start }));
    const view = viewOf(trace, part);
    const figures = gazeFigures(
      part.shift.x || part.shift.y ? shiftGaze(view, part.shift) : view,
      events,
      { ...options, areas: part.areas },
    );
    return tables.parts.length > 1
      ? [{ type: 'text', text: `Trial ${part.trial}` }, ...figures]
      : figures;
  });
  if (usable.length > mostTrials)
    blocks.push({
      type: 'text',
      text: `Only ${mostTrials} of ${usable.length} usable trials are drawn.`,
    });
  return [...blocks, ...mainSequenceFigure(tables.saccades)];
}
