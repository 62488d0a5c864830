import { expect, test } from 'vitest';
import { coloredLine, fillReportTemplate, parseReportTemplate, reportToHtml } from '../index.js';
import { reportToPdf } from '../node/index.js';

const templateOf = (...blocks) => ({
  version: 1,
  title: 'Для {name}',
  sections: [{ title: 'A', blocks }],
});
const data = {
  values: { name: '<b>{rate}', rate: 4.26, none: NaN },
  tables: { rows: () => ({ columns: ['a', 'b'], rows: [[1, 2]] }) },
  plots: {
    line: ({ top }) => ({
      y: { label: 'y (mm)' },
      layers: [{ type: 'line', x: [0, 1], y: [0, top] }],
    }),
  },
};

test('a template places values, columns and plots, and values stay text', async () => {
  const plot = {
    plot: 'line',
    options: { top: 7 },
    y: { range: [0, 9] },
    texts: [{ x: 0, y: 1, text: '{rate}' }],
  };
  const json = JSON.stringify(
    templateOf(
      { type: 'text', text: '{rate:1} Hz, {none}, {{x}}' },
      { type: 'table', table: 'rows', columns: ['b'] },
      { type: 'rule' },
      { type: 'pageBreak' },
      { type: 'figure', plots: [plot] },
    ),
  );
  const report = fillReportTemplate(parseReportTemplate(json), data);
  expect(report.sections[0].blocks).toMatchObject([
    { text: '4.3 Hz, –, {x}' },
    { table: { rows: [[2]] } },
    {},
    {},
    {
      plots: [
        { y: { label: 'y (mm)', range: [0, 9] }, layers: [{ y: [0, 7] }, { texts: ['4.26'] }] },
      ],
    },
  ]);
  expect(reportToHtml(report)).toContain('<h1>Для &lt;b&gt;{rate}</h1>');
  expect(Buffer.from(await reportToPdf(report)).toString('latin1')).toContain('/Count 2');
});

test.each([
  [templateOf({ type: 'text', text: '{constructor}' }), /value "constructor".*name, rate/],
  [
    templateOf({ type: 'figure', plots: [{ plot: 'line', widht: 300 }] }),
    /sections\[0\]\.blocks\[0\]\.plots\[0\].*widht/,
  ],
  [{ ...templateOf(), version: 2 }, /At version/],
])('a faulty template is refused with its place', (template, message) => {
  expect(() => fillReportTemplate(template, data)).toThrow(message);
});

test('each step of a coloured line lands in the class of its value', () => {
  const layers = coloredLine(
    { x: [0, 1, 2, 3], y: [0, 0, 0, 0], values: [0, 0, 12, NaN] },
    { range: [0, 6], unit: 'mm/s' },
  );
  expect([layers[0], layers[5], layers[6]]).toMatchObject([
    { label: 'under 1', x: [NaN, 0, 1] },
    { label: 'over 5 mm/s', x: [NaN, 1, 2] },
    { x: [NaN, 2, 3] },
  ]);
});
