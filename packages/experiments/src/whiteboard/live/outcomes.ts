import type { Table } from '@ductus/core';
import type { Pairing } from '../study/plan.js';
import { ALREADY_USED } from '../study/pictionary.js';
import type { Trial } from '../study/trial.js';

/** The id of the button that a subject pressed, and how long into the item. */
export type Answer = { id: string; afterMs: number } | undefined;

export interface Outcome {
  trial: Trial;
  answers: Answer[];
  result: 'correct' | 'wrong' | 'already-used' | 'done' | 'timeout' | 'stopped';
  durationMs: number;
  pausedMs: number;
}

export const FEEDBACK: Partial<Record<Outcome['result'], string>> = {
  correct: 'Correct.',
  wrong: 'Wrong.',
  'already-used': 'Marked as already used.',
  timeout: 'Time is up.',
  done: 'The task is complete.',
};

/** How an item stands, or `undefined` while an answer is missing. */
export function resultOf({ parts }: Trial, answers: Answer[]): Outcome['result'] | undefined {
  const asked = parts.flatMap((part, side) =>
    part.choices.length > 0 ? [{ right: part.right, given: answers[side]?.id }] : [],
  );
  if (asked.length === 0 || asked.some(({ given }) => given === undefined)) return undefined;
  if (asked.every(({ right }) => right === undefined)) return 'done';
  if (asked.some(({ given }) => given === ALREADY_USED.id)) return 'already-used';
  return asked.every(({ right, given }) => right === given) ? 'correct' : 'wrong';
}

const DATA_VERSION = 1;
const PER_SUBJECT = ['subject', 'role', 'tunes', 'target', 'answer', 'answerMs'];

/** The task's DATA file: one row for each item. */
export function dataTable(
  outcomes: Outcome[],
  place: Pairing & { round: number; firstItem: number },
): Table {
  return {
    columns: [
      'version',
      'round',
      'item',
      'group',
      'result',
      'durationMs',
      'pausedMs',
      ...[1, 2].flatMap((number) => PER_SUBJECT.map((name) => name + number)),
    ],
    rows: outcomes.map(({ trial, answers, result, durationMs, pausedMs }, item) => [
      ...[
        DATA_VERSION,
        place.round,
        place.firstItem + item,
        place.group,
        result,
        durationMs,
        pausedMs,
      ],
      ...trial.parts.flatMap(({ role, tunes, right }, side) => [
        place.subjects[side],
        role,
        tunes.join(' '),
        right ?? null,
        answers[side]?.id ?? null,
        answers[side]?.afterMs ?? null,
      ]),
    ]),
  };
}
