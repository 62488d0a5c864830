// Released names that keep working. Each has a newer form, which the docs use.
import type { ItemMethod } from './data/methods.js';
import type { RecordPage } from './data/queries.js';

/** @deprecated Use `ItemMethod`. @hidden */
export type Analysis = ItemMethod;
/** @deprecated Use `RecordPage`. @hidden */
export type Page = RecordPage;
