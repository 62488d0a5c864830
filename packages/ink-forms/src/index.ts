export { applyCorrections, valueFromText, valueToText } from './reading/corrections.js';
export { placeStrokes } from './reading/placement.js';
export { readForm, type ReadFormOptions } from './reading/read-form.js';
export type * from './reading/reading.js';
export { charactersOf, CHARSET_NAMES, type CharsetName, CHARSETS } from './recognition/charsets.js';
export { labelledCharacters } from './recognition/labelled.js';
export { latinRecognizer } from './recognition/latin.js';
export {
  parseCharacterSamples,
  characterSamplesToJson,
  withSamples,
} from './recognition/own-samples.js';
export {
  type CharacterCandidate,
  combineRecognizers,
  type RecognizeOptions,
  type Recognizer,
} from './recognition/recognizer.js';
export type { CharacterSample } from './recognition/shape-matcher.js';
export { type FormDocument, groupSheets, type Sheet } from './records/documents.js';
export {
  type FieldColumn,
  formOutput,
  type FormOutput,
  parseFormOutput,
  formOutputToJson,
  type OutputColumn,
} from './records/output.js';
export {
  amendReview,
  inkFingerprint,
  type SheetReview,
  parseSheetReview,
  sheetReviewToJson,
  reviewPathOf,
  sheetPathOf,
} from './records/review.js';
export { formTable, type FormTableOptions } from './records/table.js';
export { type InkStroke, inkStrokes, strokesTrace } from './strokes.js';
export {
  fieldBox,
  fieldCells,
  memoTemplate,
  templateField,
  templatePage,
} from './templates/layout.js';
export { parseFormTemplate, formTemplateToJson } from './templates/stored.js';
export type * from './templates/template.js';
export {
  type Candidate,
  type Field,
  characterSamplesFromJson,
  formOutputFromJson,
  formTemplateFromJson,
  sheetReviewFromJson,
} from './deprecated.js';
