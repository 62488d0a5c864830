import { pearson, type Mask, type Raster } from '@ductus/core';
import { gaussianBlur, maskFromRaster, toGrey } from '@ductus/imaging';
import { list, load } from './data.js';

/** Two real prints multiplied together, with each print and its region. */
export interface Overlap {
  image: Raster;
  truth: Record<'a' | 'b', Raster>;
  maskA: Mask;
  maskB: Mask;
}

const AT_500_DPI = { dpi: 500 };

export async function loadPrints(): Promise<{ finger: string; image: Raster }[]> {
  return Promise.all(
    list('prints/fvc', /^\d+_\d+\./).map(async (path) => ({
      finger: path.replace(/_\d+\.\w+$/, ''),
      image: await load(path, 'image', AT_500_DPI),
    })),
  );
}

export async function loadOverlaps(): Promise<Overlap[]> {
  return Promise.all(
    list('prints/overlapped', /^\d+\.png$/).map(async (path) => {
      const [image, a, b, regionA, regionB] = await Promise.all(
        ['', '.a', '.b', '.a.mask', '.b.mask'].map((suffix) =>
          load(path.replace('.png', `${suffix}.png`), 'image', AT_500_DPI),
        ),
      );
      const [maskA, maskB] = [regionA, regionB].map(maskFromRaster);
      return { image, truth: { a, b }, maskA, maskB };
    }),
  );
}

/** The correlation of two images in some of their pixels, each less its Gaussian blur of 6 px. */
export function ridgeCorrelation(
  first: Raster,
  second: Raster,
  counts: (pixel: number) => boolean,
): number {
  const [a, b] = [first, second].map((raster) => {
    const grey = toGrey(raster);
    const tone = gaussianBlur(grey, { sigma: 6 }).data;
    return grey.data.map((level, i) => (counts(i) ? level - tone[i] : NaN));
  });
  return pearson(a, b);
}
