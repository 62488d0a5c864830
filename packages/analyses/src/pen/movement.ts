import type { PenTrace } from '@ductus/core';
import { PEN_FILTERS, selectTrace } from '@ductus/kinematics/pen';
import { box, choice, JOBS, positive, signed, type ValuesOf } from '../definition/settings.js';
import type { Batch } from '../run/batch.js';
import type { InputFile } from '../run/input-file.js';
import { type Part, readParts } from '../study/parts.js';
import { PARTS } from '../study/settings.js';
import type { Study, Tag } from '../study/study.js';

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
  ...PARTS,
  jobs: JOBS,
};

export type Movement = ValuesOf<typeof SMOOTHING & typeof SELECTION> & {
  speedThreshold?: number;
  air?: boolean;
};

/** The part of a recording that the settings select. */
export function selected(trace: PenTrace, { fromMs, toMs, region }: Movement): PenTrace {
  return (fromMs ?? toMs ?? region) === undefined
    ? trace
    : selectTrace(trace, { fromMs, toMs, box: region });
}

/** The selection in one of a file's recordings. */
export async function readSelection(
  file: InputFile,
  task: Movement,
  part: number,
): Promise<PenTrace> {
  return selected((await readParts(file, task)).parts[part].trace, task);
}

/** The recordings of a batch in one list, each with its labels and its place in its file. */
export function recordingsOf<Found>(batch: Batch<Part<Found>[]>, study: Study): Recording<Found>[] {
  return batch.flatMap(({ file, result }) =>
    result.map((one, part) => ({ file, part, tag: study.tag(file, one), found: one.found })),
  );
}

export interface Recording<Found> {
  file: InputFile;
  part: number;
  tag: Tag;
  found?: Found;
}
