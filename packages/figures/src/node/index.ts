export { reportToPdf } from './pdf.js';
export { documentToPdf } from './document-pdf.js';
export type { PdfOptions } from './options.js';
