import { formsAnalysis } from '@ductus/analyses/forms';
import type { Correction } from '@ductus/ink-forms';
import { FormReviewElement } from '@ductus/widgets';
import { html } from 'lit';
import { field, type Page, TRACE_SETTINGS } from '../../shell/page.js';
import type { Edits, View } from './work.js';

FormReviewElement.define();

export const page: Page<View, Edits> = {
  intro:
    'Sheets from a digital notepad are matched to their template, straightened and read. A field in doubt is flagged, and waits for you beside its ink.',
  inputs: [
    { name: 'sheets', label: 'Sheets', hint: 'DNT or other pen files', multiple: true },
    {
      name: 'templates',
      label: 'Templates',
      hint: 'JSON, with any background images',
      multiple: true,
      keepsEdits: true,
    },
  ],
  fileSettings: TRACE_SETTINGS.filter(({ name }) => name === 'stepsPerMm'),
  settings: [field(formsAnalysis.settings, 'minConfidence', 'Flag a field less sure than')],
  render({ sheets, index, trace, reading, template, images, pageIds }, bench) {
    const { reviews = {} } = bench.state.edits;
    const review = (changes: Edits['reviews'][number]): void =>
      bench.edit({ reviews: { ...reviews, [index]: { ...reviews[index], ...changes } } });
    const menuOf = (event: Event): HTMLSelectElement => event.target as HTMLSelectElement;
    const correct = ({ detail }: CustomEvent<Correction>): void =>
      review({ corrections: [...(reviews[index]?.corrections ?? []), detail] });
    return html`
      <div class="row">
        <select
          aria-label="Sheet"
          @change=${(event: Event) => bench.edit({ sheet: menuOf(event).selectedIndex })}
        >
          ${sheets.map((text, i) => html`<option .selected=${i === index}>${text}</option>`)}
        </select>
        <select
          aria-label="Template page"
          @change=${(event: Event) => review({ pageId: menuOf(event).value || undefined })}
        >
          ${['', ...pageIds].map((id) => html`<option value=${id} .selected=${id === (reviews[index]?.pageId ?? '')}>${id ? `read as page ${id}` : 'page by its ID'}</option>`)}
        </select>
      </div>
      ${
        reading.status === 'read'
          ? html`<ductus-form-review
              .trace=${trace}
              .reading=${reading}
              .template=${template}
              .images=${images}
              @ductus-correction=${correct}
            ></ductus-form-review>`
          : html`<p class="card">
              This sheet was set aside. ${reading.reason} Give its template, or choose its page
              above.
            </p>`
      }
    `;
  },
};
