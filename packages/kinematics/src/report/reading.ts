import { type Block, COLORS, type Layer } from '@ductus/figures';
import type { TextReading, TextWord } from '../gaze/index.js';
import { seriesOf } from './stop-layers.js';

const LINE_COLORS = [COLORS.blue, COLORS.orange, COLORS.green];

/** The fixations over the words, in the colour of the line that each was given. */
export function readingFigure(
  words: readonly TextWord[],
  reading: TextReading,
  title?: string,
): Block[] {
  const boxes = LINE_COLORS.map((color, k): Layer => ({
    type: 'boxes',
    boxes: words
      .filter((_, i) => reading.words[i].line % LINE_COLORS.length === k)
      .map(({ box }) => box),
    color,
    opacity: 0.1,
  }));
  const points = [...LINE_COLORS, COLORS.ink].map((color, k): Layer => ({
    type: 'points',
    ...seriesOf(
      reading.fixations.filter(
        ({ line }) => (line === 0 ? LINE_COLORS.length : line % LINE_COLORS.length) === k,
      ),
    ),
    color,
  }));
  const path: Layer = {
    type: 'line',
    ...seriesOf(reading.fixations),
    color: COLORS.grey,
    width: 0.5,
  };
  return [
    {
      type: 'figure',
      plots: [
        {
          title,
          width: 930,
          height: 620,
          x: { label: 'x' },
          y: { label: 'y' },
          spatial: true,
          layers: [...boxes, path, ...points],
        },
      ],
      caption:
        'Each fixation has the colour of the line that it was given. Black ones were set aside.',
    },
  ];
}
