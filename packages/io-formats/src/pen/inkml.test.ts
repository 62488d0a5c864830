import { expect, test } from 'vitest';
import { read } from '../index.js';
import { recordings, text } from '../made-files.fixture.js';

const open = (bytes, options) => read(bytes, { kind: 'pen', ...options });
const format = (...more) =>
  `<traceFormat><channel name="X" units="mm"/><channel name="Y" units="mm"/>${more.map((channel) => `<channel ${channel}/>`).join('')}</traceFormat>`;
const ink = async (body) => (await open(text(`<ink>${body}</ink>`))).data;
const codes = async (body) =>
  (await open(text(`<ink>${body}</ink>`))).warnings.map(({ code }) => code);
const TIME = 'name="T" units="ms"';

test("Office's ink is in hundredths of a mm, whatever its channels say", async () => {
  const { data } = await open(recordings.officeInkml);
  expect([data.unit, [...data.x], [...data.y]]).toEqual(['mm', [30, 50], [40, 45]]);
});

test("ink on a slide lies in its frames, and Word's drawings are pages", async () => {
  const slide = await open(recordings.pptx);
  expect([[...slide.data.x].map(Math.round), slide.warnings]).toEqual([[5, 15, 50, 60], []]);
  expect((await open(recordings.docx)).warnings[0].code).toBe('more-pages');
  expect((await open(recordings.docx, { page: 2 })).data.x[1]).toBe(3);
});

test('offsets and timestamps put the strokes on one clock', async () => {
  const offsets = await ink(
    `${format(TIME)}<trace>0 0 0,1 1 10</trace><trace timeOffset="500">2 2 0,3 3 10</trace>`,
  );
  const stamps = await ink(
    `<definitions><timestamp xml:id="a" timeString="2020-01-01T00:00:00Z"/><timestamp xml:id="b" timestampRef="#a" timeOffset="500"/></definitions>
    ${format(`${TIME} respectTo="#a"`)}<trace>0 0 0,1 1 10</trace>${format(`${TIME} respectTo="#b"`)}<trace timeOffset="500">2 2 0,3 3 10</trace>`,
  );
  const runningOn = await ink(
    `${format(TIME)}<trace>0 0 0,1 1 10</trace><trace timeOffset="500">2 2 500,3 3 510</trace>`,
  );
  const durations = await ink(
    '<trace duration="10">0 0,1 1</trace><trace timeOffset="500" duration="10">2 2,3 3</trace>',
  );
  for (const trace of [offsets, stamps, runningOn, durations])
    expect([...trace.timeMs]).toEqual([0, 10, 500, 510]);
});

test('the tip switch parts strokes, and continued traces join', async () => {
  expect([
    ...(await ink(`${format('name="S"')}<trace type="indeterminate">0 0 T,1 1 F,2 2 T</trace>`))
      .stroke,
  ]).toEqual([1, 0, 2]);
  const joined = await ink(
    '<trace xml:id="a" continuation="begin">0 0</trace><trace>9 9</trace><trace continuation="end" priorRef="#a">1 1</trace>',
  );
  expect([[...joined.x], [...joined.stroke]]).toEqual([
    [0, 1, 9],
    [1, 1, 2],
  ]);
});

test('tilts give the angles', async () => {
  const { altitudeDeg, azimuthDeg } = await ink(
    `${format('name="OTx"', 'name="OTy"')}<trace>0 0 30 0,0 0 45 -45</trace>`,
  );
  expect([...altitudeDeg, ...azimuthDeg].map((angle) => Number(angle.toFixed(2)))).toEqual([
    60, 35.26, 0, 45,
  ]);
});

test('an affine canvas transform is applied, and any other is mentioned', async () => {
  const body = (mapping) =>
    `<context>${format()}<canvasTransform>${mapping}</canvasTransform></context><trace>10 20</trace>`;
  const { x, y } = await ink(
    body('<mapping type="affine"><affine>0 -1.5 200, 2 0 10</affine></mapping>'),
  );
  expect([x[0], y[0]]).toEqual([170, 30]);
  expect(await codes(body('<mapping type="mathml"/>'))).toEqual(['transform-ignored']);
});

test('views label parts of traces, and draw those among the definitions', async () => {
  const trace =
    await ink(`<definitions><trace xml:id="d">7 7,8 8,9 9</trace></definitions><trace xml:id="t">0 0,1 1,2 2,3 3</trace>
    <traceGroup><annotation>a</annotation><traceView traceDataRef="#t" from="2" to="3"/></traceGroup><traceView traceDataRef="#d" from="2"/>`);
  expect([[...trace.x], trace.labels]).toEqual([
    [0, 1, 2, 3, 8, 9],
    [{ label: 'a', start: 1, end: 3 }],
  ]);
  await expect(ink('<traceView xml:id="v" traceDataRef="#v"/>')).rejects.toThrow('without end');
});

test('IAM-OnDB counts in seconds', async () => {
  const { data } = await open(recordings.iam);
  expect([[...data.timeMs], [...data.stroke], data.unit]).toEqual([
    [40280, 40300, 41000],
    [1, 1, 2],
    'device',
  ]);
});

test.each([
  [['y', 'x', 'time', 'down', 'azimuth', 'altitude', 'pressure']],
  [['y', 'x']],
  [['x=2', 'y=1']],
])('SVC obeys the columns %j', async (columns) => {
  const { data } = await open(text('2\n10 70 0 1 0 500 9\n30 80 8 1 0 500 9\n'), { columns });
  expect([[...data.x], [...data.y], [...data.pressure]]).toEqual([
    [70, 80],
    [30, 10],
    [9, 9],
  ]);
});
