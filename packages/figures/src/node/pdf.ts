import { buffer } from 'node:stream/consumers';
import { sum, type Table } from '@ductus/core';
import PDFDocument from 'pdfkit';
import { drawSvg, fontFile } from './shipped.js';
import type { Plot } from '../plot/plot.js';
import { plotToSvg } from '../plot/svg.js';
import { type Block, type Report, tableText } from '../report/report.js';

type Document = PDFKit.PDFDocument;

const MARGIN_PT = 48;
const GAP_PT = 8;
/** Plots are laid out for a page 960 pixels wide. */
const PAGE_WIDTH_PX = 960;
/** DejaVu covers Latin, Greek and Cyrillic; PDF's built-in fonts cover Western Europe only. */
const FONTS = { regular: 'DejaVuSans', bold: 'DejaVuSans-Bold', mono: 'DejaVuSansMono' };

const textWidth = (document: Document): number => document.page.width - 2 * MARGIN_PT;

function makeRoom(document: Document, height: number): void {
  if (document.y + height > document.page.height - MARGIN_PT) document.addPage();
}

function paragraph(
  document: Document,
  text: string,
  font: keyof typeof FONTS,
  size: number,
  color = '#1f2933',
): void {
  document
    .font(font)
    .fontSize(size)
    .fillColor(color)
    .text(text, MARGIN_PT, document.y, { width: textWidth(document) });
  document.y += GAP_PT;
}

function drawTable(document: Document, table: Table): void {
  const { rows, numeric } = tableText(table);
  document.font('bold').fontSize(7.5).fillColor('#1f2933');
  const wanted = table.columns.map((name, i) =>
    Math.min(
      220,
      GAP_PT +
        1 +
        rows.reduce(
          (widest, row) => Math.max(widest, document.widthOfString(row[i])),
          document.widthOfString(name),
        ),
    ),
  );
  const shrink = Math.min(1, textWidth(document) / sum(wanted));
  document.fontSize(7.5 * Math.max(shrink, 0.7));
  const cellStyle = (i: number): PDFKit.Mixins.TextOptions => ({
    width: (wanted[i] - GAP_PT) * shrink,
    align: numeric[i] ? 'right' : 'left',
  });
  [table.columns, ...rows].forEach((cells, index) => {
    document.font(index === 0 ? 'bold' : 'regular');
    const height =
      3 + Math.max(...cells.map((cell, i) => document.heightOfString(cell || ' ', cellStyle(i))));
    makeRoom(document, height);
    const top = document.y;
    cells.forEach((cell, i) =>
      document.text(cell, MARGIN_PT + sum(wanted.slice(0, i)) * shrink, top, cellStyle(i)),
    );
    document.y = top + height;
  });
  document.y += GAP_PT;
}

function drawPlots(document: Document, plots: Plot[]): void {
  const scale = textWidth(document) / PAGE_WIDTH_PX;
  let [left, rowHeight] = [MARGIN_PT, 0];
  for (const plot of plots) {
    const svg = plotToSvg(plot);
    const [width, height] = (/viewBox="0 0 (\S+) (\S+)"/.exec(svg) ?? [])
      .slice(1)
      .map((size) => Number(size) * scale);
    if (left + width > MARGIN_PT + textWidth(document) + 1)
      [left, document.y, rowHeight] = [MARGIN_PT, document.y + rowHeight + GAP_PT, 0];
    makeRoom(document, height);
    const top = document.y;
    document.save().translate(left, top).scale(scale);
    drawSvg(document, svg, 0, 0, {
      assumePt: true,
      fontCallback: (_, bold) => (bold ? 'bold' : 'regular'),
    });
    document.restore();
    [left, document.y, rowHeight] = [left + width + 6, top, Math.max(rowHeight, height)];
  }
  document.y += rowHeight + GAP_PT;
}

function drawBlock(document: Document, block: Block): void {
  if (block.type === 'table') drawTable(document, block.table);
  else if (block.type === 'pageBreak') document.addPage();
  else if (block.type === 'rule') {
    document.rect(MARGIN_PT, document.y, textWidth(document), 0.5).fill('#9aa5b1');
    document.y += GAP_PT;
  } else if (block.type === 'figure') {
    drawPlots(document, block.plots);
    if (block.caption) paragraph(document, block.caption, 'regular', 8, '#52606d');
  } else if (block.type === 'code') paragraph(document, block.text, 'mono', 8);
  else
    paragraph(
      document,
      block.text,
      'regular',
      9.5,
      block.type === 'warning' ? '#8a4b00' : undefined,
    );
}

/**
 * Renders a report as an A4 PDF with vector plots.
 *
 * @example
 * await writeFile('report.pdf', await reportToPdf(report));
 */
export async function reportToPdf(report: Report): Promise<Uint8Array> {
  const document = new PDFDocument({
    size: 'A4',
    margin: MARGIN_PT,
    info: { Title: report.title },
  });
  for (const [name, file] of Object.entries(FONTS)) document.registerFont(name, fontFile(file));
  paragraph(document, report.title, 'bold', 18);
  if (report.intro) drawBlock(document, { type: 'text', text: report.intro });
  for (const section of report.sections) {
    makeRoom(document, 120);
    paragraph(document, section.title, 'bold', 13);
    section.blocks.forEach((block) => drawBlock(document, block));
  }
  document.end();
  return buffer(document);
}
