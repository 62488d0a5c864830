// One script for each example of the manuals. The simulated participant answers after 500 ms,
// writes for 2,000 ms, presses for 100 ms and is sampled every 5 ms: the times follow from that.
import { readTab } from '@ductus/io-formats';
import { expect, test } from 'vitest';
import { Feedback } from './run/feedback.js';
import { COPYING, DICTATION, MASKED, run } from './study.fixture.js';

test('1: a task is redone up to its limit, each time into a new file', async () => {
  const { firsts, saved } = await run(
    `DefineTabZone(0,0,900,900,Again)
    DefineTabZone(2000,900,1000,0,Leave)
    :Menu
    WaitForTabZones(FALSE,TRUE,TRUE)
    :Again
    JumpToIfNumberIs(3,Menu,FALSE)
    OpenRec(_try%I%)
    JumpTo(Menu)
    :Leave`,
    { simulated: { zones: ['Again', 'again', 'Again', 'Leave'] } },
  );
  expect(firsts('ZoneSelected')).toEqual(['Again', 'Again', 'Again', 'Leave']);
  expect(saved.sort()).toEqual(['Data/Ada.log', 'Data/Ada_try1.tab', 'Data/Ada_try2.tab']);
});

test('2: a Simple recording is masked', async () => {
  const { lines } = await run(MASKED);
  expect(lines('TabletMasking|OpenRec|CloseRec')).toEqual([
    '0 OpenRec Ada_masked.tab',
    '0 TabletMasking Cursors/window.bmp 1 #0080FF',
    '2500 CloseRec',
  ]);
});

test('3: slots are unmasked with their neighbour, and never backwards', async () => {
  const { lines } = await run(String.raw`SetUnmaskFile(..\Cursors\window.bmp)
    SetMaskingMode(2)
    SetMaskingFillPic(blue.bmp)
    DefineUnmaskZone(0,300)
    DefineUnmaskZone(300,300)
    SetUnmaskZonesRange(-1,0)
    SetUnmaskZonesBackTracking(FALSE)
    ActivateFeedbackMasking(TRUE)
    WaitForKeyPressPic(red.bmp,-1,-1)
    OpenRec(_slots)
    WaitForTabZoneAt(9000,7000,10000,7500,TRUE,FALSE)
    CloseRec`);
  expect(lines('TabletMasking|DisplayPic|CloseRec')).toEqual([
    '0 DisplayPic red.bmp 462 359',
    '500 TabletMasking Cursors/window.bmp 2 Stimuli/blue.bmp',
    '3000 CloseRec',
  ]);

  const scene = { width: 100, height: 100, ink: [] };
  const feedback = new Feedback(scene, { tablet: scene });
  Object.assign(feedback, {
    masking: true,
    peepholeSize: { width: 20, height: 20 },
    zones: [0, 30, 60].map((x) => ({ x, y: 0 })),
  });
  Object.assign(feedback.zoneRules, { low: -1, backTracking: false });
  feedback.begin();
  const holesAt = (x, pressure) => {
    feedback.add({ x, y: 10, pressure, timeMs: 0 });
    feedback.advance(0);
    return scene.mask.holes.map((hole) => hole.x);
  };
  expect([holesAt(10, 0), holesAt(10, 9), holesAt(70, 9), holesAt(40, 9)]).toEqual([
    [],
    [0],
    [30, 60],
    [],
  ]);
});

test('4: a list in a Windows code page is loaded and shown', async () => {
  const { lines } = await run(
    `LoadList(words.txt)\r\n:Next\r\nWaitForKeyPressMsg(%I%/%LCount%\\, %L%,10,20,FALSE)\r\nJumpToIfNumberIs(Done,%LCount%,FALSE)\r\nJumpTo(Next,FALSE)\r\n:Done`,
    { extra: { 'Stimuli/WORDS.TXT': Buffer.from('for\xeat\r\nc\x9cur\r\n', 'latin1') } },
  );
  expect(lines('DisplayMsg')).toEqual([
    '0 DisplayMsg 1/2, forêt 10 20',
    '500 DisplayMsg 2/2, cœur 10 20',
  ]);
});

test('5: parts of a list are shuffled, the same way for the same seed', async () => {
  const script =
    ':Fill\nAddToList(%I%)\nLoopIfLabelIsBelow(Fill,20)\nRandomizeListRange(2,10)\nRandomizeListRange(11,20)\nSaveItemsListToTxt(%S%_order)';
  const order = async (seed) =>
    (await run(script, { seed })).text('Data/Ada_order.txt').trim().split('\r\n').map(Number);
  const first = await order(4);
  const sorted = (from, to) => first.slice(from, to).sort((a, b) => a - b);
  expect([first[0], ...sorted(1, 10), ...sorted(10)]).toEqual(
    Array.from({ length: 20 }, (_, i) => i + 1),
  );
  expect(await order(4)).toEqual(first);
  expect(await order(5)).not.toEqual(first);
});

test('6: one counter runs ahead of another', async () => {
  const { firsts } = await run(
    'SetLabelCounter(Outer,7)\n:Outer\n:Inner\nAddToLog(%I:Inner%-%I:Outer%)\nLoopIfLabelIsBelow(Outer,10,FALSE)',
  );
  expect(firsts('AddToLog')).toEqual(['1-8', '2-9', '3-10']);
});

test('7: words are copied at the pace of NetSync', async () => {
  const { lines } = await run(COPYING);
  expect(lines('NetSyncGo|SendMessageToNetSync|OpenRec|CloseRec')).toEqual([
    ...[
      '500 NetSyncGo',
      '500 SendMessageToNetSync word 1 of 2',
      '500 OpenRec Ada_red.tab',
      '3100 CloseRec',
    ],
    ...[
      '3600 NetSyncGo',
      '3600 SendMessageToNetSync word 2 of 2',
      '3600 OpenRec Ada_blue.tab',
      '6200 CloseRec',
    ],
  ]);
});

test('8: a dictation is recorded in mm', async () => {
  const { lines, files } = await run(DICTATION);
  expect(lines('TextHidden|PlaySound|SoundEnd|CloseRec')).toEqual([
    '600 TextHidden',
    '600 PlaySound tone.wav false',
    '1300 SoundEnd',
    '3100 CloseRec',
  ]);
  const { data } = readTab(files.written.get('Data/Ada_heard.tab'));
  // The middle of the end zone, at 50 lines to the mm.
  expect([data.unit, data.timeMs.at(-1)]).toEqual(['mm', 2500]);
  expect(data.x.at(-1)).toBeCloseTo(9620 / 50);
  expect(data.y.at(-1)).toBeCloseTo(7340 / 50);
});

test('9: a word is copied under a load, which is then recalled', async () => {
  const { lines } = await run(`PlaySound(tone.wav,TRUE)
    DisplayPic(red.bmp,1500,0,0)
    OpenRec(_word)
    DisplayPic(blue.bmp,-1,-1,10)
    WaitForTabZoneAt(0,7000,600,7600,TRUE,TRUE)
    HidePicture
    CloseRec
    OpenRec(_digits)
    WaitForTabZoneAt(0,0,600,600,TRUE,TRUE)
    CloseRec`);
  expect(lines('DisplayPic|PictureHidden|OpenRec|CloseRec')).toEqual([
    ...[
      '700 DisplayPic red.bmp 0 0',
      '2200 PictureHidden',
      '2200 OpenRec Ada_word.tab',
      '2200 DisplayPic blue.bmp 412 10',
    ],
    ...['4800 PictureHidden', '4800 CloseRec', '4800 OpenRec Ada_digits.tab', '7400 CloseRec'],
  ]);
});
