import { DuctusError, median } from '@ductus/core';
import { pointerPen, type Source } from '@ductus/devices';
import { type Microphone, openMicrophone } from '../../dom/microphone.js';
import { keyNameOf } from '../language/keys.js';
import type { Scene, ScriptHost, ScriptLinks } from '../run/host.js';
import { type RunOptions, type RunResult, runScript } from '../run/run.js';
import type { Settings } from '../study/settings.js';
import { Inputs, penInput, tabletReader } from './inputs.js';
import { Media } from './media.js';
import { Painter } from './painter.js';

/** Options of {@link runInBrowser}. The run reads the devices that it is given, and closes them. */
export interface BrowserRunOptions extends RunOptions {
  /** What may write on the display. @defaultValue a pen or a mouse; the log notes a mouse or a finger */
  pointerTypes?: ('pen' | 'mouse' | 'touch')[];
  /** A tablet to read in place of Pointer Events. Its whole area is the script's tablet. */
  pen?: Source<'pen'>;
  /** An eye tracker whose field is the display. */
  tracker?: Source<'gaze'>;
  /** Its bytes answer WaitForParallelPortValue. */
  triggers?: Source<'trigger'>;
  /** Where trigger codes and network messages go. */
  links?: Pick<ScriptLinks, 'trigger' | 'message'>;
  /** NetSync's master: `barrier` resolves at its Go. */
  master?: { barrier(): Promise<void>; status(text: string): void };
}

const TIMED_FRAMES = 12;
/** The share by which a tablet's stated size may differ from the settings. */
const SIZE_TOLERANCE = 0.01;
const nextFrame = (): Promise<number> => new Promise((resolve) => requestAnimationFrame(resolve));

async function framePeriodMs(): Promise<number> {
  const timesMs: number[] = [];
  while (timesMs.length < TIMED_FRAMES) timesMs.push(await nextFrame());
  return median(timesMs.slice(1).map((timeMs, i) => timeMs - timesMs[i]));
}

/** What lasts from the start of a run to its end. */
interface Rig {
  media: Media;
  painter: Painter;
  inputs: Inputs;
  doubts: Set<string>;
  sources: Source[];
  ended: AbortSignal;
  microphone?: Microphone;
}

function readPen(
  { painter, inputs, doubts, sources, ended }: Rig,
  { tablet }: Settings,
  options: BrowserRunOptions,
): void {
  const { canvas } = painter.screen;
  const { pen, pointerTypes = ['pen', 'mouse'] } = options;
  if (pen) {
    const { areaMm } = pen.capabilities;
    const differs = (side: 'width' | 'height'): boolean =>
      !!areaMm &&
      !!tablet.linesPerCm &&
      Math.abs((10 * tablet[side]) / tablet.linesPerCm / areaMm[side] - 1) > SIZE_TOLERANCE;
    if (differs('width') || differs('height'))
      throw new DuctusError(
        'size-mismatch',
        `The tablet is ${areaMm?.width} x ${areaMm?.height} mm; correct "tablet" in the settings.`,
      );
    return inputs.follow(pen, tabletReader(pen, tablet));
  }
  const pointer = pointerPen(canvas, { pointerTypes });
  sources.push(pointer);
  inputs.follow(pointer, (sample) => {
    const { width, height } = canvas.getBoundingClientRect();
    return penInput(sample, [sample.x / width, sample.y / height], 1, tablet);
  });
  const onPress = ({ pointerType }: PointerEvent): void => {
    if (pointerType !== 'pen' && pointerTypes.some((type) => type === pointerType))
      doubts.add(`The participant wrote by ${pointerType}, so the pressure is not a pen's.`);
    const { width, height } = canvas.getBoundingClientRect();
    if (tablet.linesPerCm && Math.abs(width - screen.width) + Math.abs(height - screen.height) > 4)
      doubts.add(
        'The display does not fill the screen, so lengths in mm are right only if the tablet is mapped onto the display alone.',
      );
  };
  canvas.addEventListener('pointerdown', onPress, { signal: ended });
}

function readOthers(
  { inputs, doubts, ended: signal }: Rig,
  { display }: Settings,
  options: BrowserRunOptions,
): void {
  const { tracker, triggers } = options;
  const field = tracker?.capabilities.field;
  if (tracker && !field)
    throw new DuctusError('missing-scale', 'The eye tracker does not state its field.');
  if (tracker && field)
    inputs.follow(tracker, ({ timeMs, x, y }) => ({
      type: 'gaze',
      timeMs,
      x: (x / field.width) * display.width,
      y: (y / field.height) * display.height,
    }));
  if (triggers)
    inputs.follow(triggers, ({ timeMs, line, value }) =>
      line === 'data' ? { type: 'trigger', timeMs, value } : undefined,
    );
  const onKey = (event: KeyboardEvent): void => {
    event.preventDefault();
    if (!event.repeat) inputs.push({ type: 'key', timeMs: event.timeStamp, key: keyNameOf(event) });
  };
  addEventListener('keydown', onKey, { signal });
  addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  document.addEventListener(
    'visibilitychange',
    () => doubts.add('The page was hidden for a while, and stimuli waited for it.'),
    { signal },
  );
  const stop = (): void =>
    inputs.push({ type: 'abort', timeMs: performance.now(), reason: 'The run was stopped.' });
  options.signal?.addEventListener('abort', stop, { signal });
}

/** Draws at most once a frame, and in every frame of a film. */
function presenter(
  container: HTMLElement,
  { painter, ended }: Rig,
  frameMs: number,
): (scene: Scene) => Promise<number> {
  const { canvas } = painter.screen;
  let coming: Promise<number> | undefined;
  const show = (scene: Scene): Promise<number> =>
    (coming ??= nextFrame().then((frameAtMs) => {
      coming = undefined;
      painter.paint(scene);
      const scale = Math.min(
        container.clientWidth / scene.width,
        container.clientHeight / scene.height || Infinity,
      );
      canvas.style.width = `${scene.width * scale}px`;
      canvas.style.boxShadow = `0 0 0 100vmax ${scene.background}`;
      if (!ended.aborted && scene.stimuli.some(({ kind }) => kind === 'video')) void show(scene);
      // Drawing that overran its frame is seen that many frames later.
      return (
        frameAtMs + frameMs * Math.max(0, Math.floor((performance.now() - frameAtMs) / frameMs))
      );
    }));
  return show;
}

async function browserHost(
  container: HTMLElement,
  rig: Rig,
  settings: Settings,
  options: BrowserRunOptions,
): Promise<ScriptHost> {
  const { media, painter, inputs } = rig;
  const { master } = options;
  const microphone = (rig.microphone = settings.recordAudio ? await openMicrophone() : undefined);
  const frameMs = await framePeriodMs();
  readPen(rig, settings, options);
  readOthers(rig, settings, options);
  const waiting = (): void =>
    void master?.barrier().then(() => inputs.push({ type: 'go', timeMs: performance.now() }));
  return {
    name: `browser, ${(1000 / frameMs).toFixed(1)} Hz, ${navigator.userAgent}`,
    frameMs,
    hasTracker: options.tracker !== undefined,
    links: {
      ...options.links,
      master: master && { waiting, status: (text) => master.status(text) },
    },
    now: () => performance.now(),
    next: (untilMs) => inputs.next(untilMs),
    show: presenter(container, rig, frameMs),
    capture: async (scene) => painter.capture(scene),
    measure: (text, font) => painter.measure(text, font),
    load: (kind, path, bytes) => media.load(kind, path, bytes),
    unload: (path) => void (media.pictures.delete(path) || media.films.delete(path)),
    play: (path, volume) => media.play(path, volume),
    tone: (frequencyHz, durationMs, volume) => media.tone(frequencyHz, durationMs, volume),
    listen:
      microphone &&
      (async () => {
        const stop = microphone.start();
        return async () => stop();
      }),
    doubts: () => [
      ...rig.doubts,
      ...rig.sources.flatMap(({ warnings }) => warnings.map(({ message }) => message)),
    ],
  };
}

/**
 * Presents a script in an element, and records the pen over it. It needs no server. The display is
 * scaled to fit the element, and the run takes the page's keys until it ends.
 *
 * @example
 * const files = memoryFiles({ 'task.txt': 'OpenRec(_a,FALSE)\nWriteUntilKeypress(TRUE)\nCloseRec' });
 * await runInBrowser(document.body, { files, script: 'task.txt', participant: 'P01' });
 * const tab = files.written.get('Data/P01_a.tab');
 */
export async function runInBrowser(
  container: HTMLElement,
  options: BrowserRunOptions,
): Promise<RunResult> {
  const media = new Media();
  const ending = new AbortController();
  const sources = [options.pen, options.tracker, options.triggers].filter(
    (source) => source !== undefined,
  );
  const rig: Rig = {
    media,
    painter: new Painter(media),
    inputs: new Inputs(),
    doubts: new Set(),
    sources,
    ended: ending.signal,
  };
  const { canvas } = rig.painter.screen;
  const frame = document.createElement('div');
  frame.style.cssText = 'display:grid;place-items:center;height:100%;overflow:hidden';
  canvas.style.cssText = 'position:absolute;cursor:crosshair';
  try {
    const seed = options.seed ?? crypto.getRandomValues(new Uint32Array(1))[0] >>> 1;
    return await runScript({ ...options, seed }, (settings) => {
      // An element without a height of its own takes the display's shape.
      const { width, height } = settings.display;
      Object.assign(frame.style, {
        position: 'relative',
        width: '100%',
        aspectRatio: `${width} / ${height}`,
      });
      container.append(frame);
      frame.append(canvas);
      return browserHost(frame, rig, settings, options);
    });
  } finally {
    ending.abort();
    frame.remove();
    await Promise.all([
      media.close(),
      rig.microphone?.close(),
      ...rig.sources.map((source) => source.close()),
    ]);
  }
}
