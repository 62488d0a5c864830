import type { GazeTrace, PenTrace } from '@ductus/core';
import type { Area } from '@ductus/kinematics/gaze';
import type {
  ReplayElement,
  ReplayEvent,
  ReplayWord,
  WidgetEvents,
  WordEdit,
} from '@ductus/widgets';
import type { Job } from '../../worker/work.js';
import { gazeAlone } from './gaze.js';
import { writing } from './writing.js';

export interface View {
  pen?: PenTrace;
  gaze?: GazeTrace;
  curves: ReplayElement['curves'];
  events: ReplayEvent[];
  words: ReplayWord[];
}

export interface Edits {
  areas: Area[];
  /** In the order made. */
  changes: (WordEdit | WidgetEvents['ductus-code']['detail'])[];
}

export const job: Job<View, Edits> = async (work) => {
  const [[pen], [gaze]] = [work.given('pen'), work.given('gaze')];
  if (pen)
    return writing(work, await work.read(pen, 'pen'), gaze && (await work.read(gaze, 'gaze')));
  if (gaze) return gazeAlone(work, await work.read(gaze, 'gaze'));
  const { writingSession } = await import('@ductus/samples/writing');
  return writing(
    work,
    await work.load('pen', 'pen', ['P01.tab', async () => writingSession().pen]),
    await work.load('gaze', 'gaze', ['P01.eye', async () => writingSession().gaze]),
  );
};
