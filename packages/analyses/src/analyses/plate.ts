import { type Cell, DuctusError, type Raster } from '@ductus/core';
import { type LetterSample, sampleTableSvg } from '@ductus/graphometry/report';
import { defineAnalysis } from '../definition/analysis.js';
import { file, output } from '../definition/files.js';
import { positive } from '../definition/settings.js';
import { requireSvg } from '../images/pictures.js';
import type { InputFile } from '../run/input-file.js';

const BOX_COLUMNS = ['x', 'y', 'width', 'height'];

async function samplesIn(list: InputFile): Promise<LetterSample[]> {
  const { columns, rows } = await list.read('table');
  const headings = columns.map((column) => column.trim().toLowerCase());
  const scans = new Map<string, Raster>();
  const samples: LetterSample[] = [];
  for (const [index, row] of rows.entries()) {
    const cell = (name: string): Cell => row[headings.indexOf(name)] ?? null;
    const [x, y, width, height] = BOX_COLUMNS.map((name) => Number(cell(name) ?? NaN));
    if (cell('file') === null || Number.isNaN(x + y + width + height))
      throw new DuctusError(
        'damaged-file',
        `Row ${index + 1} needs file, ${BOX_COLUMNS.join(', ')} (in pixels); name and dpi are optional.`,
        { file: list.name },
      );
    const dpi = cell('dpi') === null ? undefined : Number(cell('dpi'));
    const key = `${dpi} ${cell('file')}`;
    const scan = scans.get(key) ?? (await list.beside(String(cell('file')), { dpi }).read('image'));
    scans.set(key, scan);
    samples.push({ scan, box: { x, y, width, height }, name: cell('name')?.toString() });
  }
  return samples;
}

/** Letter samples from several scans on one true-scale sheet. */
export const plateAnalysis = defineAnalysis({
  name: 'plate',
  example: 'plate letters.csv letters.svg --magnification 2',
  positional: ['table', 'svg'],
  offers: [],
  inputs: { table: file('table', 'one row for each sample: file, x, y, width, height') },
  settings: {
    magnification: positive('the size on paper', { form: 'times', blank: 'true size' }),
    widthMm: positive("the sheet's width", { default: 190 }),
  },
  outputs: { svg: output('the sheet') },
  columns: ['output', 'samples'],
  async run({ table, svg, ...settings }, work) {
    requireSvg(svg);
    const samples = await samplesIn(table);
    await work.save(svg, await table.about(() => sampleTableSvg(samples, settings)));
    const value = { output: svg, samples: samples.length };
    return { value, table: [value] };
  },
});
