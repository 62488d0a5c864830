import { DuctusError } from '@ductus/core';
import type { Protocol, Step } from '@ductus/kinematics/writing';
import type { Edits } from './view.js';

/** The steps of an analysis that do what was done in the replay. */
export function stepsFor({ pen, words }: Protocol, change: Edits['changes'][number]): Step[] {
  if ('code' in change) return [{ step: 'code', ...change }];
  const { word } = change;
  const eventAt = (timeMs: number): number =>
    pen.number[
      Math.max(
        0,
        pen.timeMs.findLastIndex((startMs) => startMs <= timeMs),
      )
    ];
  if (!words[word - 1]) throw new DuctusError('not-found', `There is no word ${word} any more.`);
  switch (change.action) {
    case 'label':
      return [{ step: 'editWord', word, label: change.label }];
    case 'start':
      return [{ step: 'editWord', word, first: eventAt(change.timeMs) }];
    case 'end':
      return [{ step: 'editWord', word, last: eventAt(change.timeMs) }];
    case 'split':
      return [
        { step: 'editWord', word, last: eventAt(change.timeMs) },
        { step: 'insertWord', after: word },
        { step: 'editWord', word: word + 1, last: words[word - 1].last },
      ];
    case 'join':
      return [
        { step: 'deleteWord', word: word + 1 },
        { step: 'editWord', word, last: words[word]?.last },
      ];
    case 'delete':
      return [{ step: 'deleteWord', word }];
  }
}
