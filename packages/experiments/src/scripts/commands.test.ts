import { readEye, readImage, readTab } from '@ductus/io-formats';
import { expect, test } from 'vitest';
import { readAvi } from '../media/avi.js';
import {
  checkScript,
  Comments,
  dryRun,
  memoryFiles,
  protocolFiles,
  PROTOCOLS,
  parseSessionLog,
  sessionPlot,
} from './index.js';
import { Feedback } from './run/feedback.js';
import { avi, run, STIMULI, wav } from './study.fixture.js';

const check = (script) =>
  checkScript({ files: memoryFiles({ ...STIMULI, 'a.txt': script }), script: 'a.txt' });

test('the check names each fault by its line', async () => {
  const { problems } = await check(
    '; note\n\nDisplayPik(a)\nWaitFor(soon)\nJumpTo(Gone)\nDisplayPic(no.bmp,1,0,0)\nDisplayPic(RED.BMP,1,0,0)\nLoadList(..\\..\\x.txt)',
  );
  expect(problems.map(({ line, message }) => `${line} ${message}`)).toEqual([
    expect.stringMatching(/^3 Unknown command.*DisplayPic\?/),
    expect.stringMatching(/^4 .*"soon"/),
    expect.stringMatching(/^5 Label not found/),
    expect.stringMatching(/^6 Cannot find.*no\.bmp/),
    expect.stringMatching(/^8 .*outside/),
  ]);
});

test('the check finds a file whose name a list builds', async () => {
  const { problems } = await check(
    'AddToList(red)\nAddToList(green)\n:A\nDisplayPic(%L%.bmp,1,0,0)\nLoopIfLabelIsBelow(A,2)',
  );
  expect(problems).toEqual([{ line: 4, message: expect.stringContaining('green.bmp') }]);
});

test('no recording is overwritten silently, and no name leaves the study', async () => {
  const script = 'OpenRec(_a,FALSE)\nWriteUntilKeypress(TRUE)\nCloseRec';
  const extra = { 'Data/ADA_a.tab': 'earlier' };
  await expect(run(script, { extra })).rejects.toMatchObject({ code: 'file-exists' });
  expect((await run(`SetSafeRec(FALSE)\n${script}`, { extra })).warnings[0].code).toBe(
    'overwritten',
  );
  await expect(run(script, { participant: '../x' })).rejects.toThrow('file name');
  await expect(run(':A\nJumpTo(A)')).rejects.toThrow('without end');
});

test('a suspended recording counts from StartRec, and logs and text files are kept', async () => {
  const { text, log, files } =
    await run(`OpenMyLog(_own)\nOpenRec(_a,TRUE)\nWaitFor(300)\nStartRec\nMaxWritingDuration(1000)\nWriteUntilKeypress(FALSE)
    AddToMyLog(1,a)\nAddToMyLog(2,b)\nAddToMyLog(0,c)\nCloseRec\nCreateTextFile(all)\nAddToTextFile(%S%)\nCloseTextFile\nCopyFileTo(%PData%all.txt,%PImages%copy.txt)`);
  expect(text('Data/Ada_own.MyLog')).toBe('1000\ta\r\n1300\tb\r\nc\r\n');
  expect(text('Stimuli/copy.txt')).toBe('Ada\r\n');
  expect(readTab(files.written.get('Data/Ada_a.tab')).data.timeMs.at(-1)).toBe(1000);
  expect(parseSessionLog(text('Data/Ada.log')).map(({ timeMs, event }) => [timeMs, event])).toEqual(
    log.map(({ timeMs, event }) => [timeMs, event]),
  );
  expect(sessionPlot(log).layers[0].boxes).toMatchObject([{ x: 0.3, width: 1 }]);
});

test('keys, groups and elements choose the way', async () => {
  const { firsts } = await run(
    `WaitForKeyPress\nJumpToIfKeyPressedIs(A,q)\nAddToLog(no)\n:A\nJumpToIfGroupIs(B,left)\nAddToLog(%K% %G%)\n:B
    AddToList(b)\nInsertIntoList(1,a)\nAddElement(1,#x)\nGetElements(%L%)\nJumpToIfTextIs(C,%E2%,x)\nAddToLog(no)\n:C\nAddToLog(%ECount%)`,
    { group: 'Left', simulated: { keys: ['Q'] } },
  );
  expect(firsts('AddToLog')).toEqual(['Q Left', '2']);
});

test('codes and messages reach their links, line 1 being the lowest bit', async () => {
  const sent = [];
  const keep = async (value) => void sent.push(value);
  await run(
    'UseParallelPort(TRUE)\nSendToParallelPort(200)\nSetParallelPortLines(10100000)\nWaitForParallelPortValue(3)\nUseNetMessaging(TRUE)\nSendNetMessage(hi %S%)',
    { links: { trigger: keep, message: keep } },
  );
  expect(sent).toEqual([200, 5, 'hi Ada']);
});

test('a tracker is calibrated and recorded', async () => {
  const { lines, files } = await run('TestCalibration\nOpenRec(_a,FALSE)\nWaitFor(95)\nCloseRec', {
    simulated: { tracker: true },
  });
  expect(lines('TestCalibration')).toEqual(['10800 TestCalibration 9 0.0']);
  const { data } = readEye(files.written.get('Data/Ada_a.eye'));
  expect([data.x.length, data.x[0], data.y[0]]).toEqual([10, 922, 691]);
});

test('trigger zones show their pictures, and a part of the screen is saved', async () => {
  const { lines, files } = await run(`SetRecStandardMaxDisplay(-1,40)
    RecNewAll(_s,,FALSE,red.bmp,0,0,500,500,TRUE,FALSE,FALSE,blue.bmp,600,0,900,500,TRUE,9000,0,9900,500)
    DisplayPic(red.bmp,-1,10,10)\nSaveScreenAreaToBMP(part,9,10,11,11)`);
  expect(lines('(Show|Hide) Image.')).toEqual([
    '2500 Show Image1',
    '2600 Hide Image1',
    '2605 Show Image2',
    '2645 Hide Image2',
  ]);
  expect([...(await readImage(files.written.get('Stimuli/part.bmp'))).data.data]).toEqual([
    255, 255, 255, 255, 0, 0,
  ]);
});

test('a model, a list of pictures and a countdown take their time', async () => {
  const model = [
    '100',
    '1000 1000',
    '0 0 1000 1000',
    ...Array.from({ length: 51 }, (_, i) => `${i + 1} 5 9`),
  ].join('\n');
  const extra = { 'Models/m.txt': model, 'Stimuli/l.txt': 'red.bmp\nblue.bmp' };
  const { lines } = await run(
    'PlayModel(m.txt,200,50,TRUE,TRUE)\nDisplayImageList(l.txt,0,0,250,TRUE)\nCountDown(2)',
    { extra },
  );
  expect(lines('ModelEnd|PictureHidden|End')).toEqual([
    '1200 ModelEnd',
    '1700 PictureHidden',
    '3700 End',
  ]);
});

test('ink is delayed, scaled and shifted', () => {
  const scene = { width: 100, height: 100, ink: [] };
  const feedback = new Feedback(scene, { tablet: { width: 1000, height: 1000 } });
  Object.assign(feedback, {
    delay: { ms: 300, active: true },
    ratio: { x: 2, y: 2 },
    offset: { x: 0, y: -5 },
  });
  feedback.add({ x: 200, y: 200, pressure: 1, timeMs: 0 });
  expect([feedback.advance(299), feedback.advance(300), scene.ink[0].to]).toEqual([
    false,
    true,
    { x: 40, y: 35 },
  ]);
});

test('an MS-RLE film keeps what a frame skips', () => {
  const film = readAvi(avi(10), 'a.avi');
  expect([film.durationMs, ...film.frameAt(150)]).toEqual([200, 255, 0, 0, 255, 0, 0, 255, 255]);
});

test.each(PROTOCOLS)('the protocol %s runs and records', async (name) => {
  const files = memoryFiles(
    await protocolFiles(name, {
      areaMm: { width: 200, height: 100 },
      plan: { amplitudes: [50], widths: [5, 10] },
    }),
  );
  const { saved } = await dryRun({
    files,
    script: `${name}.txt`,
    participant: 'P',
    simulated: { keys: ['A', 'F2'] },
  });
  const recordings = saved.filter((path) => path.endsWith('.tab'));
  expect(recordings).toHaveLength({ fitts: 2, handwriting: 5 }[name] ?? 1);
  expect(readTab(files.written.get(recordings[0])).data.page).toEqual({ width: 200, height: 100 });
});

test('comments are named by their moment, and none replaces another', async () => {
  const options = { files: memoryFiles(), name: 'Ada' };
  const comments = await Comments.open(options);
  for (const label of ['a', 'b', 'c']) await comments.add(2154, label, wav(1));
  await comments.rename('Ada.00002154.wav', 'first');
  await comments.remove('Ada.00002154-2.wav');
  expect((await Comments.open(options)).list.map(({ label, file }) => `${label} ${file}`)).toEqual([
    'first Ada.00002154.wav',
    'c Ada.00002154-3.wav',
  ]);
});

test('samples reach the disk while the pen rests', async () => {
  const files = memoryFiles({
    's.txt':
      'OpenRec(_a,FALSE)\nMaxWritingDuration(300)\nWriteUntilKeypress(FALSE)\nWaitFor(5000)\nCloseRec',
  });
  const appended = [];
  const { write } = files;
  files.write = (path, bytes, mode) => {
    if (path.endsWith('.tab') && mode === 'append') appended.push(bytes.length);
    return write.call(files, path, bytes, mode);
  };
  // The run is cut off during the rest, before any further sample or command.
  await expect(
    dryRun({ files, script: 's.txt', participant: 'A', maxDurationMs: 3000 }),
  ).rejects.toThrow('has not ended');
  // The finished file also has its header of 128 bytes and a first row of 10.
  expect(appended.reduce((total, length) => total + length, 138)).toBe(
    files.written.get('Data/A_a.tab').length,
  );
});
