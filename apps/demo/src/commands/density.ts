import { type Box, DuctusError, type Point, type Raster, tableOf } from '@ductus/core';
import { densityGroups, densityLevels, densityProfile, highlightPixels } from '@ductus/graphometry';
import { InvalidArgumentError, Option } from 'commander';
import type { Command, Outcome } from '../cli/command.js';
import { about, load, saveContent } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags } from '../cli/flags.js';
import { boxFlag, lineFlag } from '../cli/place-flags.js';

const FILLS = [
  [213, 94, 0],
  [0, 114, 178],
  [0, 158, 115],
  [230, 159, 0],
  [204, 121, 167],
  [86, 180, 233],
];

interface Line {
  from: Point;
  to: Point;
}
type Flags = InputFlags & {
  area?: Box;
  groups?: [number, number][];
  line?: Line;
  picture?: string;
  hideRest?: boolean;
};

function ranges(text: string): [number, number][] {
  if (!/^\d+-\d+(,\d+-\d+)*$/.test(text))
    throw new InvalidArgumentError('It must be like 0-60,61-140.');
  return text.split(',').map((range) => range.split('-').map(Number) as [number, number]);
}

function profileOutcome(image: Raster, line: Line): Outcome {
  const { distance, levels, ...relief } = densityProfile(image, line);
  return {
    json: { line, ...relief, distance: [...distance], levels: [...levels] },
    table: tableOf([relief], ['ruggedness', 'unevenness', 'relief']),
    rows: {
      columns: [`distance (${relief.unit})`, 'level'],
      rows: Array.from(distance, (at, i) => [at, levels[i]]),
    },
    async figures() {
      const { COLORS, imagePlot } = await import('@ductus/figures');
      const where = imagePlot(image);
      where.layers.push({
        type: 'line',
        x: [line.from.x, line.to.x],
        y: [line.from.y, line.to.y],
        color: COLORS.orange,
      });
      const [x, y] = [{ label: `Distance (${relief.unit})` }, { label: 'Grey level' }];
      return [
        {
          type: 'figure',
          plots: [where, { x, y, layers: [{ type: 'line', x: distance, y: levels }] }],
        },
      ];
    },
  };
}

export const command: Command<Flags> = {
  arguments: '<image>',
  options: [
    boxFlag('--area', 'the pixels to count'),
    new Option('--groups <ranges>', 'group grey levels, such as 0-60,61-140').argParser(ranges),
    new Option('--picture <image>', 'write the image with the groups filled in'),
    new Option('--hide-rest', 'leave the other pixels out of the picture'),
    lineFlag('--line', 'read the profile along this line').conflicts(['area', 'groups', 'picture']),
    ...IMAGE_FLAGS,
  ],
  outputs: ['report', 'out'],
  example: 'density folio.tif --groups 0-60,61-140 --picture pressure.png',
  async run([file], flags, context) {
    const { area, line, groups: wanted } = flags;
    if (flags.picture && !wanted)
      throw new DuctusError('invalid-argument', '--picture needs --groups.');
    const image = await load(file, 'image', flags, context);
    if (line) return about(file, () => profileOutcome(image, line));
    if (!wanted) {
      const counts = await about(file, () => densityLevels(image, { area }));
      const levels = Array.from(counts, (count, level) => ({ level, count })).filter(
        ({ count }) => count > 0,
      );
      return { json: { area, levels }, table: tableOf(levels, ['level', 'count']) };
    }
    const found = await about(file, () => densityGroups(image, { area, ranges: wanted }));
    if (flags.picture) {
      const fills = found.map(({ mask }, i) => ({ mask, color: FILLS[i % FILLS.length] }));
      const data = highlightPixels(image, fills, { background: flags.hideRest ? 0 : 0.5 });
      await saveContent(flags.picture, { kind: 'image', data }, context);
    }
    const groups = found.map(({ from, to, count, meanLevel }) => ({ from, to, count, meanLevel }));
    return { json: { area, groups }, table: tableOf(groups, ['from', 'to', 'count', 'meanLevel']) };
  },
};
