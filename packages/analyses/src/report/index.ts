export { readReportRecord } from './record.js';
export { type ReportRerun, type RerunOptions, rerunReport } from './rerun.js';
export { methodBlocks, settingBlocks } from './sections.js';
