import { pearson } from '@ductus/core';
import { plotToSvg } from '@ductus/figures';
import { expect, test } from 'vitest';
import * as board from './index.js';

const { drawingStatistics, parsePigeonLog, writePigeonLog } = board;
const HEAD = '# draw 200\n# 998988641689 Tue Aug 28 08:50:41 GMT 2001\n# LAB/10.0.0.1\n';
const logOf = (records, options = 'eraserWidth=10') =>
  parsePigeonLog(
    `${HEAD}# OPTIONS: ${options}\nStarted 200 1000 1000 local 10.0.0.1\n${records.join('\n')}`,
  );

// Two lines run side by side for 400 ms, 30 px apart; then each erases, in part at once.
const LOG = logOf([
  'FreeLine 200 2000 3000 local green 100,100 150,100 200,100',
  'FreeLine 200 2600 3000 10.0.0.2 red 160,130 200,130',
  'FreeLine 200 4000 4500 remote 0,255,0 300,300 303,304',
  'FreeLine 200 4400 5000 local white 500,500 560,500',
  'FreeLine 200 4800 5200 remote 255,255,255 540,520 580,520',
  'MouseStuff 200 6000 6000 10.0.0.2 select-tune flat/5',
]);

test('a log is read in the layout of section 7.2, with wrapped lines', () => {
  const log = parsePigeonLog(
    `${HEAD}# OPTIONS: editorWidth=500\r\nStarted 200 998988625005 998988625005 local 10.0.0.1\r\nFreeLine 200 998988627058 998988628190 local green 15,21\r\n15,22 16,25\r\nMouseStuff 200 998988620469 998988620469 10.0.0.2\r\nselect-tune flat/5\r\n#EXTRA: target order: a/2::\r\nb/5::\r\n`,
  );
  expect(log).toMatchObject({
    machine: 'LAB/10.0.0.1',
    startMs: 998988625005,
    endMs: 998988628190,
    options: { editorWidth: 500 },
    extra: ['target order: a/2::b/5::'],
    warnings: [],
  });
  expect([log.strokes[0].points.length, log.events[1].text]).toEqual([3, 'select-tune flat/5']);
  expect(writePigeonLog(log)).toContain(`${HEAD}# OPTIONS: `);
  expect(writePigeonLog(log)).toContain(
    '\nFreeLine 200 998988627058 998988628190 local green 15,21 15,22 16,25\n',
  );
});

test('a written log reads back whole, with the times of its points', () => {
  const log = structuredClone({ ...LOG, endMs: 9000 });
  log.strokes[0].timesMs = [2000, 2900, 3000];
  const text = writePigeonLog(log);
  expect(parsePigeonLog(text)).toEqual(log);
  expect(() => parsePigeonLog(text.replaceAll('ductus 1', 'ductus 2'))).toThrow('update Ductus');
  // By 2,600 ms the pen has now gone a third of its 100 px.
  expect(drawingStatistics(log).overlap.drawDraw.localLengthPx).toBeCloseTo(200 / 3);
});

test('damage is named by line, and what is guessed gets a warning', () => {
  expect(() => parsePigeonLog('x,y\n1,2')).toThrow('begins with "# draw 200"');
  expect(() => logOf(['FreeLine 200 5 6 local red 1,2 3,'])).toThrow('line 6: "3," is not a point');
  expect(() => logOf(['FreeLine 200 6 5 local red 1,2'])).toThrow('line 6: A record holds');
  expect(() => logOf(['FreeLine 200 5 998988628190 local red 1,2'])).toThrow('over a day');
  expect(logOf(['FreeLine 200 5 6 local red 1,2']).warnings).toMatchObject([{ code: 'cut-off' }]);
  const [cut] = writePigeonLog({ ...LOG, machine: 'subject 2' }).split('#EXTRA');
  expect(parsePigeonLog(cut).warnings).toMatchObject([{ code: 'cut-off' }]);
  const { warnings } = logOf(
    [
      'FreeLine 200 5 6 local mauve 1,2',
      'FreeLine 200 7 8 local white 1,2',
      'Circle 200 7 8 local 3',
    ],
    '',
  );
  expect(warnings.map(({ code }) => code)).toEqual([
    'unknown-color',
    'unknown-record',
    'eraser-width',
  ]);
});

test('counts, times, lengths, colours and overlaps have their closed forms', () => {
  const { overlap, ...rest } = drawingStatistics(LOG);
  expect(rest).toMatchObject({
    ...{ totalMs: 5000, firstDrawMs: 1000, colors: 2, unsharedColors: 1 },
    local: {
      lines: 1,
      erasures: 1,
      drawMs: 1000,
      eraseMs: 600,
      lineLengthPx: 100,
      eraseLengthPx: 60,
      colors: 1,
    },
    remote: {
      lines: 2,
      erasures: 1,
      drawMs: 900,
      eraseMs: 400,
      lineLengthPx: 45,
      eraseLengthPx: 40,
      colors: 2,
    },
  });
  expect(overlap.drawDraw).toEqual({
    durationMs: 400,
    count: 1,
    centreDistancePx: Math.hypot(30, 30),
    penDistancePx: 30,
    localLengthPx: 40,
    remoteLengthPx: 40,
  });
  expect(overlap.eraseErase).toMatchObject({
    durationMs: 200,
    penDistancePx: 20,
    localLengthPx: 20,
  });
  expect([overlap.drawErase.durationMs, overlap.all.durationMs, overlap.all.count]).toEqual([
    100, 700, 3,
  ]);
});

test('pixels, cells and complexity are those of the final picture', () => {
  const line = 'FreeLine 200 2000 3000 local red 10,10 110,10';
  const one = drawingStatistics(logOf([line]));
  // A bar of 102 x 2. Its thickened outline is 106 x 6, less four corners.
  expect([one.inkPixels, one.complexity]).toEqual([204, ((106 * 6 - 4) / 3) ** 2 / 204]);
  expect(one.usage).toMatchObject({
    meanX: 1.5,
    meanY: 0,
    varianceX: 1.25,
    varianceY: 0,
    covariance: 0,
  });
  const crossed = drawingStatistics(logOf([line, 'FreeLine 200 3000 4000 remote blue 40,5 40,50']));
  expect(crossed.sharedUsage.cells).toMatchObject([{ x: 1, y: 0 }]);
  expect(crossed.usage.covariance).toBeCloseTo(1 / 5 - (7 / 5) * (1 / 5));
  expect(
    drawingStatistics(logOf([line, 'FreeLine 200 3000 4000 remote white 40,0 40,50'])).inkPixels,
  ).toBe(204 - 2 * 10);
  expect(drawingStatistics(logOf([]))).toMatchObject({
    inkPixels: 0,
    complexity: NaN,
    firstDrawMs: NaN,
  });
});

test('the complexity of a thin line grows with its length, at any slope', () => {
  const lengths = [100, 200, 300, 400];
  const complexities = lengths.map((length, i) => {
    const [x, y] = [Math.cos(i / 4), Math.sin(i / 4)].map((share) =>
      Math.round(10 + share * length),
    );
    return drawingStatistics(logOf([`FreeLine 200 2000 3000 local red 10,10 ${x},${y}`]))
      .complexity;
  });
  expect(pearson(lengths, complexities)).toBeGreaterThan(0.95);
});

test("the statistics come as a table and as Pigeon's three files", () => {
  const results = [{ file: '=a,b', ...drawingStatistics(LOG) }];
  const { columns, rows } = board.statisticsTable(results);
  expect(rows[0][columns.indexOf('overlap.drawErase.durationMs')]).toBe(100);
  const files = board.pigeonDataFiles([...results, ...results]);
  expect(files['drawing-data.txt']).toMatch(
    /^_a_b, Real Total Time, 5000, Time from start to first draw, 1000, Local Count:, Draw, 1, Erase=, 1, Local Time:, draw, 1000,/,
  );
  expect(files['drawing-data.txt']).toContain(
    'General Overlap =, 700, DD Overlap =, 400, DE Overlap =, 100, EE Overlap =, 200, General Overlap Count =, 3,',
  );
  // The first line covers x = 99 to 127 of this cell, two pixels high, in both logs.
  expect(files['distrib-plot.txt']).toMatch(/^3,3,116\n/);
  expect(files['distrib-overlap-plot.txt']).toBe('');
});

test('pictures show one subject, or one moment', () => {
  const at = (view, x, y) =>
    [
      ...board.drawingToRaster(LOG, view).data.slice(3 * (800 * y + x), 3 * (800 * y + x + 1)),
    ].join();
  expect([at({}, 180, 130), at({ who: 'local' }, 180, 130)]).toEqual(['255,0,0', '255,255,255']);
  expect([at({ timeMs: 1500 }, 140, 100), at({ timeMs: 1500 }, 160, 100)]).toEqual([
    '0,255,0',
    '255,255,255',
  ]);
  expect(board.drawingToSvg(LOG)).toContain(
    '<path d="M160 130L200 130h0" stroke="#ff0000" stroke-width="2"/>',
  );
  expect(board.drawingToFig(LOG)).toMatch(
    /^#FIG 3.2\n.*0 34 #ff0000\n.*\n2 1 0 2 34 [^\n]* 2\n\t2400 1950 3000 1950\n/s,
  );
});

test('plots and marks keep text as text', () => {
  const marks = [
    { timeMs: 1200, name: '<repair>', description: '', type: '', color: '#112233', who: 'both' },
  ];
  expect(board.parseMarks(board.writeMarks(marks))).toEqual(marks);
  expect(() => board.parseMarks('{"version":2}')).toThrow('update Ductus');
  const turns = board.turnsPlot(LOG, marks);
  expect(turns.layers[0].boxes).toMatchObject([{ x: 1, width: 1 }]);
  expect(plotToSvg(turns)).toMatch(/&(lt|#60);repair/);
  expect(plotToSvg(board.drawingPlot(LOG))).toContain('<image');
  expect(board.usagePlot([drawingStatistics(LOG).usage], LOG.options).layers[0].boxes).toEqual([
    { x: 96, y: 96, width: 32, height: 32 },
  ]);
});
