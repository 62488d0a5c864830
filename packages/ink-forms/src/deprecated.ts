// Released names that keep working. Each has a newer form, which the docs use.
import { parseCharacterSamples } from './recognition/own-samples.js';
import type { CharacterCandidate } from './recognition/recognizer.js';
import { parseFormOutput } from './records/output.js';
import { parseSheetReview } from './records/review.js';
import { parseFormTemplate } from './templates/stored.js';
import type { FormField } from './templates/template.js';

/** @deprecated Use `CharacterCandidate`. @hidden */
export type Candidate = CharacterCandidate;
/** @deprecated Use `FormField`. @hidden */
export type Field = FormField;
/** @deprecated Use `parseCharacterSamples`. @hidden */
export const characterSamplesFromJson: typeof parseCharacterSamples = parseCharacterSamples;
/** @deprecated Use `parseFormOutput`. @hidden */
export const formOutputFromJson: typeof parseFormOutput = parseFormOutput;
/** @deprecated Use `parseFormTemplate`. @hidden */
export const formTemplateFromJson: typeof parseFormTemplate = parseFormTemplate;
/** @deprecated Use `parseSheetReview`. @hidden */
export const sheetReviewFromJson: typeof parseSheetReview = parseSheetReview;
