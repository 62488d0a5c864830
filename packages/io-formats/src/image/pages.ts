import type { Raster, Warning } from '@ductus/core';
import type { ReadOptions } from '../content.js';

/** The pictures in a file. Each is decoded only when it is asked for. */
export interface Pages {
  count: number;
  decode(index: number, warnings: Warning[]): Raster | Promise<Raster>;
  /** Frees what a decoder holds outside JavaScript's heap. */
  close?(): void;
}

/** Finds the pictures in a file of one format. */
export type OpenPages = (bytes: Uint8Array, options: ReadOptions) => Pages | Promise<Pages>;

/** For a format that holds one picture. */
export const onePage =
  (decode: (bytes: Uint8Array, warnings: Warning[]) => Raster | Promise<Raster>): OpenPages =>
  (bytes) => ({ count: 1, decode: (_, warnings) => decode(bytes, warnings) });
