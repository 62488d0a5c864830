import type { PenTrace } from '@ductus/core';
import { PEN_FILTERS, selectTrace } from '@ductus/kinematics/pen';
import { box, choice, JOBS, positive, signed, type ValuesOf } from '../definition/settings.js';
import type { InputFile } from '../run/input-file.js';

/** How position is smoothed. */
export const SMOOTHING = {
  filter: choice(PEN_FILTERS, 'how position is smoothed', { default: 'kernel' }),
  bandwidthMs: positive("the kernel's reach each way", {
    blank: "25 to 60, by the strokes' pace",
    only: { filter: ['kernel'] },
  }),
  cutoffHz: positive('where the filter cuts', {
    blank: '12',
    only: { filter: ['butterworth', 'transversal'] },
  }),
};

/** Which part of each recording is measured. */
export const SELECTION = {
  fromMs: signed("leave out what comes before this time on the file's clock"),
  toMs: signed('leave out what comes after this time'),
  region: box('leave out what lies outside this box'),
  jobs: JOBS,
};

export type Movement = ValuesOf<typeof SMOOTHING & typeof SELECTION> & {
  speedThreshold?: number;
  air?: boolean;
};

/** The part of a pen file that the settings select. */
export async function readSelection(
  file: InputFile,
  { fromMs, toMs, region }: Movement,
): Promise<PenTrace> {
  const trace = await file.read('pen');
  return (fromMs ?? toMs ?? region) === undefined
    ? trace
    : selectTrace(trace, { fromMs, toMs, box: region });
}
