import { type Box, DuctusError, formatCell, sum, tableOf } from '@ductus/core';
import {
  type ColorName,
  type ColorOptions,
  highlightPixels,
  measureColor,
  separateColors,
} from '@ductus/graphometry';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { about, load, saveContent } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags } from '../cli/flags.js';
import { boxFlag } from '../cli/place-flags.js';

const FILLS: Record<ColorName, number[]> = {
  blue: [0, 60, 200],
  'light blue': [86, 180, 233],
  green: [0, 158, 115],
  yellow: [240, 228, 66],
  orange: [230, 159, 0],
  red: [200, 30, 30],
  violet: [160, 80, 190],
  neutral: [128, 128, 128],
};

type Flags = InputFlags &
  Pick<ColorOptions, 'illuminant'> & {
    area?: Box;
    whitePatch?: Box;
    by?: 'wavelength' | 'group';
    show?: ColorName[];
    picture?: string;
    hideRest?: boolean;
  };

export const command: Command<Flags> = {
  arguments: '<image>',
  options: [
    boxFlag('--area', 'the pixels to measure'),
    new Option('--illuminant <light>', 'what counts as white (default: D65)').choices([
      'D65',
      'white',
      'A',
      'B',
      'C',
    ]),
    boxFlag('--white-patch', 'a neutral object in the picture, in place of the illuminant'),
    new Option('--by <kind>', 'count the pixels of each colour, in place of the mean').choices([
      'wavelength',
      'group',
    ]),
    new Option('--picture <image>', 'write the image with colour groups filled in'),
    new Option('--show <groups...>', 'the groups to fill (default: all but neutral)').choices(
      Object.keys(FILLS),
    ),
    new Option('--hide-rest', 'leave the other pixels out of the picture'),
    ...IMAGE_FLAGS,
  ],
  outputs: ['report', 'out'],
  example: 'color initial.tif --area 120,80,30,30 --white-patch 5,5,20,20',
  async run([file], flags, context) {
    if (!flags.picture && (flags.show || flags.hideRest))
      throw new DuctusError('invalid-argument', '--show and --hide-rest need --picture.');
    const image = await load(file, 'image', flags, context);
    const settings = {
      area: flags.area,
      illuminant: flags.illuminant,
      whitePatch: flags.whitePatch,
    };
    const color = await about(file, () => measureColor(image, settings));
    const { bands = [], labels = new Int16Array() } =
      flags.by || flags.picture ? separateColors(image, settings) : {};
    const names = Object.keys(FILLS) as ColorName[];
    if (flags.picture) {
      const groups = (flags.show ?? names.slice(0, -1)).map((name) => ({
        color: FILLS[name],
        mask: {
          ...image,
          data: Uint8Array.from(labels, (label) => Number(bands[label]?.name === name)),
        },
      }));
      const data = highlightPixels(image, groups, { background: flags.hideRest ? 0 : 0.5 });
      await saveContent(flags.picture, { kind: 'image', data }, context);
    }
    const sorted = bands.toSorted(
      (a, b) =>
        Number(a.complementary) - Number(b.complementary) ||
        (a.wavelengthNm ?? 0) - (b.wavelengthNm ?? 0),
    );
    const groups = names
      .map((name) => ({
        name,
        count: sum(bands.map((band) => (band.name === name ? band.count : 0))),
      }))
      .filter(({ count }) => count > 0);
    return {
      json: { ...color, settings, ...(flags.by && { bands: sorted, groups }) },
      table:
        flags.by === 'wavelength'
          ? tableOf(sorted, ['wavelengthNm', 'complementary', 'name', 'count'])
          : flags.by === 'group'
            ? tableOf(groups, ['name', 'count'])
            : tableOf([color], ['name', 'wavelengthNm', 'complementary', 'purity']),
      notes: [
        `Mean RGB ${color.rgb.map(formatCell).join(', ')}; XYZ ${color.xyz.map(formatCell).join(', ')}.`,
      ],
    };
  },
};
