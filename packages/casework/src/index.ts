export type * from './data/access.js';
export type {
  Conclusion,
  ArchivedExamination,
  NewExamination,
  Opinion,
} from './data/examinations.js';
export type * from './data/jobs.js';
export type * from './data/methods.js';
export type * from './data/queries.js';
export type * from './data/records.js';
export type * from './data/trail.js';
export { differences, type Difference } from '@ductus/core';
export { type Field, fieldsFromText, type Form, type PickList } from './forms.js';
export type { Analysis, Page } from './deprecated.js';
