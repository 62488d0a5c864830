import type { PenTrace } from '@ductus/core';
import type { Block } from '@ductus/figures';
import type { BinarizeOptions, SignatureShape } from '@ductus/graphometry';
import { signatureModel } from '@ductus/kinematics/signatures';
import { defineAnalysis } from '../definition/analysis.js';
import { files } from '../definition/files.js';
import { JOBS } from '../definition/settings.js';
import { INK } from '../handwriting/ink.js';
import { CALIBRATION, NO_VERDICT, ratiosFrom } from '../handwriting/ratios.js';
import { verifyRecording } from '../pen/signatures.js';
import { runBatch } from '../run/batch.js';
import type { InputFile } from '../run/input-file.js';
import { figureOf, figuresOfFiles } from '../run/report.js';
import type { Workspace } from '../run/workspace.js';

/** One questioned signature, scored. */
interface Scored {
  file: InputFile;
  score: number;
  terms: object;
  nearestReference: number;
  departures?: object[];
  draw(): Promise<Block[]>;
}

type Verifier = (
  references: InputFile[],
  questioned: InputFile[],
  settings: BinarizeOptions & { jobs?: number },
  work: Workspace,
) => Promise<Scored[]>;

const verifyRecordings: Verifier = async (references, questioned, { jobs }, work) => {
  work.warnUnused(Object.keys(INK), 'applies only to scans');
  const traces: PenTrace[] = [];
  for (const file of references) traces.push(await file.read('pen'));
  const model = await work.about(references, () => signatureModel(traces));
  work.warn(model.warnings);
  return (await runBatch(questioned, verifyRecording, { model, jobs }, work)).map(
    ({ file, result }) => ({
      ...result,
      file,
      draw: async () => (await import('@ductus/kinematics/report')).signatureFigures(result, model),
    }),
  );
};

const verifyScans: Verifier = async (references, questioned, settings, work) => {
  const { compareSignatureScans } = await import('@ductus/graphometry');
  const { findSignatureShape } = await import('../handwriting/scans.js');
  const known: SignatureShape[] = [];
  for (const file of references) known.push(await findSignatureShape.run(file, settings, work));
  return (await runBatch(questioned, findSignatureShape, settings, work)).map(
    ({ file, result: shape }) => {
      const comparison = compareSignatureScans(known, shape);
      file.warn(comparison.warnings);
      return {
        ...comparison,
        file,
        draw: async () =>
          figureOf(
            (await import('@ductus/graphometry/report')).signatureScanPlot(
              known,
              shape,
              comparison,
            ),
          ),
      };
    },
  );
};

/** Scores of questioned signatures against references, recorded by pen or scanned. */
export const verifyAnalysis = defineAnalysis({
  name: 'verify',
  example: 'verify --reference known/ --questioned contract.svc --report evidence.pdf',
  positional: [],
  inputs: {
    reference: files(
      ['pen', 'image'],
      'genuine signatures of one writer, best five: pen files or scans',
      { folders: 'distinct' },
    ),
    questioned: files(['pen', 'image'], 'the signatures to score', { folders: 'distinct' }),
    calibration: CALIBRATION,
  },
  settings: { jobs: JOBS, ...INK },
  columns: [
    'file',
    'score',
    'likelihoodRatio',
    'bounded',
    'dynamics',
    'pace',
    'strokeDuration',
    'sluggishness',
    'layout',
    'curvature',
    'size',
  ],
  async run({ reference, questioned, calibration, ...settings }, work) {
    const ratios = await ratiosFrom(calibration);
    const verifier = (await reference[0].isImage()) ? verifyScans : verifyRecordings;
    const scored = await verifier(reference, questioned, settings, work);
    const results = scored.map(({ file, score, terms, nearestReference, departures }) => ({
      file: file.name,
      score,
      ...ratios.of(score),
      ...terms,
      nearestReference: reference[nearestReference].name,
      departures,
    }));
    return {
      value: { results },
      table: results,
      notes: [
        ...ratios.notes,
        `References: ${reference.map(({ name }, i) => `${i + 1} ${name}`).join(', ')}`,
        NO_VERDICT,
      ],
      figures: () => figuresOfFiles(scored, ({ draw }) => draw()),
    };
  },
});
