export { folderFiles } from '../../node/folder.js';
export type { ListenOptions } from '../../node/gate.js';
export { servePlayback } from './serve-playback.js';
export {
  serveWhiteboard,
  type ServeWhiteboardOptions,
  type WhiteboardServer,
} from './serve-whiteboard.js';
