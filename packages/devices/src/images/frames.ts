import { DuctusError, type Raster, toRadians } from '@ductus/core';

/** One picture from a camera or a video: RGB, without a scale. */
export interface Frame {
  /** From a camera: on the clock of `performance.now()`. From a video: the time asked for. */
  timeMs: number;
  image: Raster<Uint8Array>;
}

/** A turn counter-clockwise as seen. */
export type QuarterTurn = 0 | 90 | 180 | 270;

export function checkTurn(rotationDeg: number): void {
  if (![0, 90, 180, 270].includes(rotationDeg))
    throw new DuctusError('invalid-argument', 'rotationDeg must be 0, 90, 180 or 270.');
}

/** The picture that a video element shows now, at its full size. */
export function pictureOf(video: HTMLVideoElement, rotationDeg: QuarterTurn): Raster<Uint8Array> {
  const { videoWidth, videoHeight } = video;
  const [width, height] = rotationDeg % 180 ? [videoHeight, videoWidth] : [videoWidth, videoHeight];
  const context = width > 0 && new OffscreenCanvas(width, height).getContext('2d');
  if (!context) throw new DuctusError('no-signal', 'The video has no picture.');
  context.translate(width / 2, height / 2);
  context.rotate(toRadians(-rotationDeg));
  context.drawImage(video, -videoWidth / 2, -videoHeight / 2);
  const rgba = context.getImageData(0, 0, width, height).data;
  const data = new Uint8Array(3 * width * height);
  for (let from = 0, to = 0; to < data.length; from += 4) {
    data[to++] = rgba[from];
    data[to++] = rgba[from + 1];
    data[to++] = rgba[from + 2];
  }
  return { width, height, channels: 3, data };
}
