import { DuctusError } from '@ductus/core';
import type { ChartPrint } from '@ductus/image-forensics/report';
import { defineAnalysis } from '../definition/analysis.js';
import { file, optionalFile, output } from '../definition/files.js';
import { READING_BY_KIND } from '../definition/reading.js';
import { numbers, repeated, text } from '../definition/settings.js';
import { CHART, CHART_TEMPLATE, saveChart } from '../images/chart.js';

/** The court chart of an examiner's points on one or two prints. */
export const chartAnalysis = defineAnalysis({
  name: 'chart',
  example: 'chart mark.png thumb.png --point 120,88,131,90 --point 160,140,170,145 --out chart.pdf',
  positional: ['print', 'other'],
  offers: [],
  inputs: {
    print: file('image', 'a print'),
    other: optionalFile('image', 'the print beside it', { reading: READING_BY_KIND.image }),
    template: CHART_TEMPLATE,
  },
  settings: {
    points: repeated(
      numbers('x,y[,x,y]')('a feature on each print', {
        flag: '--point',
        unit: 'px',
        required: true,
      }),
    ),
    differing: repeated(
      numbers('x,y[,x,y]')('a place where the prints differ, drawn in blue', { unit: 'px' }),
    ),
    turnDeg: numbers('deg[,deg]')('turn each print counter-clockwise'),
    captions: repeated(
      text('one for each print', { flag: '--caption', blank: 'its file' }),
      'spaced',
    ),
    ...CHART,
  },
  outputs: { out: output('the chart (.pdf, .svg or .json)', { mayExist: true }) },
  columns: ['number', 'point'],
  async run({ print, other, out, points, differing = [], turnDeg, captions, ...layout }, work) {
    const inputs = other ? [print, other] : [print];
    await work.requireOutputs([...inputs, layout.template], [out]);
    const places = [...points, ...differing];
    if (places.some((place) => place.length !== 2 * inputs.length))
      throw new DuctusError('invalid-argument', 'Each point needs an x and a y on every print.');
    const panels: ChartPrint[] = [];
    for (const [side, input] of inputs.entries()) {
      panels.push({
        image: await input.read('image'),
        points: places.map((place) => ({ x: place[2 * side], y: place[2 * side + 1] })),
        caption: captions?.[side] ?? input.baseName,
        angleDeg: turnDeg?.[side],
      });
    }
    const value = await saveChart(
      out,
      panels,
      { ...layout, differing: differing.map((_, k) => points.length + k) },
      work,
    );
    const rows = places.map((place, k) => ({ number: value.numbers[k], point: place.join(', ') }));
    return {
      value,
      table: rows.sort((a, b) => a.number - b.number),
      notes: [`The scale is ${value.scale}:1 when printed at 100%.`],
    };
  },
});
