import { distance, median, type Raster, seededRandom, standardDeviation } from '@ductus/core';
import {
  type Affine,
  crop,
  levels,
  type MotionModel,
  register,
  toGrey,
  transformPoint,
  warp,
} from '@ductus/imaging';
import { list, load } from '../data.js';
import { markdownTable } from '../document.js';

const SETS = {
  'handwriting/dibco': /^[\d-]+\.png$/,
  'handwriting/pages': /\.png$/,
  'prints/fvc': /_1\./,
};
const [IMAGES_PER_SET, FAILED_PX, NOISE] = [6, 2, 0.02];
const random = seededRandom(1);

/** Registers a moved, relit and noisy copy of an image's middle, and gives the worst corner's error. */
async function trial(
  image: Raster,
  model: MotionModel,
): Promise<{ errorPx: number; warned: boolean; isBlank: boolean }> {
  const side = Math.floor(0.65 * Math.min(image.width, image.height));
  const [x, y] = [(image.width - side) >> 1, (image.height - side) >> 1];
  const angle = random.uniform(-Math.PI, Math.PI);
  const scale = model === 'rigid' ? 1 : random.uniform(0.85, 1.2);
  const shear = model === 'affine' ? random.uniform(-0.05, 0.05) : 0;
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  const centre = transformPoint({ x: image.width / 2, y: image.height / 2 }, [
    cos,
    sin + shear,
    0,
    -sin,
    cos,
    0,
  ]);
  const [u, v] = [centre.x, centre.y].map((value) => side * random.uniform(0.4, 0.6) - value);
  const truth: Affine = [cos, sin + shear, u, -sin, cos, v];
  const moving = levels(
    warp(image, { transform: truth, width: side, height: side, method: 'cubic' }),
    { gamma: 1.3 },
  );
  const data = moving.data.map((level) => level + NOISE * random.normal());
  const middle = crop(image, { x, y, width: side, height: side });
  const { transform, warnings } = await register(middle, { ...moving, data }, { model });
  const errors = [0, 1, 2, 3].map((i) => {
    const corner = { x: (i % 2) * side, y: (i >> 1) * side };
    return distance(
      corner,
      transformPoint(transformPoint({ x: corner.x + x, y: corner.y + y }, truth), transform),
    );
  });
  return {
    errorPx: Math.max(...errors),
    warned: warnings.length > 0,
    isBlank: standardDeviation(middle.data) < NOISE,
  };
}

export async function measure(): Promise<string> {
  const paths = Object.entries(SETS).flatMap(([folder, pattern]) =>
    list(folder, pattern).slice(0, IMAGES_PER_SET),
  );
  const rows = [];
  for (const model of ['rigid', 'similarity', 'affine'] as const) {
    const trials = [];
    for (const path of paths) trials.push(await trial(toGrey(await load(path, 'image')), model));
    const errors = trials.filter(({ isBlank }) => !isBlank).map(({ errorPx }) => errorPx);
    const failed = trials.filter(({ errorPx }) => errorPx > FAILED_PX);
    rows.push([
      model,
      median(errors).toFixed(3),
      Math.max(...errors).toFixed(3),
      failed.length,
      failed.filter(({ isBlank }) => isBlank).length,
      failed.filter(({ warned }) => !warned).length,
    ]);
  }
  return `## Image registration

${paths.length} real images: pages from DIBCO (Pratikakis et al.) and the CSAFE Handwriting Database, and Fingerprint Verification Competition prints. The motion is synthetic: the middle of each is registered with a copy turned by any angle, shifted by up to 10%, scaled by 0.85 to 1.2 and sheared by up to 5% as the model allows, with a gamma of 1.3 and 2% noise. The error is that of the worst corner, and leaves out middles that are blank paper, with less contrast than the noise. The search was developed with these images in view. Two separate captures of one object will agree less well.

${markdownTable(['model', 'median error (px)', 'worst (px)', `over ${FAILED_PX} px`, 'of those, blank', 'without a warning'], rows)}`;
}
