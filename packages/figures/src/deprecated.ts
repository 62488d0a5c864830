// Released names that keep working. Each has a newer form, which the docs use.
import { parseDocument, type ParseDocumentOptions } from './document/stored.js';

/** @deprecated Use `parseDocument`. @hidden */
export const documentFromJson: typeof parseDocument = parseDocument;
/** @deprecated Use `ParseDocumentOptions`. @hidden */
export type DocumentFromJsonOptions = ParseDocumentOptions;
