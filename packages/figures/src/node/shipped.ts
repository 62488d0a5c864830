import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type svgToPdf from 'svg-to-pdfkit';

/** The build copies these few files out of two large packages; see `ship.js`. */
const pathOf = (name: string): string =>
  fileURLToPath(new URL(`../../dist/shipped/${name}`, import.meta.url));

export const fontFile = (face: string): string => pathOf(`${face}.ttf`);

export const drawSvg: typeof svgToPdf = (...parts) =>
  (createRequire(import.meta.url)(pathOf('svg-to-pdfkit.cjs')) as typeof svgToPdf)(...parts);
