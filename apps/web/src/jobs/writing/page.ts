import { gazeAnalysis } from '@ductus/analyses/gaze';
import { writingAnalysis } from '@ductus/analyses/writing';
import type { Area } from '@ductus/kinematics/gaze';
import { ReplayElement } from '@ductus/widgets';
import { html } from 'lit';
import { field, type Page, PEN_FILES, TRACE_SETTINGS } from '../../shell/page.js';
import type { Edits, View } from './view.js';

ReplayElement.define();

export const page: Page<View, Edits> = {
  intro:
    'Writers pause to plan and to reread. Step through pauses and fixations, code them, draw areas of interest and correct the words. Give a pen recording, a gaze recording, or both.',
  inputs: [
    { name: 'pen', label: 'Pen recording', hint: PEN_FILES },
    { name: 'gaze', label: 'Gaze recording', hint: 'EYE, EyeLink, SMI, Tobii or CSV' },
  ],
  fileSettings: TRACE_SETTINGS,
  settings: [
    field(writingAnalysis.settings, 'pauseMs', 'Shortest pause, ms', { value: 200 }),
    { name: 'radius', label: 'With a pen: fixation radius, in its unit', value: 2, ofSample: true },
    field(gazeAnalysis.settings, 'unitsPerDegree', 'Gaze alone: its units to a degree'),
  ],
  render({ pen, gaze, curves, events, words }, bench) {
    const { areas = [], changes = [] } = bench.state.edits;
    const change = ({ detail }: CustomEvent<Edits['changes'][number]>): void =>
      bench.edit({ changes: [...changes, detail] });
    return html`
      <ductus-replay
        tools=${pen ? 'select code area word' : 'area'}
        .pen=${pen}
        .gaze=${gaze}
        .curves=${curves}
        .events=${events}
        .words=${words}
        .areas=${areas}
        @ductus-code=${change}
        @ductus-word=${change}
        @ductus-areas=${({ detail }: CustomEvent<Area[]>) => bench.edit({ areas: detail })}
      ></ductus-replay>
      <p ?hidden=${changes.length === 0}>
        <button @click=${() => bench.edit({ changes: changes.slice(0, -1) })}>
          Undo the last code or word
        </button>
      </p>
    `;
  },
};
