import { z } from 'zod';
import type { BoardStroke } from '../log/log.js';
import type { WhiteboardOptions } from '../study/options.js';

const position = z.int().min(-10_000).max(10_000);
/** x, y and the time on the server's clock. */
const sample = z.tuple([position, position, z.int()]);

const INK = z.object({
  type: z.literal('ink'),
  /** Begins a line. */
  color: z.string().max(20).optional(),
  samples: z.array(sample).max(1000),
  /** Ends it. */
  liftMs: z.int().optional(),
});

const ACTION = z.discriminatedUnion('type', [
  INK,
  z.object({ type: z.literal('pointer'), x: position, y: position }),
  z.object({ type: z.literal('text'), text: z.string().max(10_000) }),
  z.object({ type: z.literal('send') }),
  z.object({ type: z.literal('ready'), control: z.boolean() }),
  z.object({ type: z.enum(['choose', 'play']), index: z.int().min(0) }),
]);

/** An action, numbered so that one which is sent again counts once. */
const DEED = z.object({
  type: z.literal('deed'),
  round: z.int(),
  item: z.int(),
  number: z.int(),
  atMs: z.int(),
  action: ACTION,
});

const FROM_SUBJECT = z.discriminatedUnion('type', [
  DEED,
  z.object({ type: z.literal('clock'), sentMs: z.number() }),
  // Everything that waited for a connection has been sent.
  z.object({ type: z.literal('here') }),
]);

export const FROM_EXPERIMENTER = z.object({ type: z.enum(['next', 'release', 'stop']) });

export type Ink = z.infer<typeof INK>;
export type Action = z.infer<typeof ACTION>;
export type Deed = z.infer<typeof DEED>;
export type FromSubject = z.infer<typeof FROM_SUBJECT>;

/** Checks a subject's messages, and joins the pieces of a line that came together, so that a server which lags has less to do. */
export function fromSubject(given: unknown[]): FromSubject[] {
  const messages: FromSubject[] = [];
  for (const each of given) {
    const [last, next] = [messages.at(-1), FROM_SUBJECT.parse(each)];
    const follows =
      last?.type === 'deed' &&
      next.type === 'deed' &&
      next.number === last.number + 1 &&
      next.item === last.item &&
      next.round === last.round;
    if (
      follows &&
      last.action.type === 'ink' &&
      next.action.type === 'ink' &&
      last.action.liftMs === undefined &&
      next.action.color === undefined
    ) {
      last.action.samples.push(...next.action.samples);
      last.action.liftMs = next.action.liftMs;
      last.number = next.number;
    } else messages.push(next);
  }
  return messages;
}

/** All that one subject is told of the task. */
export interface BoardView {
  /** `waiting` for a round, `ready` for both to press OK, `drawing`, or the round is `over`. */
  phase: 'waiting' | 'ready' | 'drawing' | 'over';
  /** From 1, or 0 before the first. */
  round: number;
  /** From 0. */
  item: number;
  items: number;
  options: WhiteboardOptions;
  role: 'drawer' | 'follower' | 'partner';
  canDraw: boolean;
  /** The colours that they may use, beginning with that at `firstColor`. */
  palette: string[];
  firstColor: number;
  /** The drawer's list; `words[item]` is to be drawn. */
  words: string[];
  /** How many pieces they can play. */
  tunes: number;
  choices: { label: string; enabled: boolean }[];
  /** Whether they have pressed OK, or have answered. */
  hasActed: boolean;
  /** The experimenter must let them go on. */
  isHalfWay: boolean;
  /** The partner is not connected, and the clock stands still. */
  isPaused: boolean;
  remainingMs?: number;
  /** Feedback on the last item, or what comes next. */
  notice: string;
}

/** What is on one subject's board. */
export interface SheetState {
  strokes: BoardStroke[];
  /** The index of the line that each is drawing, or -1. */
  open: { local: number; remote: number };
  texts: { local: string; remote: string };
}

export type ToSubject =
  | { type: 'state'; view: BoardView; sheet: SheetState; taken: number; nowMs: number }
  | { type: 'taken'; taken: number }
  | { type: 'clock'; sentMs: number; nowMs: number }
  | Extract<Action, { type: 'ink' | 'pointer' | 'text' }>;

/** How far one pair has come. */
export interface PairProgress {
  subjects: [number, number];
  group: number;
  phase: BoardView['phase'] | 'half-way' | 'paused';
  /** Items that are finished, of `items`. */
  done: number;
  items: number;
  correct: number;
  /** Lines that both have drawn in this round. */
  lines: number;
  /** Lines that came after their item had ended or past its size limit, and are in the journal only. */
  unlogged: number;
}

/** How far a study has come. */
export interface StudyProgress {
  /** From 1, or 0 before the first. */
  round: number;
  rounds: number;
  isRunning: boolean;
  /** For each subject. */
  connected: boolean[];
  pairs: PairProgress[];
  /** The last failure, such as a full disk. */
  fault?: string;
}
