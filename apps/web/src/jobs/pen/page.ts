import { penAnalysis } from '@ductus/analyses/pen';
import { ReplayElement, type TimeSpan } from '@ductus/widgets';
import { html } from 'lit';
import { field, type Page, PEN_FILES, TRACE_SETTINGS } from '../../shell/page.js';
import { pad } from './pad.js';
import type { Edits, View } from './work.js';

ReplayElement.define();

export const page: Page<View, Edits> = {
  intro:
    'Practised writing is made of quick up and down strokes, each with one peak of velocity. Replay a recording beside its curves, and select a stretch to measure it alone.',
  inputs: [{ name: 'pen', label: 'Pen recording', hint: PEN_FILES }],
  fileSettings: TRACE_SETTINGS,
  settings: [
    field(penAnalysis.settings, 'filter', 'Smoothing'),
    field(penAnalysis.settings, 'minHeight', 'Least height of a stroke'),
  ],
  render: ({ trace, curves, events }, bench) => html`
    ${pad(bench)}
    <ductus-replay
      tools="select"
      .pen=${trace}
      .curves=${curves}
      .events=${events}
      .selection=${bench.state.edits.selection}
      @ductus-select=${({ detail }: CustomEvent<TimeSpan | null>) => bench.edit({ selection: detail })}
    ></ductus-replay>
  `,
};
