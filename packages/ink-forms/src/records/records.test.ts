import { INSPECTION } from '@ductus/samples/forms';
import { expect, test } from 'vitest';
import { formOutput, formTable, groupSheets } from '../index.js';
import { cellOf } from './cells.js';

const UNSURE = [{ code: 'unsure', message: 'Unsure.' }];
const sheet = (name, pageId, values, flagged = []) => ({
  name,
  reading: {
    status: 'read',
    pageId,
    fields: Object.entries(values).map(([field, value]) => ({
      name: field,
      value,
      flags: flagged.includes(field) ? UNSURE : [],
    })),
  },
});
const names = (sheets, template = INSPECTION) =>
  groupSheets(sheets, [template]).map((document) =>
    document.sheets.map(({ name }) => name).join(''),
  );

test('pages merge by their group field, in any order, unless it is in doubt or the page came before', () => {
  const sheets = [
    sheet('a', '1102', { job: '1' }),
    sheet('b', '1101', { job: '2' }),
    sheet('c', '1101', { job: '1' }),
    sheet('d', '1102', { job: '2' }, ['job']),
    sheet('e', '1101', { job: '1' }),
  ];
  expect(names(sheets)).toEqual(['ca', 'b', 'd', 'e']);
  expect(groupSheets(sheets, [INSPECTION])[3].doubts).toEqual([
    'Page 1101 of job 1 came more than once.',
    'Page 1102 is missing.',
  ]);
});

test('without one they merge in order, but not across a sheet that was set aside', () => {
  const aside = { name: 'x', reading: { status: 'set-aside', code: 'no-id' } };
  const sheets = [
    sheet('a', '1101', {}),
    sheet('b', '1102', {}),
    sheet('c', '1101', {}),
    aside,
    sheet('d', '1102', {}),
  ];
  expect(names(sheets, { ...INSPECTION, groupField: undefined })).toEqual(['ab', 'c', 'd']);
});

test('a flagged value appears only beside its flag', () => {
  const documents = groupSheets(
    [sheet('a', '1101', { job: '1', pressure: 7 }, ['pressure']), sheet('b', '1102', { job: '1' })],
    [INSPECTION],
  );
  const columns = [
    { heading: 'P', field: 'pressure' },
    { heading: 'Plant', fixed: 'K2' },
  ];
  const table = (more) =>
    formTable(documents, [INSPECTION], { output: { columns: [...columns, ...more] } });
  expect(table([{ heading: 'F', about: 'flags' }])).toMatchObject({
    table: { rows: [[7, 'K2', 'pressure: Unsure.']] },
    warnings: [],
  });
  expect(table([])).toMatchObject({
    table: { rows: [[null, 'K2']] },
    warnings: [{ code: 'left-empty' }],
  });
  expect(() => table([{ heading: 'X', field: 'presure' }])).toThrow('"presure"');
});

test.each([
  [['ガスパイプ　ＡＢ１あ'], { format: 'half-width' }, 'ｶﾞｽﾊﾟｲﾌﾟ AB1あ'],
  [[10, 3, 24, 9, 5], { format: 'date' }, '2010-03-24T09:05'],
  [[2010, 2, 30], { format: 'date' }, undefined],
  [[2010, null, 3], { format: 'date' }, undefined],
  [[-1.005], { format: 'decimal' }, -1.01],
  [['007'], { format: 'integer' }, 7],
  [[1.5], { format: 'integer' }, undefined],
  [[false], { codes: { no: '0' } }, '0'],
  [[['a', 'b']], { separator: '/' }, 'a/b'],
])('%j with %j gives %j', (values, column, cell) => expect(cellOf(values, column)).toBe(cell));

test('headings are tied to fields by name or label', () => {
  expect(formOutput([INSPECTION], { headings: ['JOB NUMBER', 'site', 'Other'] }).columns).toEqual([
    { heading: 'JOB NUMBER', field: 'job' },
    { heading: 'site', field: 'site' },
    { heading: 'Other', fixed: '' },
  ]);
});
