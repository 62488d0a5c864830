import { median, type Raster } from '@ductus/core';
import { compareSignatureScans, type SignatureShape, signatureShape } from '@ductus/graphometry';
import { rotate, toGrey } from '@ductus/imaging';
import { list, load, percent } from '../data.js';
import { markdownTable } from '../document.js';
import { range, SHOWN, type Trial, verifierTable } from '../signature-trials.js';
import { DEVELOPING, partOf, type SignatureSet } from '../splits.js';
import { rateOf, rateWithInterval } from '../uncertainty.js';

interface Writer {
  set: SignatureSet;
  writer: number;
  genuine: string[];
  forged: string[];
}

/** The references, among a writer's twelve genuine signatures. All the rest are questioned. */
const CHOICES = [range(0, 4), range(7, 11), [1, 3, 5, 7, 9]];
const TURN_DEG = 7;
/** The printed line's grey, and its thickness. Scans without a resolution are CEDAR's. */
const LINE_LEVEL = 0.15;
const LINE_INCHES = 0.01;
const CEDAR_DPI = 300;

function listWriters(): Writer[] {
  const cedar = list('handwriting/cedar', /^original_\d+_1\./).map((first): Writer => {
    const writer = Number(/_(\d+)_/.exec(first)?.[1]);
    const of = (kind: string): string[] =>
      list('handwriting/cedar', new RegExp(`^${kind}_${writer}_`));
    return { set: 'CEDAR', writer, genuine: of('original'), forged: of('forgeries') };
  });
  const sigComp = list('handwriting/sigcomp2009', /^\d+$/).map((folder): Writer => ({
    set: 'SigComp2009',
    writer: Number(folder.split('/').at(-1)),
    genuine: list(`${folder}/genuine`),
    forged: list(`${folder}/forgery`),
  }));
  return [...cedar, ...sigComp];
}

/** The scan with a line through the lower part of its writing, and then turned. */
function onForm(scan: Raster, { centre, spread }: SignatureShape, angleDeg: number): Raster {
  const grey = toGrey(scan);
  const top = Math.round(centre.y + spread.y / 2);
  const rows = Math.round(LINE_INCHES * (scan.dpi?.y ?? CEDAR_DPI));
  const data = grey.data.slice().fill(LINE_LEVEL, top * grey.width, (top + rows) * grey.width);
  return rotate({ ...grey, data }, { angleDeg, fill: median(grey.data) });
}

export async function measure(): Promise<string> {
  const clean: Trial[] = [];
  const spoiled: Trial[] = [];
  const mistaken: { set: SignatureSet; lost: boolean }[] = [];
  for (const { set, writer, genuine, forged } of listWriters()) {
    const part = partOf(set, writer);
    if (DEVELOPING && part === 'held out') continue;
    const shapes: SignatureShape[] = [];
    const onForms = new Map<number, SignatureShape>();
    for (const [i, path] of [...genuine, ...forged].entries()) {
      const scan = await load(path, 'image');
      shapes.push(await signatureShape(scan));
      if (part !== SHOWN) continue;
      mistaken.push({ set, lost: shapes[i].removed.length > 0 });
      if (!CHOICES[0].includes(i))
        onForms.set(i, await signatureShape(onForm(scan, shapes[i], i % 2 ? TURN_DEG : -TURN_DEG)));
    }
    const trialOf = (choice: number, i: number, shape: SignatureShape): Trial => {
      const { score, terms } = compareSignatureScans(
        CHOICES[choice].map((at) => shapes[at]),
        shape,
      );
      const logs = (Object.values(terms) as number[]).map(Math.log);
      return {
        set,
        part,
        sources: String(writer),
        choice,
        genuine: i < genuine.length,
        score,
        terms: logs,
      };
    };
    for (const [i, shape] of onForms) spoiled.push(trialOf(0, i, shape));
    CHOICES.forEach((references, choice) => {
      for (const [i, shape] of shapes.entries())
        if (!references.includes(i)) clean.push(trialOf(choice, i, shape));
    });
  }
  const rows = [...new Set(spoiled.map(({ set }) => set))].map((set) => {
    const before = clean.filter(
      (trial) => trial.set === set && trial.part === SHOWN && trial.choice === 0,
    );
    const after = spoiled.filter((trial) => trial.set === set);
    const scans = mistaken.filter((scan) => scan.set === set);
    return [
      set,
      rateWithInterval(after),
      (100 * (rateOf(after) - rateOf(before))).toFixed(1),
      percent(scans.filter(({ lost }) => lost).length / scans.length),
    ];
  });
  return `## Scanned signatures

CEDAR (Kalera et al. 2004) in \`handwriting/cedar\`, and the ICDAR 2009 competition (Blankers et al., Netherlands Forensic Institute) in \`handwriting/sigcomp2009\`. The figure is the equal error rate against skilled forgeries at one threshold for all writers; the target is 7%. Each of three choices takes five references, and questions the other seven genuine signatures. Only the middle line of the strokes is seen, so the tone of the paper plays no part. On CEDAR's held-out writers, the nearest neighbour by HOG has 27.6%.

Every choice of method and weight was made on the development writers of \`validation/src/splits.ts\`; the others are held out. "Fitted on the other set" replaces the round weights by those that the other set's development writers give, over all choices. Cllr is that of ratios calibrated without the writer.

${verifierTable(clean)}

Next, a synthetic line is drawn through each questioned scan, which is then turned by ${TURN_DEG}° either way. The error should rise by 3 points at most. The last column counts untouched scans from which something was left out as print.

${markdownTable(['the same writers, references 1-5', 'lined and turned', 'rise in points', 'clean scans with a removal'], rows)}`;
}
