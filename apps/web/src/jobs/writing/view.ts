import type { GazeTrace, PenTrace } from '@ductus/core';
import type { Area } from '@ductus/kinematics/gaze';
import type {
  ReplayElement,
  ReplayEvent,
  ReplayWord,
  WidgetEvents,
  WordEdit,
} from '@ductus/widgets';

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
