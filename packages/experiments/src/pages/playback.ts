// Plays a whiteboard log, and sends its marks to the server.
import { call, jsonOf } from '../dom/remote-files.js';
import { mountPlayback } from '../whiteboard/browser/playback.js';
import type { BoardLog } from '../whiteboard/log/log.js';
import { type Mark, writeMarks } from '../whiteboard/log/marks.js';

const { name, log, marks } = jsonOf<{ name: string; log: BoardLog; marks: Mark[] }>(
  await call(location.href, 'log'),
);
document.title = name;
mountPlayback(document.body, log, {
  marks,
  onMarks: (changed) =>
    call(location.href, 'marks', {}, new TextEncoder().encode(writeMarks(changed))),
});
