import type { Box, Point, Raster } from '@ductus/core';

/** How a line or border is drawn. */
export interface Stroke {
  /** Any CSS colour. @defaultValue black */
  color?: string;
  /** @defaultValue 0.5 */
  widthPt?: number;
  /** @defaultValue 'solid' */
  style?: 'solid' | 'dashed' | 'dotted' | 'dash-dot' | 'none';
}

/** The border and ground of a box. */
export interface BoxStyle {
  stroke?: Stroke;
  fill?: string;
}

/** How text is set, in DejaVu Sans. */
export interface TextStyle {
  /** @defaultValue 10 */
  sizePt?: number;
  bold?: boolean;
  italic?: boolean;
  color?: string;
  /** @defaultValue 'left' */
  align?: 'left' | 'center' | 'right';
  /** @defaultValue 'top' */
  verticalAlign?: 'top' | 'middle' | 'bottom';
  /** @defaultValue 0, and 1 in a table */
  paddingMm?: number;
  /** In multiples of the size. @defaultValue 1.25 */
  lineSpacing?: number;
}

/** A straight or broken line. */
export interface LineElement extends BoxStyle {
  type: 'line';
  points: Point[];
  closed?: boolean;
  start?: 'arrow' | 'dot' | 'bar';
  end?: 'arrow' | 'dot' | 'bar';
}

/** An image, by the top left corner of its frame. It is never stretched, and keeps every pixel. */
export interface ImageElement extends Point {
  type: 'image';
  image: Raster;
  /** The frame, which cuts off what lies beyond it. @defaultValue the image's size as placed */
  width?: number;
  height?: number;
  /** Times life size, by the image's `dpi`. @defaultValue 1, unless the image is fitted */
  scale?: number;
  /** Sizes the image by its frame. @defaultValue 'contain' for a frame without `scale` */
  fit?: 'contain' | 'cover';
  /** Where the image lies in its frame: (0, 0) is top left and (1, 1) bottom right. @defaultValue the centre */
  anchor?: Point;
  stroke?: Stroke;
}

/** Plain text in a box, which grows downward to hold it. */
export interface TextElement extends Point, BoxStyle, TextStyle {
  type: 'text';
  text: string;
  width: number;
  height?: number;
}

/** A cell of a table. */
export interface TableCell extends BoxStyle, TextStyle {
  text?: string;
  /** Placed from the cell's top left corner. */
  elements?: PageElement[];
  /** The cells that a span covers are left out of their rows. */
  columnSpan?: number;
  rowSpan?: number;
}

/** A table whose rows grow to hold their cells. Its styles are those of every cell. */
export interface TableElement extends Point, BoxStyle, TextStyle {
  type: 'table';
  columnWidths: number[];
  /** The least height of each row. */
  rowHeights?: number[];
  rows: (string | TableCell)[][];
}

/** Elements that are placed from one point, and move and turn together. */
export interface GroupElement extends Point, BoxStyle {
  type: 'group';
  elements: PageElement[];
  /** Counter-clockwise, about the group's point. */
  angleDeg?: number;
  /** With both sides, the group is a frame that cuts off what lies beyond it. */
  width?: number;
  height?: number;
}

/** Anything on a page. Positions and sizes are in mm from the top left corner; later elements lie on top. */
export type PageElement =
  | LineElement
  | (Box & BoxStyle & { type: 'rectangle' })
  | ImageElement
  | TextElement
  | TableElement
  | GroupElement;

/** One sheet. */
export interface Page {
  /** @defaultValue 210 */
  widthMm?: number;
  /** @defaultValue 297 */
  heightMm?: number;
  elements: PageElement[];
}

/** Pages laid out to the millimetre, as plain data. */
export interface GraphicDocument {
  title?: string;
  pages: Page[];
}

export const pageSize = ({ widthMm = 210, heightMm = 297 }: Page): [number, number] => [
  widthMm,
  heightMm,
];
