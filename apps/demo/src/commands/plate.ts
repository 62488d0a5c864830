import { dirname, resolve } from 'node:path';
import { type Cell, DuctusError, type Raster, tableOf } from '@ductus/core';
import { type LetterSample, sampleTableSvg } from '@ductus/graphometry/report';
import type { Command } from '../cli/command.js';
import { about, load, save } from '../cli/files.js';
import { type InputFlags, numberFlag, TEXT_FLAGS } from '../cli/flags.js';

const NEEDED = ['file', 'x', 'y', 'width', 'height'];

export const command: Command<InputFlags & { magnification?: number; width?: number }> = {
  arguments: '<table> <svg>',
  options: [
    numberFlag('--magnification <times>', 'the size on paper (default: true size)'),
    numberFlag('--width <mm>', "the sheet's width (default: 190)"),
    ...TEXT_FLAGS,
  ],
  example: 'plate letters.csv letters.svg --magnification 2',
  async run([list, output], flags, context) {
    if (!/\.svg$/i.test(output))
      throw new DuctusError('unsupported', 'The sheet must end in .svg.', { file: output });
    const { columns, rows } = await load(list, 'table', flags, context);
    const headings = columns.map((column) => column.trim().toLowerCase());
    const scans = new Map<string, Raster>();
    const samples: LetterSample[] = [];
    for (const [index, row] of rows.entries()) {
      const cell = (name: string): Cell => row[headings.indexOf(name)] ?? null;
      const [x, y, width, height] = NEEDED.slice(1).map((name) => Number(cell(name) ?? NaN));
      if (cell('file') === null || Number.isNaN(x + y + width + height))
        throw new DuctusError(
          'damaged-file',
          `Row ${index + 1} needs ${NEEDED.join(', ')} (in pixels); name and dpi are optional.`,
          { file: list },
        );
      const file = resolve(dirname(list), String(cell('file')));
      const dpi = cell('dpi') === null ? undefined : Number(cell('dpi'));
      const scan = scans.get(`${dpi} ${file}`) ?? (await load(file, 'image', { dpi }, context));
      scans.set(`${dpi} ${file}`, scan);
      samples.push({ scan, box: { x, y, width, height }, name: cell('name')?.toString() });
    }
    const sheet = await about(list, () =>
      sampleTableSvg(samples, { magnification: flags.magnification, widthMm: flags.width }),
    );
    await save(output, sheet, context);
    const result = { output, samples: samples.length };
    return { json: result, table: tableOf([result], ['output', 'samples']) };
  },
};
