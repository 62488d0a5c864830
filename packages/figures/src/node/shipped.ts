import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** The build copies these few files out of two large packages; see `ship.js`. */
const pathOf = (name: string): string =>
  fileURLToPath(new URL(`../../dist/shipped/${name}`, import.meta.url));

export const fontFile = (face: string): string => pathOf(`${face}.ttf`);

interface SvgOptions {
  width?: number;
  height?: number;
  assumePt?: boolean;
  preserveAspectRatio?: string;
  fontCallback?(family: string, bold: boolean, italic: boolean): string;
}

/** Draws SVG on a PDF's page, by svg-to-pdfkit. */
export function drawSvg(pdf: object, svg: string, x: number, y: number, options: SvgOptions): void {
  createRequire(import.meta.url)(pathOf('svg-to-pdfkit.cjs'))(pdf, svg, x, y, options);
}
