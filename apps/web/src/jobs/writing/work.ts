import type { Job } from '../../worker/work.js';
import { gazeAlone } from './gaze.js';
import type { Edits, View } from './view.js';
import { writing } from './writing.js';

export const job: Job<View, Edits> = async (work) => {
  const [pen] = await work.given('pen');
  const [gaze] = await work.given('gaze');
  if (pen) return writing(work, pen, gaze);
  if (gaze) return gazeAlone(work, gaze);
  const { writingSession } = await import('@ductus/samples/writing');
  return writing(
    work,
    await work.file('pen', ['P01.tab', () => writingSession().pen]),
    await work.file('gaze', ['P01.eye', () => writingSession().gaze]),
  );
};
