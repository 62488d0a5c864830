import { escapeMarkup, type Table } from '@ductus/core';
import { plotToSvg } from '../plot/svg.js';
import { type Block, recordText, type Report, SIGNATURE_FIELDS, tableText } from './report.js';

const STYLE = `
body { font: 16px/1.5 system-ui, sans-serif; color: #1f2933; background: #fff; max-width: 60rem; margin: 2rem auto; padding: 0 1rem; }
h1, h2 { overflow-wrap: anywhere; }
h2 { margin-top: 2.5rem; padding-top: 1rem; border-top: 1px solid #cbd2d9; }
p, figcaption { max-width: 46rem; overflow-wrap: anywhere; }
figure { margin: 1rem 0; break-inside: avoid; }
figure div { display: flex; flex-wrap: wrap; gap: 0.75rem; align-items: flex-start; }
figcaption { color: #52606d; font-size: 0.9rem; margin-top: 0.4rem; }
svg { max-width: 100%; height: auto; }
pre, .table { overflow-x: auto; }
pre { background: #f5f7fa; padding: 0.6rem 0.8rem; font-size: 0.85rem; white-space: pre-wrap; }
table { border-collapse: collapse; font-size: 0.9rem; font-variant-numeric: tabular-nums; margin: 0.5rem 0; }
th, td { padding: 0.2rem 0.7rem; border-bottom: 1px solid #e4e7eb; text-align: left; }
.number { text-align: right; }
.warning { border-left: 4px solid #e69f00; background: #fffaf0; padding: 0.5rem 0.8rem; }
.long { overflow-wrap: anywhere; }
.sign { display: flex; gap: 1rem; margin-top: 4rem; break-inside: avoid; color: #52606d; font-size: 0.9rem; }
.sign span { flex: 1; border-top: 1px solid #52606d; }
@media print { body { margin: 0; font-size: 11pt; } table { font-size: 7pt; } th, td { padding: 0.1rem 0.3rem; } h2 { break-after: avoid; } .table { overflow: visible; } }
`;
/** A cell as long as a hash may break anywhere. */
const LONG_CELL = 40;

/** Browsers that know margin boxes print these. Every sign is escaped, so that text stays text. */
function footerStyle(footer: string): string {
  const quoted = footer.replace(/[^\w ]/gu, (sign) => `\\${sign.codePointAt(0)?.toString(16)} `);
  const box = (side: string, content: string): string =>
    `@bottom-${side} { content: ${content}; font: 8pt sans-serif; }`;
  return `@page { margin: 18mm; ${box('left', `"${quoted}"`)} ${box('right', '"Page " counter(page) " of " counter(pages)')} }`;
}

const signatureHtml = (signer: string): string =>
  `<div class="sign">${[signer, ...SIGNATURE_FIELDS].map((label) => `<span>${escapeMarkup(label)}</span>`).join('')}</div>`;

function tableHtml(table: Table): string {
  const { rows, numeric } = tableText(table);
  const classOf = (cell: string, i: number): string => {
    if (numeric[i]) return ' class="number"';
    return cell.length > LONG_CELL ? ' class="long"' : '';
  };
  const row = (tag: string, cells: string[]): string =>
    `<tr>${cells.map((cell, i) => `<${tag}${classOf(cell, i)}>${escapeMarkup(cell)}</${tag}>`).join('')}</tr>`;
  return `<div class="table"><table>${row('th', table.columns)}${rows.map((cells) => row('td', cells)).join('\n')}</table></div>`;
}

function blockHtml(block: Block): string {
  switch (block.type) {
    case 'text':
      return `<p>${escapeMarkup(block.text)}</p>`;
    case 'warning':
      return `<p class="warning">${escapeMarkup(block.text)}</p>`;
    case 'code':
      return `<pre>${escapeMarkup(block.text)}</pre>`;
    case 'rule':
      return '<hr>';
    case 'pageBreak':
      return '<div style="break-after: page"></div>';
    case 'table':
      return tableHtml(block.table);
    case 'figure': {
      const caption = block.caption
        ? `<figcaption>${escapeMarkup(block.caption)}</figcaption>`
        : '';
      return `<figure><div>${block.plots.map(plotToSvg).join('')}</div>${caption}</figure>`;
    }
  }
}

/**
 * Renders a report as one HTML page that loads nothing else.
 *
 * @example
 * const html = reportToHtml({ title: 'Trial 1', sections: [{ title: 'Notes', blocks: [] }] });
 */
export function reportToHtml(report: Report): string {
  const title = escapeMarkup(report.title);
  return [
    '<!doctype html><html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${title}</title><style>${STYLE}${footerStyle(report.footer ?? report.title)}</style></head><body><main><h1>${title}</h1>`,
    report.intro ? blockHtml({ type: 'text', text: report.intro }) : '',
    ...report.sections.map(
      ({ title: heading, blocks }) =>
        `<section><h2>${escapeMarkup(heading)}</h2>\n${blocks.map(blockHtml).join('\n')}</section>`,
    ),
    ...(report.signers ?? []).map(signatureHtml),
    '</main>',
    ...(report.record
      ? [`<script type="application/json" id="record">\n${recordText(report.record)}\n</script>`]
      : []),
    '</body></html>\n',
  ].join('\n');
}
