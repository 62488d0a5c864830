import type { Raster } from '@ductus/core';

export const png = async (image: Raster): Promise<Uint8Array> =>
  (await import('@ductus/io-formats')).writeImage(image, { format: 'png' });
