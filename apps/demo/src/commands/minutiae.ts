import { tableOf } from '@ductus/core';
import { analyzePrint, minutiaeToIso, regionFromMask } from '@ductus/image-forensics/prints';
import { maskFromRaster } from '@ductus/imaging';
import { Option } from 'commander';
import type { Command } from '../cli/command.js';
import { about, load, save } from '../cli/files.js';
import { IMAGE_FLAGS, type InputFlags } from '../cli/flags.js';
import { historyFileOf, recordStep, requireOutputs, saveRecorded } from '../forensics/recorded.js';

interface Options extends InputFlags {
  mask?: string;
  enhanced?: string;
  iso?: string;
  finger?: number;
  impression?: number;
}

export const command: Command<Options> = {
  arguments: '<image>',
  options: [
    new Option('--mask <file>', 'a picture that is white over the print'),
    new Option('--enhanced <file>', 'write the filtered ridges, with their edit history'),
    new Option('--iso <file>', 'write an ISO/IEC 19794-2:2005 record'),
    new Option('--finger <n>', '1 to 5 from the right thumb, 6 to 10 from the left').argParser(
      Number,
    ),
    new Option(
      '--impression <n>',
      '0 live plain, 1 live rolled, 2 non-live plain, 3 non-live rolled, 8 swipe',
    ).argParser(Number),
    ...IMAGE_FLAGS,
  ],
  outputs: ['report', 'out'],
  example: 'minutiae print.png --dpi 500 --iso print.fmr --report print.html',
  async run([file], options, context) {
    const { enhanced, iso, finger, impression } = options;
    requireOutputs([file], [iso, enhanced, enhanced && historyFileOf(enhanced)], context);
    const image = await load(file, 'image', options, context);
    const mask = options.mask
      ? maskFromRaster(await load(options.mask, 'image', {}, context))
      : undefined;
    const print = await about(file, () => analyzePrint(image, { mask }));
    context.warn(print.warnings, file);
    if (iso)
      await save(
        iso,
        await about(file, () => minutiaeToIso(print, { finger, impression })),
        context,
      );
    if (enhanced) {
      const edit = { operation: 'prints.enhance', options: { mask: mask && regionFromMask(mask) } };
      await saveRecorded(enhanced, await recordStep(image, edit, print.enhanced), context);
    }
    const { width, height, dpi, ridgePeriodPx, quality, minutiae, cores, deltas } = print;
    const counts = { minutiae: minutiae.length, cores: cores.length, deltas: deltas.length };
    return {
      json: { width, height, dpi, ridgePeriodPx, quality, minutiae, cores, deltas },
      table: tableOf(
        [{ file, ...counts, ridgePeriodPx, quality }],
        ['file', 'minutiae', 'cores', 'deltas', 'ridgePeriodPx', 'quality'],
      ),
      rows: tableOf(minutiae, ['x', 'y', 'type', 'angleDeg', 'quality']),
      figures: async () =>
        (await import('@ductus/image-forensics/report')).minutiaeFigures(image, print),
    };
  },
};
