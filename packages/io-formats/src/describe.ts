import { type Cell, durationMs, type GazeTrace, inkBox, inkSpans, lostSamples } from '@ductus/core';
import type { Content } from './content.js';
import { clockRestarts } from './gaze/trials.js';

/** The runs of a clock that restarts are added up. */
function gazeDurationMs({ timeMs }: GazeTrace): number {
  const starts = [0, ...clockRestarts(timeMs)];
  return starts.reduce(
    (total, start, i) => total + durationMs({ timeMs: timeMs.subarray(start, starts[i + 1]) }),
    0,
  );
}

/**
 * The main facts about what a file holds. `null` marks one that it does not state.
 *
 * @example
 * const { samples, durationMs } = describe(await read(bytes));
 */
export function describe({ kind, data }: Content): Record<string, Cell> {
  switch (kind) {
    case 'pen': {
      const { width = 0, height = 0 } = inkBox(data) ?? {};
      const strokes = inkSpans(data).length;
      return {
        samples: data.x.length,
        durationMs: data.timeMs ? durationMs(data) : null,
        unit: data.unit,
        width,
        height,
        strokes,
        ...(data.labels && { labels: data.labels.length }),
      };
    }
    case 'gaze':
      return {
        samples: data.x.length,
        durationMs: gazeDurationMs(data),
        unit: data.unit,
        lost: lostSamples(data),
        eyes: data.left ? 2 : 1,
        ...(data.messages && { messages: data.messages.length }),
        ...(data.trials && { trials: data.trials.length }),
        ...(data.trackerEvents && { trackerEvents: data.trackerEvents.length }),
      };
    case 'image':
      return {
        width: data.width,
        height: data.height,
        channels: data.channels,
        bits: 8 * data.data.BYTES_PER_ELEMENT,
        dpi: data.dpi?.x ?? null,
      };
    case 'surface': {
      const { width, height, spacingXUm, spacingYUm } = data;
      return {
        width,
        height,
        spacingXUm,
        spacingYUm,
        missing: data.heightsUm.filter(Number.isNaN).length,
      };
    }
    case 'profile':
      return { samples: data.heightsUm.length, spacingUm: data.unit ? null : data.spacingUm };
    case 'table':
      return { rows: data.rows.length, columns: data.columns.length };
  }
}
