import { optionalFile, optionalOutput } from '../definition/files.js';
import { choice, text, toggle, type ValuesOf, words } from '../definition/settings.js';

/** How the recordings of a file are told apart and set upright. */
export const PARTS = {
  splitBy: text('measure apart each value of this column: its heading or number, or name=column', {
    form: 'column',
  }),
  parts: words('the values of that column to keep', { blank: 'all', only: { splitBy: true } }),
  swapAxes: toggle('exchange x and y'),
  flip: choice(['x', 'y', 'both'], 'reverse these axes, after any swap'),
};

export type PartSettings = Partial<ValuesOf<typeof PARTS>>;

const SUMMARIES = { byParticipant: true, byGroup: true, effects: true, report: true } as const;

/** Who and what each file is. */
export const STUDY = {
  labels: text('take labels from the end of each path, as in {group}/{participant}_{task}.svc', {
    form: 'pattern',
  }),
  groupBy: text('the label that parts the groups', {
    form: 'label',
    blank: 'group',
    only: SUMMARIES,
  }),
  within: words('the labels whose levels are summed up apart', {
    blank: 'all from paths and columns but participant, group and repeat',
    only: SUMMARIES,
  }),
  measures: words('the columns to sum up', { blank: 'all figures', only: SUMMARIES }),
};

export const STUDY_INPUTS = {
  participants: optionalFile('table', 'a table to join, by its column "participant" or "file"'),
};

export const STUDY_OUTPUTS = {
  dictionary: optionalOutput('write the unit and definition of each column'),
  byParticipant: optionalOutput("write each participant's means"),
  byGroup: optionalOutput("write each group's mean, interval, quartiles and repeatability"),
  effects: optionalOutput('write the effect sizes between groups, with intervals'),
};
