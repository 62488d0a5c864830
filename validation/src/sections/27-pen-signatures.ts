import { mean, pairsOf, type PenTrace, standardDeviation } from '@ductus/core';
import { compareSignatures, signatureModel } from '@ductus/kinematics/signatures';
import { dtwDistance } from '@ductus/spectral';
import { list, load } from '../data.js';
import { markdownTable } from '../document.js';
import { fitWeights, range, SHOWN, type Trial, verifierTable } from '../signature-trials.js';
import { DEVELOPING, partOf } from '../splits.js';
import { rateWithInterval } from '../uncertainty.js';

type Writer = Pick<Trial, 'set' | 'part' | 'sources'> & { traces: PenTrace[] };
type Verifier = (references: PenTrace[]) => (trace: PenTrace) => Pick<Trial, 'score' | 'terms'>;

const FOLDERS = { 'SVC2004 task 1': 'pen/svc2004', 'SVC2004 task 2': 'pen/svc2004-task2' };
const SETS = Object.keys(FOLDERS) as (keyof typeof FOLDERS)[];
/** References and genuine signatures come from different sittings. */
const CHOICES = [
  { references: range(1, 5), genuine: range(11, 20) },
  { references: range(6, 10), genuine: range(11, 20) },
  { references: range(11, 15), genuine: range(1, 10) },
  { references: range(16, 20), genuine: range(1, 10) },
];
const FORGERIES = range(21, 40);

async function loadWriters(): Promise<Writer[]> {
  const writers = [];
  for (const set of SETS) {
    for (const first of list(FOLDERS[set], /^U\d+S1\./i)) {
      const writer = Number(/U(\d+)S/i.exec(first)?.[1]);
      const part = partOf(set, writer);
      if (DEVELOPING && part === 'held out') continue;
      const paths = range(1, 40).map((number) => first.replace(/1(?=\.\w+$)/, String(number)));
      writers.push({
        set,
        part,
        sources: String(writer),
        traces: await Promise.all(paths.map((path) => load(path, 'pen'))),
      });
    }
  }
  return writers;
}

const ductus: Verifier = (references) => {
  const model = signatureModel(references);
  return (trace) => {
    const { score, terms } = compareSignatures(model, trace);
    return { score, terms: [terms.dynamics, terms.pace, terms.duration, terms.sluggishness] };
  };
};

/** Time warping of standardised velocity, over the mean distance among the references. */
const textbook: Verifier = (references) => {
  const velocityOf = ({ x, y }: PenTrace): Float64Array[] =>
    [x, y].map((places) => {
      const steps = places.slice(2).map((place, i) => place - places[i]);
      const [centre, deviation] = [mean(steps), standardDeviation(steps)];
      return steps.map((step) => (step - centre) / deviation);
    });
  const distance = (a: Float64Array[], b: Float64Array[]): number =>
    dtwDistance(a, b) / (a[0].length + b[0].length);
  const known = references.map(velocityOf);
  const spread = mean(pairsOf(known).map(([a, b]) => distance(a, b)));
  return (trace) => ({
    score: -mean(known.map((other) => distance(velocityOf(trace), other))) / spread,
    terms: [],
  });
};

const pick = ({ traces }: Writer, numbers: number[]): PenTrace[] =>
  numbers.map((number) => traces[number - 1]);

function trialsOf(
  writers: Writer[],
  choice: number,
  { verifier = ductus, count = 5, impostors = (own: Writer) => pick(own, FORGERIES) } = {},
): Trial[] {
  const { references, genuine } = CHOICES[choice];
  return writers.flatMap((own) => {
    const { set, part, sources } = own;
    const scored = verifier(pick(own, references.slice(0, count)));
    return [...pick(own, genuine), ...impostors(own)].map((trace, i) => ({
      set,
      part,
      sources,
      choice,
      genuine: i < genuine.length,
      ...scored(trace),
    }));
  });
}

export async function measure(): Promise<string> {
  const writers = await loadWriters();
  const trials = CHOICES.flatMap((_, choice) => trialsOf(writers, choice));
  const variants: Record<string, (shown: Writer[]) => Trial[]> = {
    'textbook DTW on velocity': (shown) => trialsOf(shown, 0, { verifier: textbook }),
    'three references': (shown) => trialsOf(shown, 0, { count: 3 }),
    'one reference': (shown) => trialsOf(shown, 0, { count: 1 }),
    "other writers' signatures as forgeries": (shown) =>
      trialsOf(shown, 0, {
        impostors: (own) => shown.flatMap((other) => (other === own ? [] : pick(other, [11]))),
      }),
  };
  const rows = Object.entries(variants).map(([name, run]) => [
    name,
    ...SETS.map((set) =>
      rateWithInterval(run(writers.filter((own) => own.set === set && own.part === SHOWN))),
    ),
  ]);
  const weights = fitWeights(trials.filter(({ part }) => part === 'development')).slice(1);
  return `## Pen signatures

SVC2004 (Yeung et al. 2004), in \`pen/svc2004\` and, with pressure, \`pen/svc2004-task2\`. The figure is the equal error rate against skilled forgeries at one threshold for all writers; the target is 5%. Each of four choices takes five references from one sitting and ten genuine signatures from the other.

Every choice of method and weight was made on the development writers of \`validation/src/splits.ts\`; the others are held out. The weights that the development writers give are ${weights.map((weight) => weight.toFixed(1)).join(', ')}. "Fitted on the other set" takes them from the other task alone, over all choices. Cllr is that of ratios calibrated without the writer.

${verifierTable(trials)}

${markdownTable(['the same writers, first choice', ...SETS], rows)}`;
}
