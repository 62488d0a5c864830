import {
  type SignatureComparison,
  type SignatureModel,
  compareSignatures,
} from '@ductus/kinematics/signatures';
import type { FileWork } from '../run/batch.js';

export const verifyRecording: FileWork<
  { model: SignatureModel; jobs?: number },
  SignatureComparison
> = {
  module: import.meta.url,
  name: 'verifyRecording',
  run: (file, { model }) =>
    file.analyse(async () => compareSignatures(model, await file.read('pen'))),
};
