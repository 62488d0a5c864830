import type { Raster } from '@ductus/core';
import { canvasOf, strokeLine } from '../../dom/elements.js';
import type { Font, InkSegment, Scene, SceneMask, Size, Stimulus } from '../run/host.js';
import type { Media } from './media.js';

type Context = CanvasRenderingContext2D;

const cssFont = ({ name, sizePt }: Font): string =>
  `${sizePt}pt "${name.replace(/["\\]/g, '')}", sans-serif`;
const lineHeight = ({ sizePt }: Font): number => Math.round(1.6 * sizePt);

function wrapped(text: string, fits: (line: string) => boolean): string[] {
  return text.split('\n').flatMap((paragraph) => {
    const lines = [''];
    for (const word of paragraph.replaceAll('\t', '    ').split(/(?<= )/)) {
      const last = lines.length - 1;
      if (lines[last] === '' || fits(lines[last] + word.trimEnd())) lines[last] += word;
      else lines.push(word);
    }
    return lines;
  });
}

function fitted(context: Context, { width, height }: Size): Context {
  if (context.canvas.width !== width || context.canvas.height !== height)
    Object.assign(context.canvas, { width, height });
  return context;
}

/** Draws scenes on a canvas. Ink has a layer of its own, so a frame costs the same however much was written. */
export class Painter {
  readonly screen = canvasOf(1, 1);
  private readonly ink = canvasOf(1, 1);
  private readonly cover = canvasOf(1, 1);
  private readonly peepholes = new WeakMap<HTMLCanvasElement, HTMLCanvasElement>();
  private drawn = { segments: [] as InkSegment[], count: 0 };

  constructor(private readonly media: Media) {}

  measure(text: string, font: Font): Size {
    this.screen.font = cssFont(font);
    return { width: Math.ceil(this.screen.measureText(text).width), height: lineHeight(font) };
  }

  paint(scene: Scene): void {
    const screen = fitted(this.screen, scene);
    const isOnTop = (stimulus: Stimulus): boolean =>
      stimulus.kind === 'dot' ||
      stimulus.kind === 'patch' ||
      (stimulus.kind === 'picture' && !!stimulus.top);
    screen.fillStyle = scene.background;
    screen.fillRect(0, 0, scene.width, scene.height);
    for (const stimulus of scene.stimuli) if (!isOnTop(stimulus)) this.draw(stimulus, scene);
    if (scene.ink.length > 0) screen.drawImage(this.inkOf(scene), 0, 0);
    if (scene.mask) screen.drawImage(this.coverOf(scene, scene.mask), 0, 0);
    for (const stimulus of scene.stimuli) if (isOnTop(stimulus)) this.draw(stimulus, scene);
    Object.assign(screen, { strokeStyle: '#808080', lineWidth: 2 });
    for (const { x, y, width, height } of scene.outlines) screen.strokeRect(x, y, width, height);
  }

  capture(scene: Scene): Raster<Uint8Array> {
    this.paint(scene);
    const { width, height, data } = this.screen.getImageData(0, 0, scene.width, scene.height);
    return {
      width,
      height,
      channels: 3,
      data: new Uint8Array(width * height * 3).map((_, i) => data[i + Math.floor(i / 3)]),
    };
  }

  private draw(stimulus: Stimulus, scene: Scene): void {
    const { screen, media } = this;
    if (stimulus.kind === 'picture' || stimulus.kind === 'video') {
      const image = media.pictures.get(stimulus.path) ?? media.films.get(stimulus.path)?.frame();
      if (image) screen.drawImage(image, stimulus.x, stimulus.y);
    } else if (stimulus.kind === 'dot')
      strokeLine(screen, [stimulus], 2 * stimulus.radius, stimulus.color);
    else if (stimulus.kind === 'patch') {
      screen.fillStyle = stimulus.color;
      screen.fillRect(stimulus.x, stimulus.y, stimulus.width, stimulus.height);
    } else this.write(stimulus, scene);
  }

  private write(stimulus: Extract<Stimulus, { font: Font }>, scene: Scene): void {
    const { screen } = this;
    const { font, text } = stimulus;
    const isPage = stimulus.kind === 'text';
    const { x, y, width, height } = isPage ? { ...scene, x: 0, y: 0 } : stimulus;
    const [step, margin] = [lineHeight(font), isPage ? lineHeight(font) : 0];
    Object.assign(screen, {
      font: cssFont(font),
      textBaseline: 'middle',
      fillStyle: font.background,
    });
    if (isPage || !stimulus.transparent) screen.fillRect(x, y, width, height);
    screen.fillStyle = font.color;
    const lines = isPage
      ? wrapped(text, (line) => screen.measureText(line).width <= width - 2 * margin)
      : [text];
    lines.forEach((line, i) => screen.fillText(line, x + margin, y + margin + (i + 0.5) * step));
  }

  private inkOf(scene: Scene): HTMLCanvasElement {
    const { canvas } = this.ink;
    if (
      this.drawn.segments !== scene.ink ||
      canvas.width !== scene.width ||
      canvas.height !== scene.height
    ) {
      fitted(this.ink, scene).clearRect(0, 0, scene.width, scene.height);
      this.drawn = { segments: scene.ink, count: 0 };
    }
    for (const { from, to, width, color } of scene.ink.slice(this.drawn.count))
      strokeLine(this.ink, [from, to], width, color);
    this.drawn.count = scene.ink.length;
    return canvas;
  }

  private coverOf(scene: Scene, mask: SceneMask): HTMLCanvasElement {
    const cover = fitted(this.cover, scene);
    const [picture, peephole] = [mask.picture, mask.peephole].map((path) =>
      this.media.pictures.get(path ?? ''),
    );
    cover.save();
    cover.fillStyle = mask.mode === 'color' ? mask.color : scene.background;
    cover.fillRect(0, 0, scene.width, scene.height);
    if (mask.mode === 'picture' && picture)
      cover.drawImage(picture, 0, 0, scene.width, scene.height);
    // Where a canvas cannot blur, the plain cover stays: nothing shows that should be hidden.
    if (mask.mode === 'blur' && typeof cover.filter === 'string') {
      cover.filter = `blur(${mask.blurLevel}px)`;
      cover.drawImage(this.screen.canvas, 0, 0);
      cover.filter = 'none';
    }
    cover.globalCompositeOperation = 'destination-out';
    if (peephole)
      for (const { x, y } of mask.holes)
        cover.drawImage(this.openingOf(peephole), Math.round(x), Math.round(y));
    cover.restore();
    return cover.canvas;
  }

  /** Opaque where the unmasking picture is white. */
  private openingOf(picture: HTMLCanvasElement): HTMLCanvasElement {
    const known = this.peepholes.get(picture);
    if (known) return known;
    const context = canvasOf(picture.width, picture.height);
    context.drawImage(picture, 0, 0);
    const image = context.getImageData(0, 0, picture.width, picture.height);
    for (let at = 0; at < image.data.length; at += 4)
      image.data[at + 3] = image.data[at + 1] > 127 ? 255 : 0;
    context.putImageData(image, 0, 0);
    this.peepholes.set(picture, context.canvas);
    return context.canvas;
  }
}
