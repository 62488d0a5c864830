import { type Cell, formatCell, type Table } from '@ductus/core';
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Figure, Result } from '../job.js';
import { editors } from './controls.js';
import { save, type Session } from './session.js';

const MOST_WARNINGS = 8;

function tableOf({ columns, rows }: Table): TemplateResult {
  const kinds = columns.map((_, i) =>
    rows.some((row) => typeof row[i] === 'string') ? 'text' : '',
  );
  const line = (row: Cell[]): TemplateResult =>
    html`<tr>
      ${row.map((cell, i) => html`<td class=${kinds[i]}>${formatCell(cell)}</td>`)}
    </tr>`;
  return html`<table>
    <thead>
      <tr>
        ${columns.map((name, i) => html`<th scope="col" class=${kinds[i]}>${name}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(line)}
    </tbody>
  </table>`;
}

/** As images, so that nothing in a figure can act on the page. */
const figureOf = ({ svgs, caption }: Figure, index: number): TemplateResult =>
  html`<figure>
    <div>
      ${svgs.map((svg, i) => html`<img alt="Figure ${index + 1}, panel ${i + 1}" src="data:image/svg+xml,${encodeURIComponent(svg)}" />`)}
    </div>
    <figcaption>${caption}</figcaption>
  </figure>`;

function headline(result: Result): TemplateResult {
  const entries = result.headline.map(
    ([name, value, unit]) =>
      html`<div>
        <dt>${name}</dt>
        <dd>
          <data value=${String(value)}>${formatCell(value) || '–'}</data>
          ${unit?.replace('device', 'device units')}
        </dd>
      </div>`,
  );
  return html`<dl class="card figures">${entries}</dl>`;
}

function warnings({ warnings: all }: Result): TemplateResult | typeof nothing {
  const more =
    all.length > MOST_WARNINGS
      ? [`There are ${all.length - MOST_WARNINGS} more warnings in the report.`]
      : [];
  return all.length === 0
    ? nothing
    : html`<ul class="card warnings" aria-label="Warnings">
        ${[...all.slice(0, MOST_WARNINGS), ...more].map((text) => html`<li>${text}</li>`)}
      </ul>`;
}

export function results(session: Session): TemplateResult {
  const { shown, page } = session;
  if (!shown)
    return html`<p class="card muted">
      ${session.progress === undefined ? 'Nothing is analysed yet.' : 'Analysing…'}
    </p>`;
  const { result, figures } = shown;
  const bench = {
    state: session.editable,
    edit: (changes: object) => session.edit(changes),
    redraw: session.redraw,
    save,
  };
  const count =
    result.rowCount > result.table.rows.length
      ? `first ${result.table.rows.length} of ${result.rowCount}`
      : result.rowCount;
  return html`
    ${headline(result)} ${warnings(result)} ${page.render(result.view, bench)} ${editors(session)}
    ${result.notes.map((note) => html`<p class="muted">${note}</p>`)}
    <details
      class="card"
      ?open=${session.showsFigures}
      @toggle=${(event: Event) => session.toggleFigures((event.target as HTMLDetailsElement).open)}
    >
      <summary>Figures</summary>
      <div class="stack">
        ${guard([figures], () => (figures?.length === 0 ? 'This result has none.' : figures?.map(figureOf)))}
      </div>
    </details>
    <details class="card" open>
      <summary>Table (${count} ${count === 1 ? 'row' : 'rows'})</summary>
      <div class="scroll" tabindex="0" role="group" aria-label="Table">
        ${guard([result], () => tableOf(result.table))}
      </div>
    </details>
    <details class="card" open>
      <summary>The same in code</summary>
      <pre
        class="scroll"
        tabindex="0"
        role="group"
        aria-label="Program"
      ><code>${result.code}</code></pre>
    </details>
  `;
}
