import { call, jsonOf, remoteFiles } from '../dom/remote-files.js';
import type { Replay } from '../scripts/comments/comments.js';
import { mountReplay } from '../scripts/comments/mount.js';

const { name, replay } = jsonOf<{ name: string; replay: Replay }>(
  await call(location.href, 'replay'),
);
document.title = `Comments on ${name}`;
await mountReplay(document.body, replay, { files: remoteFiles(location.href), name });
