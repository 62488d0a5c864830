import { DuctusError } from '@ductus/core';
import { forensicOperations } from '@ductus/image-forensics';
import { applyEdits, fingerprint, OPERATIONS } from '@ductus/imaging';
import { defineAnalysis } from '../definition/analysis.js';
import { file, optionalOutput, output } from '../definition/files.js';
import { repeated } from '../definition/settings.js';
import { FURTHER_IMAGES, historyFileOf, historyFindings, saveRecorded } from '../images/history.js';
import { step, withHashes } from '../images/steps.js';

const operations = (): string =>
  Object.entries({ ...OPERATIONS, ...forensicOperations() })
    .map(([name, { options }]) => (options.length > 0 ? `${name} (${options.join(', ')})` : name))
    .join(', ');

/** An enhanced image, with each step recorded in a history. */
export const editAnalysis = defineAnalysis({
  name: 'edit',
  example: 'edit scan.tif clear.png --step flatten --step levels:black=0.2,gamma=0.8',
  positional: ['image', 'output'],
  offers: ['report'],
  inputs: { image: file('image', 'the original'), further: FURTHER_IMAGES },
  settings: {
    steps: repeated(step(`one edit: ${operations()}`, { flag: '--step', required: true })),
  },
  outputs: {
    output: output('the edited image', { mayExist: true }),
    history: optionalOutput('where the history goes, if not beside the edited image', {
      mayExist: true,
    }),
  },
  async run(
    { image, further, steps, output: path, history: historyFile = historyFileOf(path) },
    work,
  ) {
    if (work.storage.identity(historyFile) === work.storage.identity(path))
      throw new DuctusError('invalid-argument', 'The history needs a file of its own.');
    await work.requireOutputs([image, ...further], [path, historyFile]);
    const original = await image.read('image');
    const others = await Promise.all(further.map((other) => other.read('image')));
    const hashes = await Promise.all(
      others.map(async (other) => (await fingerprint(other)).sha256),
    );
    const edits = steps.map((one) => withHashes(one, hashes));
    const edited = await image.about(() =>
      applyEdits(original, edits, { operations: forensicOperations(others) }),
    );
    await saveRecorded(path, edited, work, historyFile);
    return {
      ...historyFindings(original, edited, { output: path, historyFile }),
      notes: [`The history is in ${historyFile}.`],
    };
  },
});
