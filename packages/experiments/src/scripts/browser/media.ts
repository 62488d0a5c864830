import { DuctusError, messageOf } from '@ductus/core';
import { canvasOf, element } from '../../dom/elements.js';
import { type Avi, readAvi } from '../../media/avi.js';
import type { Playback, Size } from '../run/host.js';

/** A browser keeps sound back until the page has been touched, and then never says so. */
const RESUME_MS = 3000;

interface Film extends Size {
  play(volume: number): Promise<Playback>;
  frame(): CanvasImageSource;
}

function aviFilm(avi: Avi): Film {
  const { width, height, durationMs } = avi;
  const context = canvasOf(width, height);
  let onsetMs = 0;
  return {
    width,
    height,
    play: async () => ({
      onsetMs: (onsetMs = performance.now()),
      durationMs,
      stop: () => undefined,
    }),
    frame() {
      context.putImageData(
        new ImageData(avi.frameAt(performance.now() - onsetMs), width, height),
        0,
        0,
      );
      return context.canvas;
    },
  };
}

async function browserFilm(src: string): Promise<Film> {
  const video = element('video', { preload: 'auto', playsInline: true });
  await new Promise((resolve, reject) =>
    Object.assign(video, {
      onloadeddata: resolve,
      onerror: () => reject(new Error(video.error?.message)),
      src,
    }),
  );
  if (!Number.isFinite(video.duration)) throw new Error('it states no length');
  return {
    width: video.videoWidth,
    height: video.videoHeight,
    async play(volume) {
      await Object.assign(video, { currentTime: 0, volume }).play();
      return {
        onsetMs: performance.now(),
        durationMs: 1000 * video.duration,
        stop: () => video.pause(),
      };
    },
    frame: () => video,
  };
}

/** The pictures, sounds and films of a run, decoded and ready. */
export class Media {
  readonly pictures = new Map<string, HTMLCanvasElement>();
  readonly films = new Map<string, Film>();
  private readonly sounds = new Map<string, AudioBuffer>();
  private readonly urls: string[] = [];
  private readonly audio = new AudioContext({ latencyHint: 'interactive' });

  async load(kind: 'picture' | 'sound' | 'video', file: string, bytes: Uint8Array): Promise<Size> {
    try {
      if (kind === 'sound') {
        this.sounds.set(file, await this.audio.decodeAudioData(bytes.slice().buffer));
        return { width: 0, height: 0 };
      }
      const url = URL.createObjectURL(
        new Blob([bytes.slice()], { type: /\.svg$/i.test(file) ? 'image/svg+xml' : '' }),
      );
      this.urls.push(url);
      if (kind === 'picture') return await this.loadPicture(file, url);
      const avi = readAvi(bytes, file);
      const film = avi ? aviFilm(avi) : await browserFilm(url);
      this.films.set(file, film);
      return { width: film.width, height: film.height };
    } catch (cause) {
      if (cause instanceof DuctusError) throw cause;
      throw new DuctusError(
        'unsupported',
        `This browser cannot open the ${kind}: ${messageOf(cause)}`,
        { file, cause },
      );
    }
  }

  private async loadPicture(file: string, src: string): Promise<Size> {
    const image = element('img', { src });
    await image.decode().finally(() => URL.revokeObjectURL(src));
    const context = canvasOf(image.width, image.height);
    context.drawImage(image, 0, 0);
    this.pictures.set(file, context.canvas);
    return { width: image.width, height: image.height };
  }

  play(path: string, volume: number): Promise<Playback> {
    const buffer = this.sounds.get(path);
    const source = new AudioBufferSourceNode(this.audio, { buffer });
    return (
      this.films.get(path)?.play(volume) ??
      this.sound(source, 1000 * (buffer?.duration ?? 0), volume)
    );
  }

  tone(frequency: number, durationMs: number, volume: number): Promise<Playback> {
    return this.sound(new OscillatorNode(this.audio, { frequency }), durationMs, volume / 2);
  }

  /** The onset is when the browser expects the sound to leave the speaker. */
  private async sound(
    source: AudioScheduledSourceNode,
    durationMs: number,
    gain: number,
  ): Promise<Playback> {
    const { audio } = this;
    if (audio.state !== 'running')
      await Promise.race([
        audio.resume(),
        new Promise((resolve) => setTimeout(resolve, RESUME_MS)),
      ]);
    if (audio.state !== 'running')
      throw new DuctusError(
        'device-unavailable',
        'The browser plays no sound; start the run from a click.',
      );
    source.connect(new GainNode(audio, { gain })).connect(audio.destination);
    const startS = audio.currentTime + audio.baseLatency;
    source.start(startS);
    source.stop(startS + durationMs / 1000);
    const { contextTime = 0, performanceTime } = audio.getOutputTimestamp();
    const onsetMs = performanceTime
      ? performanceTime + 1000 * (startS - contextTime)
      : performance.now() + 1000 * (audio.baseLatency + (audio.outputLatency || 0));
    return { onsetMs, durationMs, stop: () => source.stop() };
  }

  close(): Promise<void> {
    for (const url of this.urls) URL.revokeObjectURL(url);
    return this.audio.close();
  }
}
