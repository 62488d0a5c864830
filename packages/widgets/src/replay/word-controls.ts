import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { button, textBox } from '../controls.js';
import type { ReplayWord, WordEdit } from './data.js';

/** What can be done to one word. "Here" is the replay's time. */
export function wordControls(
  words: readonly ReplayWord[],
  index: number,
  timeMs: number,
  edit: (change: WordEdit) => void,
): TemplateResult {
  const [word, { label, startMs, endMs }] = [index + 1, words[index]];
  return html`${keyed(
      word,
      textBox(`Word ${word}`, label, (text) => edit({ word, action: 'label', label: text })),
    )}
    <span class="group">
      ${button('Starts here', () => edit({ word, action: 'start', timeMs }), { disabled: timeMs >= endMs })}
      ${button('Ends here', () => edit({ word, action: 'end', timeMs }), { disabled: timeMs <= startMs })}
      ${button('Split here', () => edit({ word, action: 'split', timeMs }), { disabled: timeMs <= startMs || timeMs >= endMs })}
      ${button('Join next', () => edit({ word, action: 'join' }), { disabled: word === words.length })}
      ${button('Delete word', () => edit({ word, action: 'delete' }))}
    </span>`;
}
