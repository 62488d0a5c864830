import type { Raster } from '@ductus/core';
import type { Block } from '@ductus/figures';
import type { Separation } from '../prints/index.js';
import { panel } from './panels.js';

/** The overlapped image beside the two prints taken from it, and the map of confidence if there is one. */
export function separationFigures(
  image: Raster,
  { a, b, confidence }: Pick<Separation, 'a' | 'b'> & Partial<Separation>,
): Block[] {
  const panels = Object.entries({
    Overlapped: image,
    'Print A': a,
    'Print B': b,
    ...(confidence && { 'Confidence (white is sure)': confidence }),
  });
  return [
    {
      type: 'figure',
      plots: panels.map(([title, raster]) => panel(title, raster, panels.length)),
      caption:
        'Where the two ridge flows run nearly parallel they cannot be told apart; check those areas against the original.',
    },
  ];
}
