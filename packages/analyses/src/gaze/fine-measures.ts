import {
  type Microsaccade,
  type MicrosaccadeOptions,
  microsaccades,
  type PupilEpoch,
  type PupilEpochOptions,
  pupilEpochs,
  selectEye,
} from '@ductus/kinematics/gaze';
import type { ValuesOf } from '../definition/settings.js';
import type { FileWork } from '../run/batch.js';
import { type SCALE, scaleOf } from './scale.js';

type Side = 'left' | 'right';

export const measurePupil: FileWork<
  PupilEpochOptions & { eye?: Side; jobs?: number },
  PupilEpoch[]
> = {
  module: import.meta.url,
  name: 'measurePupil',
  async run(file, task) {
    const trace = await file.read('gaze');
    // The mean of two pupils would jump whenever one is lost.
    const eye = task.eye ?? (trace.left && 'left');
    if (eye && !task.eye)
      file.warn([{ code: 'assumed-eye', message: 'The left pupil was taken (`eye`).' }]);
    return (await file.analyse(() => pupilEpochs(eye ? selectEye(trace, { eye }) : trace, task)))
      .epochs;
  },
};

export const findMicrosaccades: FileWork<
  MicrosaccadeOptions & ValuesOf<typeof SCALE> & { eye?: Side; jobs?: number },
  Microsaccade[]
> = {
  module: import.meta.url,
  name: 'findMicrosaccades',
  async run(file, task) {
    const trace = await file.read('gaze');
    const options = { ...task, unitsPerDegree: scaleOf(trace, task) };
    const { eye } = task;
    return (
      await file.analyse(() => microsaccades(eye ? selectEye(trace, { eye }) : trace, options))
    ).movements;
  },
};
