// Runs in the browser: pans each widget, and a plain canvas with the same data, and times the frames.
import { penTrace, quantile, type Raster } from '@ductus/core';
import { defineWidgets } from '@ductus/widgets';

const FRAMES = 150;

/** The 95th percentile of the time between frames. */
async function frameMs(move: (x: number) => void, frames = FRAMES): Promise<number> {
  const times: number[] = [];
  for (let i = 0; i <= frames; i++) {
    move(400 + 300 * Math.sin(i / 12));
    await new Promise(requestAnimationFrame);
    times.push(performance.now());
  }
  return quantile(
    times.slice(1).map((time, i) => time - times[i]),
    0.95,
  );
}

async function panned(element: HTMLElement, name: string, zooms: number): Promise<number> {
  document.body.replaceChildren(element);
  await new Promise((done) => setTimeout(done, 2500));
  const canvas = element.shadowRoot?.querySelector(`canvas[aria-label="${name}"]`);
  for (let i = 0; i < zooms; i++) canvas?.dispatchEvent(new KeyboardEvent('keydown', { key: '+' }));
  const send = (type: string, clientX: number): unknown =>
    canvas?.dispatchEvent(new PointerEvent(type, { clientX, clientY: 200 }));
  send('pointerdown', 400);
  const result = await frameMs((x) => send('pointermove', x));
  send('pointerup', 400);
  return result;
}

function plain(draw: (context: CanvasRenderingContext2D, x: number) => void): Promise<number> {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1260, height: 440 });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  document.body.replaceChildren(canvas);
  return frameMs((x) => {
    context.reset();
    draw(context, x);
  }, 20);
}

async function scan(): Promise<[string, number, number][]> {
  const [width, height] = [5000, 7000];
  const data = new Uint8Array(4 * width * height).map((_, i) =>
    i % 4 === 3 ? 255 : (i * 7) ^ (i >> 14),
  );
  const image: Raster = { width, height, channels: 4, data };
  const bitmap = await createImageBitmap(new ImageData(new Uint8ClampedArray(data.buffer), width));
  const rows: [string, number, number][] = [];
  for (const [name, zooms] of [
    ['whole', 0],
    ['at a third of its size', 4],
    ['at full size', 7],
  ] as const) {
    const scale = (412 / height) * 1.5 ** zooms;
    const element = Object.assign(document.createElement('ductus-measure'), { image });
    const peer = await plain((context, x) =>
      Object.assign(context, { imageSmoothingQuality: 'high' }).drawImage(
        bitmap,
        x - 400,
        0,
        width * scale,
        height * scale,
      ),
    );
    rows.push([`a 35-megapixel scan, ${name}`, await panned(element, 'Scan', zooms), peer]);
  }
  return rows;
}

async function recording(): Promise<[string, number, number][]> {
  const timeMs = Float64Array.from({ length: 720_000 }, (_, i) => 5 * i);
  const x = timeMs.map((t) => ((t / 400) % 180) + 2 * Math.cos(t / 32));
  const y = timeMs.map((t) => 6 * Math.floor(t / 72_000) + 2 * Math.sin(t / 32));
  const pen = penTrace({
    unit: 'mm',
    x,
    y,
    timeMs,
    down: timeMs.map((t) => Number(t % 1000 < 800)),
  });
  const curves = [x, y, y].map((values) => ({ name: 'position', unit: 'mm', timeMs, values }));
  const events = Array.from({ length: 14_400 }, (_, i) => ({
    type: i % 4 ? 'fixation' : 'pause',
    startMs: 250 * i,
    endMs: 250 * i + 200,
    x: x[50 * i],
    y: y[50 * i],
  }));
  const replay = (): HTMLElement =>
    Object.assign(document.createElement('ductus-replay'), { pen, curves, events });
  const stroked = (across: Float64Array, scale: number): Promise<number> =>
    plain((context, shift) => {
      for (let start = 0; start < x.length; start += 200) {
        context.beginPath();
        for (let i = start; i < start + 160; i++) context.lineTo(shift + across[i] * scale, y[i]);
        context.stroke();
      }
    });
  return [
    ["an hour's ink at 200 Hz", await panned(replay(), 'Page', 2), await stroked(x, 2)],
    [
      "an hour's curves and events",
      await panned(replay(), 'Curves', 2),
      await stroked(timeMs, 1 / 3000),
    ],
  ];
}

defineWidgets();
Object.assign(globalThis, { pan: async () => [...(await scan()), ...(await recording())] });
