import { expect, test } from 'vitest';
import { read } from '../index.js';

const open = async (text, options) =>
  (await read(new TextEncoder().encode(text), { kind: 'gaze', ...options })).data;
const asc = (eyes, rate, body) =>
  open(
    `MSG 90 TRIALID first\nSTART 100 ${eyes} SAMPLES EVENTS\nSAMPLES GAZE ${eyes} RATE ${rate}.00\n${body}`,
  );

test('repeated timestamps at 2 kHz become half milliseconds', async () => {
  const gaze = await asc(
    'LEFT',
    2000,
    '100 1 2 9 ...\n100 1 2 9 ...\n101 1 2 9 ...\n101 1 2 9 ...\n',
  );
  expect([...gaze.timeMs]).toEqual([100, 100.5, 101, 101.5]);
  expect(gaze).toMatchObject({
    trials: [{ label: 'first', start: 0, end: 4 }],
    messages: [{ timeMs: 90, text: 'TRIALID first' }],
  });
});

test('while one eye blinks, the other gives the gaze', async () => {
  const gaze = await asc(
    'LEFT RIGHT',
    1000,
    '100 10 20 5 30 40 7 .....\n101 . . 0.0 32 42 7 .C...\n',
  );
  expect([[...gaze.x], [...gaze.left.x], [...gaze.right.x], [...gaze.pupil]]).toEqual([
    [20, 32],
    [10, NaN],
    [30, 32],
    [6, 7],
  ]);
});

test("an event's end with no start is kept", async () => {
  const gaze = await asc(
    'RIGHT',
    1000,
    '100 1 2 9\nEFIX R 95 100 6 1 2 9\nESACC R . 101 . . .\n101 1 2 9\n',
  );
  expect(gaze.trackerEvents).toEqual([
    { type: 'fixation', eye: 'right', startMs: 95, endMs: 100 },
    { type: 'saccade', eye: 'right', startMs: 100, endMs: 101, incomplete: true },
  ]);
});

test('lost signal written as a dot, 0 or 1e8 is NaN', async () => {
  const gaze = await asc('LEFT', 1000, '100 . . 0\n101 0.0 0.0 0\n102 1e8 1e+08 0\n103 0 5 9\n');
  expect([...gaze.y]).toEqual([NaN, NaN, NaN, 5]);
});

test('a file that ends inside a blink ends the blink there', async () => {
  const gaze = await asc('LEFT', 1000, '100 1 2 9\nSBLINK L 101\n101 . . 0\n102 . . 0\n103 .');
  expect(gaze.trackerEvents).toEqual([
    { type: 'blink', eye: 'left', startMs: 101, endMs: 102, incomplete: true },
  ]);
});

test('SMI times are µs, with messages, trials and events kept', async () => {
  const gaze = await open(
    '## Sample Rate:\t250\nTime\tType\tTrial\tL POR X [px]\tL POR Y [px]\tL Event Info\n1000\tMSG\t1\t# Message: a.bmp\n4000\tSMP\t1\t5,5\t6\tFixation\n8000\tSMP\t2\t0\t0\tBlink\n',
  );
  expect([[...gaze.timeMs], [...gaze.x], gaze.trials.length, gaze.messages]).toEqual([
    [4, 8],
    [5.5, NaN],
    2,
    [{ timeMs: 1, text: 'a.bmp' }],
  ]);
  expect(gaze.trackerEvents.map(({ type }) => type)).toEqual(['fixation', 'blink']);
});

test("Tobii Pro Lab's unit of time is never guessed, and its event rows are messages", async () => {
  const text =
    'Recording timestamp\tSensor\tEvent\tGaze point X\tGaze point Y\tEye movement type\n0\t\tRecordingStart\t\t\t\n8000\tEye Tracker\t\t10\t20\tFixation\n9000\tMouse\t\t\t\t\n16000\tEye Tracker\t\t\t\tEyesNotFound\n';
  await expect(open(text)).rejects.toThrow('`timeUnit`');
  const gaze = await open(text, { timeUnit: 'us' });
  expect([[...gaze.timeMs], [...gaze.x], gaze.messages[0].text]).toEqual([
    [8, 16],
    [10, NaN],
    'RecordingStart',
  ]);
});

test("Tobii Studio's validity codes blank an eye", async () => {
  const eye = (side) => `GazePoint${side}X (ADCSpx)\tGazePoint${side}Y (ADCSpx)\tValidity${side}`;
  const gaze = await open(
    `RecordingTimestamp\t${eye('Left')}\t${eye('Right')}\n3\t10\t20\t0\t90\t90\t4\n`,
  );
  expect([gaze.timeMs[0], gaze.x[0], gaze.right.x[0]]).toEqual([3, 10, NaN]);
});
