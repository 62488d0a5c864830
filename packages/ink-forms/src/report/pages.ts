import { inkSpans, type PenTrace, simplifyLine } from '@ductus/core';
import type { GraphicDocument, PageElement } from '@ductus/figures';
import { placeStrokes } from '../reading/placement.js';
import type { FieldReading, PageReading } from '../reading/reading.js';
import { boxOf, grown, inkStrokes } from '../strokes.js';
import { fieldBox, memoTemplate, pageSize, templatePage } from '../templates/layout.js';
import { requireTemplates } from '../templates/stored.js';
import type { FormTemplate, TemplatePage } from '../templates/template.js';
import { blankPage, type FormPageOptions } from './blank-page.js';

export type { FormPageOptions };

/** Options of {@link inkDocument}. */
export interface InkDocumentOptions extends FormPageOptions {
  /** Frames flagged fields in orange, and corrected ones in green. @defaultValue true */
  highlight?: boolean;
}

/** Finer than a notepad records. */
const TOLERANCE_MM = 0.02;
/** A mere touch of the pen, such as a decimal point, is drawn this large. */
const DOT_MM = 0.5;

/**
 * A template's blank pages at their true size, for `documentToPdf` or `documentToSvg`.
 *
 * @example
 * const pdf = await documentToPdf(templateDocument(template));
 */
export function templateDocument(
  template: FormTemplate,
  options: FormPageOptions = {},
): GraphicDocument {
  requireTemplates([template]);
  return {
    title: template.name,
    pages: template.pages.map((page) => {
      const { width, height } = pageSize(page);
      return { widthMm: width, heightMm: height, elements: blankPage(page, options) };
    }),
  };
}

function highlights(page: TemplatePage, readings: readonly FieldReading[]): PageElement[] {
  return page.fields.flatMap((field): PageElement[] => {
    const reading = readings.find(({ name }) => name === field.name);
    if (!reading?.correction && !reading?.flags.length) return [];
    const stroke = { color: reading.correction ? '#009e73' : '#e67e00', widthPt: 1.5 };
    return [{ type: 'rectangle', ...grown(fieldBox(field), 0.6), stroke }];
  });
}

/** Plain paper that holds all of the ink. */
function paperFor(trace: PenTrace): TemplatePage {
  const { x, y, width, height } = boxOf(inkStrokes(trace));
  return memoTemplate({
    widthMm: Math.max(trace.page?.width ?? 210, x + width + 1 || 0),
    heightMm: Math.max(trace.page?.height ?? 297, y + height + 1 || 0),
  }).pages[0];
}

/**
 * Each sheet's ink over its form, a page to a sheet. One that was set aside stands on plain paper.
 *
 * @example
 * const [svg] = documentToSvg(inkDocument([{ trace, reading }], templates));
 */
export function inkDocument(
  sheets: readonly { trace: PenTrace; reading: PageReading }[],
  templates: readonly FormTemplate[],
  options: InkDocumentOptions = {},
): GraphicDocument {
  const pages = sheets.map(({ trace, reading }) => {
    const read = reading.status === 'read' ? reading : undefined;
    const page = read ? templatePage(templates, read.pageId).page : paperFor(trace);
    const written = inkStrokes(trace);
    const spans = inkSpans(trace);
    const ink = (read ? placeStrokes(written, page, read.placement) : written).map(
      (stroke, i): PageElement => {
        const color = `#${(trace.color?.[spans[i].start] ?? 0).toString(16).padStart(6, '0')}`;
        const { x, y, width, height } = boxOf([stroke]);
        if (Math.max(width, height) < DOT_MM)
          return {
            type: 'rectangle',
            x: x + (width - DOT_MM) / 2,
            y: y + (height - DOT_MM) / 2,
            width: DOT_MM,
            height: DOT_MM,
            fill: color,
          };
        return {
          type: 'line',
          points: simplifyLine(stroke, TOLERANCE_MM),
          stroke: { color, widthPt: 1 },
        };
      },
    );
    const frames = read && options.highlight !== false ? highlights(page, read.fields) : [];
    const paper = pageSize(page);
    const elements: PageElement[] = [
      ...blankPage(page, options),
      { type: 'group', ...paper, elements: [...frames, ...ink] },
    ];
    return { widthMm: paper.width, heightMm: paper.height, elements };
  });
  return { title: 'Filled-in forms', pages };
}
