import { join } from 'node:path';
import { DuctusError, tableOf } from '@ductus/core';
import {
  alignSeals,
  compareAllSeals,
  compareSeals,
  extractSeal,
  mergeSeals,
  nudgeAlignment,
  type Seal,
  SEAL_OVERLAYS,
  type SealComparison,
  sealImage,
  sealOverlay,
} from '@ductus/image-forensics/seals';
import { Option } from 'commander';
import type { Command, Context } from '../cli/command.js';
import { about, load, requireFree, saveContent } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags, numberFlag } from '../cli/flags.js';
import { listsFlag, numbers } from '../forensics/flags.js';

interface Options extends InputFlags {
  color?: string;
  questionedColor?: string;
  tolerance?: number;
  reference?: string[];
  merge?: boolean;
  seam?: number[][];
  nudge?: number[];
  cut?: number[];
  opacity?: number;
  pictures?: string;
}

interface Named {
  file: string;
  seal: Seal;
}

async function loadSeals(
  files: string[],
  color: string | undefined,
  options: Options,
  context: Context,
): Promise<Named[]> {
  const seals: Named[] = [];
  for (const file of files) {
    const image = await load(file, 'image', options, context);
    const settings = { color, toleranceDeg: options.tolerance };
    seals.push({ file, seal: await about(file, () => extractSeal(image, settings)) });
  }
  return seals;
}

async function merged(
  reference: Seal,
  parts: Named[],
  options: Options,
  context: Context,
): Promise<Named> {
  const seams = options.seam?.map(
    ([x, y, toX, toY]) =>
      [
        { x, y },
        { x: toX, y: toY },
      ] as const,
  );
  const { seal, alignments } = await mergeSeals(
    reference,
    parts.map((part) => part.seal),
    { seams },
  );
  alignments.forEach(({ warnings }, i) => context.warn(warnings, parts[i].file));
  return { file: parts.map(({ file }) => file).join(' + '), seal };
}

async function nudged(reference: Seal, seal: Seal, nudge: number[]): Promise<SealComparison> {
  const [x, y, angleDeg] = nudge;
  const alignment = nudgeAlignment(await alignSeals(reference, seal), { x, y, angleDeg });
  return compareSeals(reference, seal, { alignment });
}

async function savePictures(
  prefix: string,
  [reference, questioned]: Seal[],
  found: SealComparison,
  { pictures = '', cut = [], opacity }: Options,
  context: Context,
): Promise<void> {
  const settings = { cutX: cut.at(0), cutY: cut.at(1), opacity };
  const files = Object.entries({
    'reference-ink': sealImage(reference),
    'questioned-ink': sealImage(questioned),
    difference: found.difference,
    ...Object.fromEntries(
      SEAL_OVERLAYS.map((mode) => [
        mode,
        sealOverlay(reference, questioned, found, { mode, ...settings }),
      ]),
    ),
  }).map(([name, data]) => ({ path: join(pictures, `${prefix}${name}.png`), data }));
  requireFree(
    files.map(({ path }) => path),
    context,
  );
  for (const { path, data } of files) await saveContent(path, { kind: 'image', data }, context);
}

export const command: Command<Options> = {
  arguments: '<reference> <questioned...>',
  options: [
    new Option('--color <#rrggbb>', "roughly the ink's colour (default: red)"),
    new Option('--questioned-color <#rrggbb>', 'that of the questioned seals, if it differs'),
    numberFlag('--tolerance <deg>', 'how far in hue the ink may be from that colour (default: 40)'),
    new Option(
      '--reference <files...>',
      'more references; each is compared with each questioned seal',
    ),
    new Option('--merge', 'the questioned files are parts of one impression'),
    listsFlag(
      '--seam <x,y,x,y>',
      'a line on the reference between two merged parts; repeat it',
      4,
    ).implies({ merge: true }),
    new Option('--nudge <x,y,deg>', 'move the questioned seal after the fit').argParser(numbers(3)),
    new Option('--pictures <folder>', 'write the inks, the overlays and the difference map'),
    new Option('--cut <x[,y]>', 'where the cut overlay divides').argParser(numbers(1, 2)),
    numberFlag('--opacity <share>', "the reference's share of the opacity overlay"),
    ...IMAGE_FLAGS,
  ],
  outputs: ['report', 'out'],
  example: 'seal known.png disputed.png --color "#3060d0" --report seal.html',
  async run([first, ...files], options, context) {
    const { color, nudge } = options;
    const references = await loadSeals(
      [first, ...(options.reference ?? [])],
      color,
      options,
      context,
    );
    const loaded = await loadSeals(files, options.questionedColor ?? color, options, context);
    const questioned = options.merge
      ? [await merged(references[0].seal, loaded, options, context)]
      : loaded;
    const single = references.length * questioned.length === 1;
    if (nudge && !single)
      throw new DuctusError('invalid-argument', '--nudge is for one pair of seals.');
    const [known, disputed] = [references, questioned].map((list) => list.map(({ seal }) => seal));
    const grid = nudge
      ? [[await nudged(known[0], disputed[0], nudge)]]
      : await compareAllSeals(known, disputed);
    const pairs = grid.flatMap((row, i) => row.map((found, j) => ({ i, j, found })));
    for (const { i, j, found } of pairs) {
      context.warn(found.warnings, questioned[j].file);
      const prefix = single ? '' : `${i + 1}-${j + 1}-`;
      if (options.pictures)
        await savePictures(prefix, [known[i], disputed[j]], found, options, context);
    }
    const rows = pairs.map(({ i, j, found }) => {
      const { score, rotationDeg, scale, shapeScore, sizeScore, correlation, coverage } = found;
      return {
        reference: references[i].file,
        questioned: questioned[j].file,
        ...{ score, rotationDeg, scale, shapeScore, sizeScore, correlation, coverage },
      };
    });
    const results = rows.map((row, k) => {
      const { worst, transform } = pairs[k].found;
      return { ...row, worst, transform };
    });
    return {
      json: { ...(single && results[0]), pairs: results },
      table: tableOf(rows, Object.keys(rows[0]) as (keyof (typeof rows)[0])[]),
      async figures() {
        const { sealFigures } = await import('@ductus/image-forensics/report');
        return pairs.flatMap(({ i, j, found }) => [
          { type: 'text' as const, text: `${questioned[j].file} against ${references[i].file}` },
          ...sealFigures(known[i], disputed[j], found),
        ]);
      },
    };
  },
};
