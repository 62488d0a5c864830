/* global devices, document, MediaRecorder, pad */
import { expect, test } from 'vitest';
import { browserPage } from '../../../scripts/browser.fixture.js';

const open = browserPage(
  { devices: '@ductus/devices' },
  '<div id="pad" style="position:absolute;left:50px;top:20px;width:300px;height:200px"></div>',
);

test('every pen event is recorded, even when the browser coalesces them', async () => {
  const page = await open();
  await page.evaluate(() => {
    globalThis.moves = 0;
    pad.addEventListener('pointermove', () => {
      globalThis.moves++;
      for (const until = performance.now() + 20; performance.now() < until;);
    });
    const pen = devices.pointerPen(pad, { pxPerMm: 4 });
    globalThis.recording = devices.record({ pen }, { start: 'pen-down', stop: { penUpMs: 50 } });
  });
  await page.mouse.click(60, 60);
  const session = await page.context().newCDPSession(page);
  const send = (type, x, buttons) =>
    session.send('Input.dispatchMouseEvent', {
      type,
      x,
      y: 60,
      button: 'left',
      buttons,
      pointerType: 'pen',
      force: buttons * 0.75,
      tiltX: 30,
    });
  await send('mousePressed', 50, 1);
  // The stroke runs 100 px over the element's right edge.
  await Promise.all(Array.from({ length: 100 }, (_, i) => send('mouseMoved', 54 + 4 * i, 1)));
  await send('mouseReleased', 450, 0);
  const trace = await page.evaluate(async () => {
    const { x, y, stroke, pressure, altitudeDeg, unit } = devices.penTraceOf(
      (await globalThis.recording).streams.pen,
    );
    return {
      unit,
      ink: [...x].filter((_, i) => stroke[i] === 1),
      first: [y[0], pressure[0], Math.round(altitudeDeg[0])],
    };
  });
  expect(trace).toEqual({
    unit: 'mm',
    ink: Array.from({ length: 101 }, (_, i) => i),
    first: [10, 0.75, 60],
  });
  expect(await page.evaluate(() => globalThis.moves)).toBeLessThan(100);
});

test('a pen that presses with its barrel button held leaves ink', async () => {
  const page = await open();
  const downs = await page.evaluate(async () => {
    const pen = devices.pointerPen(pad);
    for (const pressure of [0, 0.6, 0])
      pad.dispatchEvent(
        new PointerEvent('pointermove', { pointerType: 'pen', buttons: 2, pressure }),
      );
    const seen = [];
    for await (const { down } of pen) if (seen.push(down) === 3) break;
    return seen;
  });
  expect(downs).toEqual([false, true, false]);
});

test('a camera gives turned RGB frames, and a video gives the frames asked for', async () => {
  const page = await open();
  const result = await page.evaluate(async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 32 });
    const context = canvas.getContext('2d');
    let colour = 'red';
    const paint = () => {
      for (const [x, fillStyle] of [
        [0, 'black'],
        [32, colour],
      ])
        Object.assign(context, { fillStyle }).fillRect(x, 0, 32, 32);
    };
    const film = async (frames) => {
      for (let i = 0; i < frames; i++) await new Promise((resolve) => setTimeout(resolve, 40));
    };
    const rgb = ({ data }, pixel) =>
      [...data.subarray(3 * pixel, 3 * pixel + 3)].map((value) => Math.round(value / 255));
    setInterval(paint, 20);
    const stream = canvas.captureStream();
    const camera = await devices.openCamera({ stream, rotationDeg: 90 });
    const { image } = (await camera.frames(10).next()).value;
    const recorder = new MediaRecorder(stream, { mimeType: 'video/webm;codecs=vp8' });
    await new Promise((resolve) => Object.assign(recorder, { onstart: resolve }).start());
    await film(10);
    colour = 'blue';
    await film(15);
    const { data } = await new Promise((resolve) =>
      Object.assign(recorder, { ondataavailable: resolve }).stop(),
    );
    await camera.close();
    const colours = [];
    for await (const frame of devices.videoFrames(data, { intervalMs: 100 }))
      colours.push(rgb(frame.image, 60));
    const refusals = [
      devices.videoFrames(data, { timesMs: [1e7] }),
      devices.videoFrames(new Blob(['text'])),
    ];
    return {
      camera: [image.width, image.height, rgb(image, 0)],
      video: [colours[0], colours.at(-1)],
      errors: await Promise.all(refusals.map((frames) => frames.next().catch(({ code }) => code))),
    };
  });
  expect(result).toEqual({
    camera: [32, 64, [1, 0, 0]],
    video: [
      [1, 0, 0],
      [0, 0, 1],
    ],
    errors: ['invalid-argument', 'unknown-format'],
  });
});
