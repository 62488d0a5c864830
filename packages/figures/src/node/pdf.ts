import { buffer } from 'node:stream/consumers';
import { sum, type Table } from '@ductus/core';
import PDFDocument from 'pdfkit';
import type { Plot } from '../plot/plot.js';
import { plotToSvg } from '../plot/svg.js';
import {
  type Block,
  recordText,
  type Report,
  SIGNATURE_FIELDS,
  tableText,
} from '../report/report.js';
import { Fonts } from './fonts.js';
import type { PdfOptions } from './options.js';
import { drawSvg, fontFile } from './shipped.js';
import { LINE_EM, type TextStyle, Typesetter, widthOfLine } from './text.js';

const MARGIN_PT = 48;
const GAP_PT = 8;
/** Plots are laid out for a page 960 pixels wide. */
const PAGE_WIDTH_PX = 960;
const TABLE_PT = 7.5;
const SMALLEST_TABLE_PT = 5.5;
/** A wider table is set in several parts, each of which repeats its first column. */
const MOST_COLUMNS = 10;
const WIDEST_COLUMN_PT = 330;
/** A heading needs this much room under it, so that it never ends a page. */
const SECTION_ROOM_PT = 90;
const SIGNATURE_PT = 48;
const GREY = '#52606d';
const RULE = '#9aa5b1';
/** DejaVu covers Latin, Greek and Cyrillic; PDF's built-in fonts cover Western Europe only. */
const FONTS = { regular: 'DejaVuSans', bold: 'DejaVuSans-Bold', mono: 'DejaVuSansMono' };
const STYLES = {
  title: { font: 'bold', size: 18 },
  heading: { font: 'bold', size: 13 },
  text: { font: 'regular', size: 9.5 },
  warning: { font: 'regular', size: 9.5, color: '#8a4b00' },
  code: { font: 'mono', size: 8 },
  caption: { font: 'regular', size: 8, color: GREY },
} satisfies Record<string, TextStyle>;

/** Narrows the widest columns first, so that short ones keep their cells on one line. */
function fitted(wanted: readonly number[], room: number): number[] {
  let left = room;
  const ascending = [...wanted].sort((a, b) => a - b);
  for (const [i, width] of ascending.entries()) {
    const share = left / (wanted.length - i);
    if (width > share) return wanted.map((one) => Math.min(one, share));
    left -= width;
  }
  return [...wanted];
}

function partsOf(table: Table): Table[] {
  const others = table.columns.length - 1;
  const count = Math.ceil(others / (MOST_COLUMNS - 1));
  if (count <= 1) return [table];
  const size = Math.ceil(others / count);
  return Array.from({ length: count }, (_, n) => {
    const cut = <Cell>(cells: readonly Cell[]): Cell[] => [
      cells[0],
      ...cells.slice(1 + n * size, 1 + (n + 1) * size),
    ];
    return { columns: cut(table.columns), rows: table.rows.map(cut) };
  });
}

/** Fills A4 pages from the top. */
class Pages {
  readonly #type: Typesetter;
  readonly #width: number;
  #y = MARGIN_PT;

  constructor(
    readonly pdf: PDFKit.PDFDocument,
    readonly fonts: Fonts,
  ) {
    this.#type = new Typesetter(pdf, fonts);
    this.#width = pdf.page.width - 2 * MARGIN_PT;
  }

  /** Turns the page unless this much fits on it, and says whether it did. */
  makeRoom(height: number): boolean {
    if (this.#y + height <= this.pdf.page.height - MARGIN_PT || this.#y === MARGIN_PT) return false;
    this.pdf.addPage();
    this.#y = MARGIN_PT;
    return true;
  }

  paragraph(text: string, style: TextStyle): void {
    for (const line of this.#type.set(text, style, this.#width).lines) {
      this.makeRoom(LINE_EM * style.size);
      this.#type.drawLine(line, style, MARGIN_PT, this.#y);
      this.#y += LINE_EM * style.size;
    }
    this.#y += GAP_PT;
  }

  #table(table: Table): void {
    const { rows, numeric } = tableText(table);
    const widthOf = (text: string, font: TextStyle['font']): number =>
      Math.max(...this.#type.set(text, { font, size: TABLE_PT }).lines.map(widthOfLine));
    const wanted = table.columns.map((name, i) => {
      const widest = rows.reduce(
        (most, row) => Math.max(most, widthOf(row[i], 'regular')),
        widthOf(name, 'bold'),
      );
      return Math.min(WIDEST_COLUMN_PT, widest + GAP_PT + 1);
    });
    const size = Math.max(SMALLEST_TABLE_PT, TABLE_PT * Math.min(1, this.#width / sum(wanted)));
    const shrink = size / TABLE_PT;
    const widths = fitted(
      wanted.map((width) => width * shrink),
      this.#width,
    );
    const drawRow = (cells: string[], font: TextStyle['font']): void => {
      const rooms = widths.map((width) => width - GAP_PT * shrink);
      const texts = cells.map((cell, i) => this.#type.set(cell, { font, size }, rooms[i]));
      const count = Math.max(0, ...texts.map(({ lines }) => lines.length));
      if (this.makeRoom(count * LINE_EM * size) && font === 'regular')
        drawRow(table.columns, 'bold');
      for (let n = 0; n < count; n++) {
        this.makeRoom(LINE_EM * size);
        texts.forEach(({ lines, style }, i) => {
          const line = lines[n] ?? [];
          const indent = numeric[i] ? rooms[i] - widthOfLine(line) : 0;
          this.#type.drawLine(line, style, MARGIN_PT + sum(widths.slice(0, i)) + indent, this.#y);
        });
        this.#y += LINE_EM * size;
      }
      this.#y += 3;
    };
    this.makeRoom(4 * LINE_EM * size);
    drawRow(table.columns, 'bold');
    for (const row of rows) drawRow(row, 'regular');
    this.#y += GAP_PT;
  }

  #plots(plots: Plot[]): void {
    const scale = this.#width / PAGE_WIDTH_PX;
    let left = MARGIN_PT;
    let rowHeight = 0;
    for (const plot of plots) {
      const svg = plotToSvg(plot);
      const [width, height] = (/viewBox="0 0 (\S+) (\S+)"/.exec(svg) ?? [])
        .slice(1)
        .map((size) => Number(size) * scale);
      const wraps = left + width > MARGIN_PT + this.#width + 1;
      if (wraps) this.#y += rowHeight + GAP_PT;
      if (this.makeRoom(height) || wraps) {
        left = MARGIN_PT;
        rowHeight = 0;
      }
      this.pdf.save().translate(left, this.#y).scale(scale);
      drawSvg(this.pdf, this.fonts.inSvg(svg), 0, 0, {
        assumePt: true,
        fontCallback: (family, bold) =>
          this.fonts.isFallback(family) ? family : bold ? 'bold' : 'regular',
      });
      this.pdf.restore();
      left += width + 6;
      rowHeight = Math.max(rowHeight, height);
    }
    this.#y += rowHeight + GAP_PT;
  }

  block(block: Block): void {
    if (block.type === 'table') partsOf(block.table).forEach((part) => this.#table(part));
    else if (block.type === 'pageBreak') this.makeRoom(Infinity);
    else if (block.type === 'rule') {
      this.pdf.rect(MARGIN_PT, this.#y, this.#width, 0.5).fill(RULE);
      this.#y += GAP_PT;
    } else if (block.type === 'figure') {
      this.#plots(block.plots);
      if (block.caption) this.paragraph(block.caption, STYLES.caption);
    } else this.paragraph(block.text, STYLES[block.type]);
  }

  signatures(signers: readonly string[]): void {
    this.makeRoom(SIGNATURE_PT * signers.length);
    const width = this.#width / (SIGNATURE_FIELDS.length + 1);
    for (const signer of signers) {
      this.#y += SIGNATURE_PT - GAP_PT;
      [signer, ...SIGNATURE_FIELDS].forEach((label, i) => {
        const left = MARGIN_PT + i * width;
        this.pdf.rect(left, this.#y - 2, width - GAP_PT, 0.5).fill(RULE);
        this.#type.drawLine(
          this.#type.set(label, STYLES.caption, width).lines[0],
          STYLES.caption,
          left,
          this.#y,
        );
      });
      this.#y += GAP_PT;
    }
  }

  footers(text: string): void {
    const { count } = this.pdf.bufferedPageRange();
    const top = this.pdf.page.height - MARGIN_PT + 2 * GAP_PT;
    const [words] = this.#type.set(text, STYLES.caption, 0.8 * this.#width).lines;
    for (let page = 0; page < count; page++) {
      this.pdf.switchToPage(page);
      const [number] = this.#type.set(`Page ${page + 1} of ${count}`, STYLES.caption).lines;
      this.#type.drawLine(words, STYLES.caption, MARGIN_PT, top);
      this.#type.drawLine(
        number,
        STYLES.caption,
        MARGIN_PT + this.#width - widthOfLine(number),
        top,
      );
    }
  }
}

/** The attachment is not compressed, so that it can be found without a reader of PDF. */
function attach(pdf: PDFKit.PDFDocument, record: object): void {
  pdf.compress = false;
  pdf.file(Buffer.from(`${recordText(record)}\n`), {
    name: 'record.json',
    type: 'application/json',
  });
  pdf.compress = true;
}

/**
 * Renders a report as an A4 PDF with vector plots and numbered pages.
 *
 * @example
 * await writeFile('report.pdf', await reportToPdf(report));
 */
export async function reportToPdf(report: Report, options: PdfOptions = {}): Promise<Uint8Array> {
  const pdf = new PDFDocument({
    size: 'A4',
    margin: 0,
    bufferPages: true,
    info: { Title: report.title },
  });
  for (const [name, file] of Object.entries(FONTS)) pdf.registerFont(name, fontFile(file));
  const pages = new Pages(pdf, new Fonts(pdf, options));
  pages.paragraph(report.title, STYLES.title);
  if (report.intro) pages.paragraph(report.intro, STYLES.text);
  for (const section of report.sections) {
    pages.makeRoom(SECTION_ROOM_PT);
    pages.paragraph(section.title, STYLES.heading);
    section.blocks.forEach((block) => pages.block(block));
  }
  pages.fonts.runsOf([report.footer, ...(report.signers ?? [])].join(''));
  const missing = pages.fonts.warn();
  if (missing) pages.paragraph(missing, STYLES.warning);
  pages.signatures(report.signers ?? []);
  pages.footers(report.footer ?? report.title);
  if (report.record) attach(pdf, report.record);
  pdf.end();
  return buffer(pdf);
}
