export { folderFiles } from '../../node/folder.js';
export type { ListenOptions } from '../../node/gate.js';
export type { Station } from '../netsync.js';
export { serveComments } from './serve-comments.js';
export { type ScriptServer, serveScript, type ServeScriptOptions } from './serve-script.js';
export { studyAt } from './study-at.js';
export { udpMessages } from './udp.js';
