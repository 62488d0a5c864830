import { formatCell } from '@ductus/core';
import type { FeatureStatistics } from '@ductus/graphometry';
import { html, nothing, type TemplateResult } from 'lit';

const HEADINGS = ['Feature', 'Unit', 'n', 'Last', 'Mean', 'SD', 'Least', 'Most'];

export function statisticsTable(
  rows: readonly FeatureStatistics[],
): TemplateResult | typeof nothing {
  if (rows.length === 0) return nothing;
  const body = rows.map(({ feature, unit, count, values, mean, standardDeviation, min, max }) => {
    const cells = [unit, count, values[count - 1], mean, standardDeviation, min, max];
    return html`<tr>
      <th scope="row">${feature}</th>
      ${cells.map((cell) => html`<td>${formatCell(cell)}</td>`)}
    </tr>`;
  });
  return html`<div class="below" tabindex="0" role="group" aria-label="Running statistics">
    <table>
      <thead>
        <tr>
          ${HEADINGS.map((text) => html`<th scope="col">${text}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${body}
      </tbody>
    </table>
  </div>`;
}
