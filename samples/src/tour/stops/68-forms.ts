import { formTemplateToJson } from '@ductus/ink-forms';
import { filledForm, INSPECTION, INSPECTION_ANSWERS } from '../../forms.js';
import type { Stop } from '../stop.js';

const [front, back] = INSPECTION.pages;
const askew = { shiftMm: { x: 3, y: -4 }, angleDeg: 1.5, crossedOut: { inspector: 'SATO' } };

export const stop: Stop = {
  title: 'Read a handwritten form',
  explanation:
    'Sheets from a digital notepad are matched to their template, straightened, read and merged into one record. A field in doubt is flagged and shown with its ink.',
  files: () => ({
    'inspection.json': formTemplateToJson(INSPECTION),
    'inbox/BK01-001.DNT': { kind: 'pen', data: filledForm(front, INSPECTION_ANSWERS, askew) },
    'inbox/BK01-002.DNT': { kind: 'pen', data: filledForm(back, INSPECTION_ANSWERS, { seed: 2 }) },
  }),
  command: ['forms', 'inbox', '--templates', 'inspection.json'],
  truth:
    'job 04217 at HARBOUR, 12.5 bar and 2.75 hours, with the name SATO scribbled out for TANAKA.',
  expected: {
    records: [
      {
        values: { job: '04217', site: 'HARBOUR', pressure: 12.5, inspector: 'TANAKA', hours: 2.75 },
        flags: [{ field: 'inspector', code: 'crossed-out' }],
      },
    ],
  },
};
