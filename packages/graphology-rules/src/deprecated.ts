// Released names that keep working. Each has a newer form, which the docs use.
import { parseKnnModel } from './knn/model.js';
import { parseCalligram } from './norm/calligram.js';

/** @deprecated Use `parseCalligram`. @hidden */
export const calligramFromJson: typeof parseCalligram = parseCalligram;
/** @deprecated Use `parseKnnModel`. @hidden */
export const modelFromJson: typeof parseKnnModel = parseKnnModel;
