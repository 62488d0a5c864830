import { fittsAnalysis } from '@ductus/analyses/fitts';
import { ReplayElement } from '@ductus/widgets';
import { html } from 'lit';
import { field, type Page, PEN_FILES, TRACE_SETTINGS } from '../../shell/page.js';
import { pad } from '../pen/pad.js';
import type { Edits } from '../pen/work.js';
import type { View } from './work.js';

ReplayElement.define();

export const page: Page<View, Edits> = {
  intro:
    'Standard drawing tasks show tremor, drift and the speed of aiming. Give a recording, or draw a spiral on the pad.',
  inputs: [
    { name: 'pen', label: 'Pen recording', hint: PEN_FILES, when: ({ test }) => test !== 'fitts' },
    {
      name: 'trials',
      label: 'Table of trials',
      hint: 'amplitude, width and time',
      when: ({ test }) => test === 'fitts',
    },
  ],
  fileSettings: TRACE_SETTINGS,
  settings: [
    {
      name: 'test',
      label: 'Test',
      value: 'spiral',
      choices: {
        spiral: 'Spiral',
        tremor: 'Tremor',
        autokinetic: 'Autokinetic light',
        aim: 'Aimed movement',
        fitts: 'Fitts’s law',
      },
    },
    field(fittsAnalysis.settings, 'form', 'Index of difficulty', {
      when: ({ test }) => test === 'fitts',
    }),
  ],
  showsFigures: true,
  render: ({ trace, curves }, bench) =>
    trace
      ? html`${pad(bench)}<ductus-replay tools="" .pen=${trace} .curves=${curves}></ductus-replay>`
      : html``,
};
