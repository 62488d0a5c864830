import { parse } from 'node:path';
import { Comments } from '@ductus/experiments/scripts';
import { folderFiles, serveComments } from '@ductus/experiments/scripts/node';
import type { Command } from '../cli/command.js';
import { about, load } from '../cli/files.js';
import { type InputFlags, PEN_FLAGS } from '../cli/flags.js';
import { LISTEN_FLAGS, type ListenFlags, untilStopped } from '../experiments/serving.js';

export const command: Command<InputFlags & ListenFlags> = {
  arguments: '<recording>',
  options: [...LISTEN_FLAGS, ...PEN_FLAGS],
  outputs: ['out'],
  example: 'script comment Data/P01_copy.tab',
  async run([file], flags, context) {
    const trace = await load(file, 'pen', flags, context);
    const place = { files: folderFiles(parse(file).dir), name: parse(file).name };
    const server = await about(file, () =>
      serveComments(trace, { ...flags, origins: flags.origin, ...place }),
    );
    context.progress(`Open ${server.url}\nCtrl+C ends.`);
    await untilStopped();
    await server.close();
    const { list } = await Comments.open(place);
    return {
      json: { comments: list },
      table: {
        columns: ['timeMs', 'label', 'file'],
        rows: list.map((each) => [each.timeMs, each.label, each.file]),
      },
    };
  },
};
