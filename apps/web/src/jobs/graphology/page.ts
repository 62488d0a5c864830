import { formatCell } from '@ductus/core';
import { EXAMPLE_RULES } from '@ductus/graphology-rules';
import { html } from 'lit';
import { IMAGE_SETTINGS, type Page } from '../../shell/page.js';
import type { View } from './work.js';

const evidence = (values: View['findings'][number]['values']): string =>
  Object.entries(values)
    .map(([code, value]) => `${code} = ${formatCell(value ?? null)}`)
    .join(', ');

export const page: Page<View> = {
  intro:
    'Rules in plain text are checked against the measurements of a scan, or against a table with one row for each sample.',
  inputs: [
    { name: 'sample', label: 'Scan or measurements', hint: 'an image, or CSV' },
    { name: 'rules', label: 'Rules, in place of those shown', hint: 'a text file' },
  ],
  fileSettings: IMAGE_SETTINGS,
  settings: [{ name: 'rules', label: 'Rules', type: 'lines', value: EXAMPLE_RULES }],
  showsFigures: true,
  render: ({ validity, findings }) => html`
    <p class="card"><strong>${validity}</strong></p>
    <section class="card" ?hidden=${findings.length === 0}>
      <h2>Findings</h2>
      <ul>
        ${findings.map(({ conclusion, values }) => html`<li>${conclusion} <small>${evidence(values)}</small></li>`)}
      </ul>
    </section>
  `,
};
