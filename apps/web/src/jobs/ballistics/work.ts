import {
  bulletFromLands,
  caseFromScan,
  cmc,
  compareBullets,
  compareCaseMarks,
  type LandOptions,
  type LandSignature,
  landsOf,
  removeForm,
  rotateSurface,
} from '@ductus/ballistic-match';
import { DuctusError, type Surface, tableOf } from '@ductus/core';
import { firedBullet } from '@ductus/samples/bullets';
import { firedCase } from '@ductus/samples/cases';
import { type Job, literal, type Loaded, type Work } from '../../worker/work.js';

export interface View {
  surface: Surface;
  other?: Surface;
  land?: LandSignature;
  otherLand?: LandSignature;
  shiftUm: number;
  /** Each land of the first bullet, with the one that faces it. */
  facing: string[];
}

export interface Edits {
  /** Which land is shown, from 0. */
  land: number;
  /** Shows the second bullet on top, so that its grooves can be corrected. */
  swapped: boolean;
  /** By input, then by land. */
  corrections: Partial<Record<'a' | 'b', Record<number, LandOptions>>>;
}

const levelled = (
  work: Work<Edits>,
  name: string,
  scan: Surface,
  degree: 1 | 2,
): Promise<Surface> => work.keep(`level ${name}`, [scan], () => removeForm(scan, { degree }));

async function bulletOf(
  work: Work<Edits>,
  input: 'a' | 'b',
): Promise<{
  name: string;
  files: Loaded<Surface>[];
  options: object;
  bullet: ReturnType<typeof bulletFromLands>;
  scans: Surface[];
}> {
  const files = await work.loadAll(input, 'surface', [
    `${input}/land-#.x3p`,
    async () =>
      firedBullet(input === 'a' ? { barrel: 1, shot: 1 } : { barrel: 1, shot: 2, turn: 2 }),
  ]);
  const rotateDeg = Number(work.text('rotate')) || undefined;
  const lands = files.map((_, i) => ({ rotateDeg, ...work.edits.corrections?.[input]?.[i] }));
  const raw = files.map(({ data }) => data);
  const bullet = await work.keep(`bullet ${input}`, [...raw, literal(lands)], () =>
    bulletFromLands(raw, { lands, names: files.map(({ name }) => name) }),
  );
  const scans = await work.keep(`scans ${input}`, [...raw, rotateDeg], () =>
    raw.map((scan) => (rotateDeg ? rotateSurface(scan, { angleDeg: rotateDeg }) : scan)),
  );
  work.warn(bullet.warnings);
  work.progress.onProgress?.(input === 'a' ? 0.45 : 0.9);
  return {
    name: input.toUpperCase(),
    files,
    bullet,
    scans,
    options: lands.some((land) => literal(land) !== '{}') ? { lands } : {},
  };
}

const bullets: Job<View, Edits> = async (work) => {
  const both = [await bulletOf(work, 'a'), await bulletOf(work, 'b')];
  const [a, b] = work.edits.swapped ? both.toReversed() : both;
  const found = await work.keep('comparison', [a.bullet, b.bullet], () =>
    compareBullets(landsOf(a.bullet), landsOf(b.bullet)),
  );
  work.warn(found.warnings);
  const count = Math.max(a.scans.length, b.scans.length);
  const rows = a.files.map(({ name }, i) => {
    const j = (i + found.phase) % count;
    return { j, land: name, faces: b.files[j]?.name, ...found.lands[i]?.[j] };
  });
  const i = Math.min(work.edits.land ?? 0, rows.length - 1);
  const { j, shiftUm } = rows[i];
  const named = ({
    name,
    bullet,
    scans,
  }: typeof a): {
    name: string;
    signatures: ReturnType<typeof landsOf>;
    scans: Surface[];
    lands: typeof bullet.lands;
  } => ({ name, scans, signatures: landsOf(bullet), lands: bullet.lands });
  return {
    view: {
      surface: await levelled(work, 'a', a.scans[i], 2),
      other: b.scans[j] && (await levelled(work, 'b', b.scans[j], 2)),
      land: a.bullet.lands[i],
      otherLand: b.bullet.lands[j],
      shiftUm: shiftUm || 0,
      facing: rows.map((row, k) => `${a.name}${k + 1} against ${b.name}${row.j + 1}`),
    },
    headline: [
      ['Score', found.score],
      ['Phase', found.phase],
      ['Lands compared', found.comparedLands],
      ['This pair of lands', rows[i].score],
    ],
    table: tableOf(rows, ['land', 'faces', 'score', 'shiftUm', 'stretch']),
    figures: async () =>
      (await import('@ductus/ballistic-match/report')).bulletFigures(named(a), named(b), found),
    code: {
      imports: { '@ductus/ballistic-match': 'bulletFromLands, compareBullets, landsOf' },
      lines: [
        'const scans = (names) => Promise.all(names.map(async (name) => (await readFile(name, { kind: "surface" })).data));',
        ...[a, b].map(
          ({ name, files, options }) =>
            `const ${name} = bulletFromLands(await scans(${literal(files.map((file) => file.name))}), ${literal(options)});`,
        ),
        `console.log(compareBullets(landsOf(${a.name}), landsOf(${b.name})).score);`,
      ],
    },
  };
};

const cases: Job<View, Edits> = async (work) => {
  const files = [
    await work.load('caseA', 'surface', [
      'evidence.x3p',
      async () => firedCase({ gun: 1, shot: 1 }),
    ]),
    await work.load('caseB', 'surface', [
      'test.x3p',
      async () => firedCase({ gun: 1, shot: 2, turnDeg: 70 }),
    ]),
  ];
  const [a, b] = files.map(({ data, name }) => {
    const { marks, warnings } = caseFromScan(data);
    const mark = marks.find(({ kind }) => kind === 'breech-face');
    if (!mark) throw new DuctusError('no-signal', 'No breech-face mark was found.', { file: name });
    work.warn(warnings, name);
    return mark;
  });
  const found = await compareCaseMarks(a, b);
  const { cmc: congruent, cells } = await cmc(a, b, { rotationDeg: found.rotationDeg });
  return {
    view: {
      surface: await levelled(work, 'a', files[work.edits.swapped ? 1 : 0].data, 1),
      shiftUm: 0,
      facing: [],
    },
    headline: [
      ['Score', found.score],
      ['Rotation', found.rotationDeg, '°'],
      ['Congruent cells', congruent, `of ${cells.length}`],
    ],
    table: tableOf(cells, ['congruent', 'score', 'rotationDeg', 'shiftXUm', 'shiftYUm']),
    figures: async () =>
      (await import('@ductus/ballistic-match/report')).caseFigures(a, b, found, {
        names: [files[0].name, files[1].name],
        cells,
      }),
    code: {
      imports: { '@ductus/ballistic-match': 'caseFromScan, compareCaseMarks' },
      lines: [
        'const breechFace = (scan) => caseFromScan(scan).marks.find(({ kind }) => kind === "breech-face");',
        ...files.map(({ code }, i) => `const ${'ab'[i]} = breechFace(${code});`),
        'console.log((await compareCaseMarks(a, b)).score);',
      ],
    },
  };
};

export const job: Job<View, Edits> = (work) =>
  (work.text('exhibit') === 'cases' ? cases : bullets)(work);
