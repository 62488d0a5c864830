import { html, type TemplateResult } from 'lit';
import { button } from './controls.js';

/** The earlier and later states of something that a person edits. */
export class Undo<State> {
  #past: State[] = [];
  #future: State[] = [];
  readonly #get: () => State;
  readonly #set: (state: State) => void;

  constructor(get: () => State, set: (state: State) => void) {
    this.#get = get;
    this.#set = set;
  }

  /** Call before a change. */
  remember(state: State = this.#get()): void {
    this.#past.push(state);
    this.#future = [];
  }

  change(state: State): void {
    this.remember();
    this.#set(state);
  }

  forget(): void {
    [this.#past, this.#future] = [[], []];
  }

  #move(from: State[], to: State[]): void {
    if (from.length === 0) return;
    to.push(this.#get());
    this.#set(from.splice(-1)[0]);
  }

  /** Takes Ctrl+Z, and Ctrl+Y or Ctrl+Shift+Z. */
  key(event: KeyboardEvent): boolean {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return false;
    if (key === 'y' || event.shiftKey) this.#move(this.#future, this.#past);
    else this.#move(this.#past, this.#future);
    return true;
  }

  buttons(): TemplateResult {
    return html`<span class="group">
      ${button('Undo', () => this.#move(this.#past, this.#future), { disabled: this.#past.length === 0 })}
      ${button('Redo', () => this.#move(this.#future, this.#past), { disabled: this.#future.length === 0 })}
    </span>`;
  }
}
