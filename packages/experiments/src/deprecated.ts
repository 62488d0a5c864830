// Released names that keep working. Each has a newer form, which the docs use.
import type { ProtocolFileOptions } from './scripts/protocols/protocols.js';
import { parseSessionLog } from './scripts/run/read-log.js';
import { parseMarks } from './whiteboard/log/marks.js';
import { parsePigeonLog } from './whiteboard/log/read.js';
import type { WhiteboardOptions } from './whiteboard/study/options.js';
import { parsePlan } from './whiteboard/study/plan.js';

/** @deprecated Use `WhiteboardOptions`. @hidden */
export type BoardOptions = WhiteboardOptions;
/** @deprecated Use `ProtocolFileOptions`. @hidden */
export type ProtocolOptions = ProtocolFileOptions;
/** @deprecated Use `parsePigeonLog`. @hidden */
export const readPigeonLog: typeof parsePigeonLog = parsePigeonLog;
/** @deprecated Use `parsePlan`. @hidden */
export const readPlan: typeof parsePlan = parsePlan;
/** @deprecated Use `parseMarks`. @hidden */
export const readMarks: typeof parseMarks = parseMarks;
/** @deprecated Use `parseSessionLog`. @hidden */
export const readSessionLog: typeof parseSessionLog = parseSessionLog;
