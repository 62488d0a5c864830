import { reliefImage } from '@ductus/ballistic-match';
import {
  type Box,
  clamp,
  median,
  quantile,
  type Raster,
  type Surface,
  toRadians,
} from '@ductus/core';
import type { Paint } from '../stage/paint.js';
import { Picture } from '../stage/picture.js';
import type { Stage } from '../stage/stage.js';
import { FRAGMENT, MESH, MISSING, VERTEX } from './shaders.js';

/** How a scan is turned and lit. */
export interface Look {
  turnDeg: number;
  tiltDeg: number;
  azimuthDeg: number;
  altitudeDeg: number;
  exaggeration: number;
}

/** Every graphics card takes textures this large. */
const TEXTURE_SIDE = 2048;
/** Slopes of about this much show striae well. */
const CLEAR_SLOPE = 0.2;

export const extentOf = (surface: Surface): Box => ({
  x: 0,
  y: 0,
  width: surface.width * surface.spacingXUm,
  height: surface.height * surface.spacingYUm,
});

function sampled({ heightsUm }: Surface, valueAt: (index: number) => number): number[] {
  const stride = Math.ceil(heightsUm.length / 20_000) | 1;
  return Array.from({ length: Math.floor(heightsUm.length / stride) }, (_, i) =>
    valueAt(i * stride),
  ).filter((value) => !Number.isNaN(value));
}

/** The exaggeration under which a scan's relief shows well. */
export function clearExaggeration(surface: Surface): number {
  const { heightsUm, spacingXUm } = surface;
  const slope = median(
    sampled(surface, (i) => Math.abs(heightsUm[i + 4] - heightsUm[i]) / (4 * spacingXUm)),
  );
  return clamp(Math.round(CLEAR_SLOPE / slope) || 1, 1, 50);
}

function programOf(gl: WebGL2RenderingContext): WebGLProgram {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, FRAGMENT],
  ] as const) {
    const shader = gl.createShader(type);
    if (!shader) continue;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  return program;
}

/** Draws one scan, lit and in 3-D. Without WebGL it is lit, but seen from above only. */
export class Relief {
  #gpu?: {
    gl: WebGL2RenderingContext;
    program: WebGLProgram;
    surface?: Surface;
    limitsUm: number[];
  } | null;
  #flat?: { surface: Surface; key: string; image: Raster };
  readonly #picture = new Picture();

  get canTurn(): boolean {
    if (this.#gpu === undefined || this.#gpu?.gl.isContextLost()) {
      const gl = document.createElement('canvas').getContext('webgl2', { antialias: false });
      gl?.bindTexture(gl.TEXTURE_2D, gl.createTexture());
      this.#gpu = gl && { gl, program: programOf(gl), limitsUm: [] };
    }
    return this.#gpu !== null;
  }

  /** Browsers allow only a few graphics contexts. */
  release(): void {
    this.#gpu?.gl.getExtension('WEBGL_lose_context')?.loseContext();
    this.#gpu = undefined;
  }

  #upload(gl: WebGL2RenderingContext, surface: Surface): number[] {
    const [width, height] = [surface.width, surface.height].map((side) =>
      Math.min(side, TEXTURE_SIDE),
    );
    const heights = sampled(surface, (i) => surface.heightsUm[i]);
    const level = median(heights);
    const texels = new Float32Array(width * height);
    for (let y = 0; y < height; y++) {
      const row = Math.floor(((y + 0.5) * surface.height) / height) * surface.width;
      for (let x = 0; x < width; x++) {
        const value =
          surface.heightsUm[row + Math.floor(((x + 0.5) * surface.width) / width)] - level;
        texels[y * width + x] = Number.isNaN(value) ? MISSING : value;
      }
    }
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, width, height, 0, gl.RED, gl.FLOAT, texels);
    return [0.002, 0.998].map((share) => quantile(heights, share) - level);
  }

  #drawFlat(
    paint: Paint,
    stage: Stage,
    surface: Surface,
    look: Look,
    place: { x: number; y: number },
  ): void {
    const key = [look.azimuthDeg, look.altitudeDeg, look.exaggeration].join();
    if (this.#flat?.surface !== surface || this.#flat.key !== key)
      this.#flat = { surface, key, image: reliefImage(surface, look) };
    this.#picture.draw(paint, stage, this.#flat.image, [
      surface.spacingXUm,
      0,
      place.x,
      0,
      surface.spacingYUm,
      place.y,
    ]);
  }

  /** @param place Where the scan's first point lies in the stage's world. */
  draw(paint: Paint, stage: Stage, surface: Surface, look: Look, place = { x: 0, y: 0 }): void {
    const gpu = this.canTurn && this.#gpu;
    if (!gpu) return this.#drawFlat(paint, stage, surface, look, place);
    const { gl, program } = gpu;
    if (gpu.surface !== surface)
      Object.assign(gpu, { surface, limitsUm: this.#upload(gl, surface) });
    const { width, height } = stage.canvas;
    if (gl.canvas.width !== width || gl.canvas.height !== height)
      Object.assign(gl.canvas, { width, height });
    const [size, seen] = [extentOf(surface), stage.visible];
    const [azimuth, altitude] = [
      toRadians(look.azimuthDeg - look.turnDeg),
      toRadians(look.altitudeDeg),
    ];
    const uniform = (name: string): WebGLUniformLocation | null =>
      gl.getUniformLocation(program, name);
    gl.uniform2f(uniform('sizeUm'), size.width, size.height);
    gl.uniform2f(uniform('turn'), toRadians(look.turnDeg), toRadians(look.tiltDeg));
    gl.uniform2fv(uniform('limitsUm'), gpu.limitsUm);
    gl.uniform1f(uniform('gain'), look.exaggeration);
    gl.uniform3f(
      uniform('light'),
      Math.cos(azimuth) * Math.cos(altitude),
      -Math.sin(azimuth) * Math.cos(altitude),
      Math.sin(altitude),
    );
    // A point lies at the middle of its texel.
    gl.uniform4f(
      uniform('window'),
      seen.x - place.x + surface.spacingXUm / 2,
      seen.y - place.y + surface.spacingYUm / 2,
      seen.width,
      seen.height,
    );
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.drawArrays(gl.TRIANGLES, 0, 6 * MESH ** 2);
    paint.context.drawImage(gl.canvas, 0, 0, stage.width, stage.height);
  }
}
