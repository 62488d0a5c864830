import { createRequire } from 'node:module';
import type { Point, Raster } from '@ductus/core';
import { toBytes, toGrey } from '@ductus/imaging';

interface Owned {
  delete(): void;
}
type Vector<Item> = Owned & { size(): number; get(index: number): Item };
type Mat = Owned & { data64F: Float64Array };
type Keys = Vector<{ pt: Point }>;
type Matches = Vector<{ queryIdx: number; trainIdx: number }>;

interface OpenCv {
  Mat: new () => Mat;
  KeyPointVector: new () => Keys;
  DMatchVector: new () => Matches;
  ORB: new (features: number) => Owned & {
    detectAndCompute(image: Mat, mask: Mat, keys: Keys, descriptors: Mat): void;
  };
  BFMatcher: new (
    norm: number,
    crossCheck: boolean,
  ) => Owned & {
    match(query: Mat, train: Mat, matches: Matches): void;
  };
  CV_8U: number;
  CV_32FC2: number;
  NORM_HAMMING: number;
  matFromArray(rows: number, columns: number, type: number, data: ArrayLike<number>): Mat;
  estimateAffine2D(from: Mat, to: Mat): Mat;
}

const FEATURES = 1000;

/** The usual recipe in opencv-wasm: ORB features, cross-checked matches and an affine fit by RANSAC. */
export function poseByOrb(
  reference: Raster,
  other: Raster,
): { rotationDeg: number; scale: number } {
  const { cv } = createRequire(import.meta.url)('opencv-wasm') as { cv: OpenCv };
  const owned: Owned[] = [];
  const own = <Item extends Owned>(item: Item): Item => (owned.push(item), item);
  const orb = own(new cv.ORB(FEATURES));
  const [first, second] = [reference, other].map((image) => {
    const { data } = toBytes(toGrey(image));
    const grey = own(cv.matFromArray(image.height, image.width, cv.CV_8U, data));
    const [keys, descriptors] = [own(new cv.KeyPointVector()), own(new cv.Mat())];
    orb.detectAndCompute(grey, own(new cv.Mat()), keys, descriptors);
    return { keys, descriptors };
  });
  const matches = own(new cv.DMatchVector());
  own(new cv.BFMatcher(cv.NORM_HAMMING, true)).match(
    first.descriptors,
    second.descriptors,
    matches,
  );
  const pairs = Array.from({ length: matches.size() }, (_, k) => matches.get(k));
  const [from, to] = [
    pairs.map(({ queryIdx }) => first.keys.get(queryIdx).pt),
    pairs.map(({ trainIdx }) => second.keys.get(trainIdx).pt),
  ].map((points) =>
    own(
      cv.matFromArray(
        points.length,
        1,
        cv.CV_32FC2,
        points.flatMap(({ x, y }) => [x, y]),
      ),
    ),
  );
  const [a, b, , c, d] = own(cv.estimateAffine2D(from, to)).data64F;
  for (const item of owned) item.delete();
  return {
    rotationDeg: (Math.atan2(b - c, a + d) * 180) / Math.PI,
    scale: Math.sqrt(a * d - b * c),
  };
}
