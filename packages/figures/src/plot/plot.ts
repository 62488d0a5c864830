import type { Box, Raster } from '@ductus/core';

/** What the drawn layers have in common. */
export interface LayerStyle {
  /** Any CSS colour. @defaultValue `COLORS.ink` */
  color?: string;
  /** From 0 to 1. @defaultValue 1 */
  opacity?: number;
  /** The layer's entry in the legend. */
  label?: string;
}

/** Positions in data units. */
export interface Series extends LayerStyle {
  x: ArrayLike<number>;
  y: ArrayLike<number>;
}

/** One thing drawn in a plot. Widths and radii are in pixels; NaN breaks a line. */
export type Layer =
  | (Series & { type: 'line'; width?: number; dashed?: boolean })
  | (Series & { type: 'polygon' })
  | (Series & { type: 'points'; radius?: number | ArrayLike<number> })
  | (Series & { type: 'text'; texts: readonly string[] })
  | (LayerStyle & { type: 'boxes'; boxes: readonly Box[] })
  | (LayerStyle & { type: 'image'; raster: Raster; box?: Box });

/** One axis of a plot. */
export interface Axis {
  /** The quantity and its unit, such as `Time (ms)`. */
  label?: string;
  /** @defaultValue whatever the layers cover */
  range?: [number, number];
  /** Names for the positions 0, 1, 2 and so on, in place of numbers. */
  categories?: readonly string[];
}

/** A plot as plain data. An axis that is left out is not drawn. */
export interface Plot {
  title?: string;
  layers: Layer[];
  x?: Axis;
  y?: Axis;
  /** For pages, images and screens: y runs down, and one unit is as long on both axes. */
  spatial?: boolean;
  /** Draws a scale bar under a plot whose unit is the pixel of an image of this resolution. */
  scaleBar?: { dpi?: number };
  /** In pixels. @defaultValue 640 */
  width?: number;
  /** In pixels; for a spatial plot, the most that it may take. @defaultValue 320 */
  height?: number;
}
