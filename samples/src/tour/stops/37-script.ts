import type { Stop } from '../stop.js';

const SCRIPT = `AddToList(river)
AddToList(garden)
AddToList(window)
:Word
  Beep
  DisplayMsg(%L%,1500,-1,-1,TRUE)
  OpenRec(_%L%,FALSE)
  WriteUntilKeypress(TRUE)
  CloseRec
LoopIfLabelIsBelow(Word,%LCount%,FALSE)
`;

export const stop: Stop = {
  title: 'Will this experiment run?',
  explanation:
    'An Eye and Pen script shows words and records the pen. A dry run plays it on a virtual clock with a simulated participant, so its order and timing can be seen before anyone sits down.',
  files: () => ({ 'synthetic-copying.txt': SCRIPT }),
  command: ['script', 'run', 'synthetic-copying.txt', '--dry'],
  truth: 'Three words, each shown for 1.5 s and then copied into a recording of its own.',
  expected: { ended: 'finished', recordings: 3 },
};
