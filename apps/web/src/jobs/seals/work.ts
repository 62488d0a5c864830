import { type Raster, tableOf } from '@ductus/core';
import {
  alignSeals,
  compareSeals,
  extractSeal,
  sealImage,
  sealOverlay,
} from '@ductus/image-forensics/seals';
import type { Affine } from '@ductus/imaging';
import { sealSample } from '@ductus/samples/seals';
import { png } from '../../worker/png.js';
import { type Job, literal } from '../../worker/work.js';

export interface View {
  a: Raster;
  b: Raster;
  transform: Affine;
}

export interface Edits {
  transform: Affine;
}

const turnOf = ([a, , , d]: Affine): number => (Math.atan2(d, a) * 180) / Math.PI;

export const job: Job<View, Edits> = async (work) => {
  const a = await work.load('reference', 'image', ['known.png', async () => sealSample()]);
  const b = await work.load('questioned', 'image', [
    'questioned.png',
    async () =>
      sealSample({ impression: 2, rotationDeg: 112, scale: 1.02, alteredGlyph: 1, clutter: true }),
  ]);
  const options = { color: work.text('color') || undefined };
  const reference = await work.keep('a', [a.data, options.color], () =>
    extractSeal(a.data, options),
  );
  const questioned = await work.keep('b', [b.data, options.color], () =>
    extractSeal(b.data, options),
  );
  const fitted = await work.keep('fit', [reference, questioned], () =>
    alignSeals(reference, questioned, work.progress),
  );
  const { transform } = work.edits;
  const nudge = transform && {
    transform,
    rotationDeg:
      ((fitted.rotationDeg + turnOf(transform) - turnOf(fitted.transform) + 900) % 360) - 180,
  };
  const found = await compareSeals(reference, questioned, { alignment: { ...fitted, ...nudge } });
  work.warn(found.warnings, b.name);
  const showsInk = work.state.settings.inkOnly === true;
  const pictures = await work.keep('pictures', [fitted, showsInk], () =>
    showsInk ? { a: sealImage(reference), b: sealImage(questioned) } : { a: a.data, b: b.data },
  );
  return {
    view: { ...pictures, transform: fitted.transform },
    headline: [
      ['Score', found.score],
      ['Rotation', found.rotationDeg, '°'],
      ['Size', 100 * found.scale, '%'],
      ['Shape score', found.shapeScore],
      ['Size score', found.sizeScore],
    ],
    notes: nudge && ['The alignment was moved by hand.'],
    table: tableOf(
      [{ ...found, reference: a.name, questioned: b.name }],
      [
        'reference',
        'questioned',
        'score',
        'rotationDeg',
        'scale',
        'shapeScore',
        'sizeScore',
        'correlation',
        'coverage',
      ],
    ),
    extras: {
      'overlay.png': () => png(sealOverlay(reference, questioned, found, { mode: 'three-color' })),
    },
    figures: async () =>
      (await import('@ductus/image-forensics/report')).sealFigures(reference, questioned, found),
    code: {
      imports: { '@ductus/image-forensics/seals': 'alignSeals, compareSeals, extractSeal' },
      lines: [
        `const known = extractSeal(${a.code}, ${literal(options)});`,
        `const questioned = extractSeal(${b.code}, ${literal(options)});`,
        'const alignment = await alignSeals(known, questioned);',
        ...(nudge ? [`Object.assign(alignment, ${literal(nudge)});`] : []),
        'console.log((await compareSeals(known, questioned, { alignment })).score);',
      ],
    },
  };
};
