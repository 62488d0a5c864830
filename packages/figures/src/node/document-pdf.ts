import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { Fonts } from './fonts.js';
import type { PdfOptions } from './options.js';
import { drawSvg, fontFile } from './shipped.js';
import { type GraphicDocument, pageSize } from '../document/document.js';
import { MM_PER_PT } from '../document/shapes.js';
import { documentToSvg } from '../document/svg.js';

const FACES = ['', '-Bold', '-Oblique', '-BoldOblique'].map((face) => `DejaVuSans${face}`);

/**
 * Renders a graphic document as a PDF. Print it at 100%, or its scales will be wrong.
 *
 * @example
 * await writeFile('chart.pdf', await documentToPdf(chart));
 */
export async function documentToPdf(
  document: GraphicDocument,
  options: PdfOptions = {},
): Promise<Uint8Array> {
  const pages = documentToSvg(document);
  const pdf = new PDFDocument({ autoFirstPage: false, info: { Title: document.title ?? '' } });
  for (const face of FACES) pdf.registerFont(face, fontFile(face));
  const fonts = new Fonts(pdf, options);
  pages.forEach((svg, index) => {
    const size = pageSize(document.pages[index]).map((side) => side / MM_PER_PT);
    pdf.addPage({ size, margin: 0 });
    drawSvg(pdf, fonts.inSvg(svg), 0, 0, {
      fontCallback: (family, bold, italic) =>
        fonts.isFallback(family) ? family : FACES[Number(bold) + 2 * Number(italic)],
    });
  });
  fonts.warn();
  pdf.end();
  return buffer(pdf);
}
