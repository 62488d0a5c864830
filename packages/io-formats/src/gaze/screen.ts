import { DuctusError, type GazeTrace, type Warning } from '@ductus/core';
import type { ReadOptions } from '../content.js';

/**
 * Gives pixels to a trace in fractions of the screen, if the caller knows its size. Fractions of a
 * width and of a height are different lengths, so without it angles cannot be right.
 */
export function fromFractions(
  trace: GazeTrace,
  options: ReadOptions,
  warnings: Warning[],
): GazeTrace {
  const { display } = options;
  if (display === undefined) {
    warnings.push({
      code: 'screen-fractions',
      message:
        'Positions are fractions of the width and of the height, so distances and angles are distorted. Give the size in pixels (`display` 1920x1080).',
    });
    return { ...trace, field: { x: 0, y: 0, width: 1, height: 1 } };
  }
  const [width, height] =
    /^\s*(\d+)\s*[x×,]\s*(\d+)\s*$/i.exec(display)?.slice(1).map(Number) ?? [];
  if (!(width > 0 && height > 0))
    throw new DuctusError(
      'invalid-argument',
      `\`display\` takes a width and height in pixels, such as 1920x1080, not "${display}".`,
    );
  const inPixels = <Eye extends Pick<GazeTrace, 'x' | 'y'>>(eye: Eye): Eye => ({
    ...eye,
    x: eye.x.map((x) => x * width),
    y: eye.y.map((y) => y * height),
  });
  const { left, right } = trace;
  return {
    ...inPixels(trace),
    ...(left && right && { left: inPixels(left), right: inPixels(right) }),
    unit: 'px',
    field: { x: 0, y: 0, width, height },
  };
}
