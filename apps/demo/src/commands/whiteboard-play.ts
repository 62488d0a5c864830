import { parse } from 'node:path';
import { tableOf } from '@ductus/core';
import { folderFiles, servePlayback } from '@ductus/experiments/whiteboard/node';
import type { Command } from '../cli/command.js';
import { ENCODING_FLAG, type InputFlags } from '../cli/flags.js';
import { LISTEN_FLAGS, type ListenFlags, untilStopped } from '../experiments/serving.js';
import { loadLog } from '../experiments/whiteboard.js';

export const command: Command<InputFlags & ListenFlags> = {
  arguments: '<log>',
  options: [...LISTEN_FLAGS, ENCODING_FLAG],
  outputs: ['out'],
  example: 'whiteboard play Data/trial-R1-1-0',
  async run([file], flags, context) {
    const { dir, base: name } = parse(file);
    const server = await servePlayback(await loadLog(file, flags, context), {
      ...flags,
      origins: flags.origin,
      files: folderFiles(dir),
      name,
    });
    context.progress(`Open ${server.url}\nCtrl+C ends.`);
    await untilStopped();
    await server.close();
    return {
      json: { marks: server.marks },
      table: tableOf(server.marks, ['timeMs', 'name', 'description', 'type', 'who']),
    };
  },
};
