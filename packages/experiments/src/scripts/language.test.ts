// The commands that the examples leave out. Times follow from the simulated participant's; see examples.test.ts.
import { readImage } from '@ductus/io-formats';
import { expect, test } from 'vitest';
import { parseSessionLog } from './index.js';
import { bmp, run, SETTINGS } from './study.fixture.js';

async function pixelsOf(files, path) {
  const { width, data } = (await readImage(files.written.get(path))).data;
  return (x, y) => data.slice(3 * (y * width + x), 3 * (y * width + x + 1)).join();
}

test('a bare comma stays in a message, but a surplus argument is a fault', async () => {
  expect(
    (await run('DisplayMsg (Ready, set, go, 10, -1, -1, FALSE)')).firsts('DisplayMsg'),
  ).toEqual(['Ready, set, go']);
  await expect(run('DisplayMsg(Go,10,10,-1,-1,FALSE)')).rejects.toThrow('Too many arguments');
});

test('counters are changed and compared, and lists are edited', async () => {
  const { firsts, lines } = await run(`:N
    AddToLabelCounter(N,9)\nSubtractFromLabelCounter(N,3)\nAddToLog(%I%)
    JumpToIfLabelIs(Skip,N,7,FALSE)\nAddToLog(not reached)\n:Skip
    ResetLabelCounter(N)\nAddToLog(%I:N%)
    AddToList(old)\nResetList\nAddToList(b)\nInsertIntoList(1,a)\nAddElement(2,#c)\nShowItemsList`);
  expect([firsts('AddToLog'), lines('ItemsList')]).toEqual([['7', '0'], ['0 ItemsList a b#c']]);
});

test("folders of another machine are found among the study's", async () => {
  const { saved, lines } = await run(
    String.raw`SetPicsDirectory(C:\Lab\Set2\)
    SetDataDirectory(D:\results\day1\)
    DisplayPic(x.bmp,10,-1,-1)
    RecStandard(_a)`,
    { extra: { 'Stimuli/set2/X.bmp': bmp(24, 8, '#000000') } },
  );
  expect([lines('DisplayPic'), saved.at(-1)]).toEqual([
    ['0 DisplayPic x.bmp 500 380'],
    'Data/day1/Ada_a.tab',
  ]);
});

test('sounds and tones end when they are told to', async () => {
  const { lines } = await run(
    'SetVolume(100)\nSystemBeep(880,200)\nPlaySound(tone.wav,FALSE)\nWaitFor(300)\nStopSound',
  );
  expect(lines('Beep|PlaySound|SoundEnd')).toEqual([
    '0 Beep 880 200',
    '200 PlaySound tone.wav false',
    '500 SoundEnd',
  ]);
});

test.each([
  [40, 540],
  [-1, 600],
])(
  'WaitForPenOut(%i) hides the picture at its limit or when the pen leaves',
  async (limit, hiddenMs) => {
    const { lines } =
      await run(`DefineTabZone(0,0,9,9,Gone)\nClearZones\nDefineTabZone(0,0,900,900,Show)\nWaitForTabZones(FALSE,FALSE,FALSE)
    :Gone\nAddToLog(not reached)\n:Show\nDisplayPic(red.bmp,-1,0,0)\nWaitForPenOut(${limit},'IMAGE')`);
    expect(lines('AddToLog|PictureHidden|End')).toEqual([`${hiddenMs} PictureHidden`, '600 End']);
  },
);

test("the background, the sensor's patch and transformed ink reach the screen", async () => {
  const { files } =
    await run(`SetBackgroundColor(#102030)\nSetLightSensorPosition(0,0,20,20)\nDisplayPicWithSensor(red.bmp,-1,50,0,1)
    SetPenColor(#00FF00)\nSetPenWidth(10)\nSetTabRatio(50,50)\nSetTabOffset(100,-50)
    WaitForTabZoneAt(8900,6900,9100,7100,TRUE,TRUE)\nSaveScreenToBMP(all)`);
  const at = await pixelsOf(files, 'Stimuli/all.bmp');
  // The last press is at 900, 700 of the display, which is halved and then shifted.
  expect([at(30, 30), at(10, 10), at(60, 10), at(553, 300), at(900, 700)]).toEqual([
    '16,32,48',
    '255,255,255',
    '255,0,0',
    '0,255,0',
    '16,32,48',
  ]);
});

test('Simple recordings take changed uses, pictures and zones, one at a time', async () => {
  const simple = {
    zone1: { zone: [0, 0, 500, 500], picture: 'red.bmp' },
    zone2: { use: false, zone: [600, 0, 900, 500], picture: 'blue.bmp' },
  };
  const { log } = await run(
    `RecNewUsages(_a,FALSE,FALSE,FALSE,FALSE,TRUE)\nRecNewPics(_b,red.bmp,blue.bmp,red.bmp)
    SetPicsZones(1,1,99,99,200,1,299,99)\nRecNewPics&Usages(_c,red.bmp,FALSE,blue.bmp,TRUE,FALSE,FALSE,red.bmp,TRUE)
    RestoreOriginalPicsZones\nRecStandard(_d)`,
    { settings: { ...SETTINGS, simple } },
  );
  const story = log.flatMap(({ event, values }) =>
    event === 'RecStandard' ? [values.slice(0, 8).join()] : event.startsWith('Show') ? [event] : [],
  );
  expect(story).toEqual([
    ...['Ada_a,false,,false,red.bmp,0,0,500', 'Show Image2'],
    ...['Ada_b,true,red.bmp,true,blue.bmp,0,0,500', 'Show Image1'],
    ...['Ada_c,false,,true,blue.bmp,1,1,99', 'Show Image1', 'Show Image2'],
    ...['Ada_d,false,,true,red.bmp,0,0,500', 'Show Image1'],
  ]);
});

test('a log with spaces between its fields is read too', () => {
  expect(parseSessionLog('12 DisplayPic a.bmp 1 2\r\n30 Show Image1\r\n')).toEqual([
    { timeMs: 12, event: 'DisplayPic', values: ['a.bmp', '1', '2'] },
    { timeMs: 30, event: 'Show Image1', values: [] },
  ]);
});
