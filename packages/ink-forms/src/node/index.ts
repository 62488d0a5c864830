export {
  readSheetFile,
  REVIEW_SUFFIX,
  reviewSheetFile,
  type SheetFile,
  type SheetOptions,
} from './sheet-files.js';
