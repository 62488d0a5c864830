import { contains, messageOf, type PenTrace, type Point, type Raster } from '@ductus/core';
import {
  applyCorrections,
  type FormField,
  fieldBox,
  type FieldReading,
  type FormTemplate,
  inkStrokes,
  placeStrokes,
  type ReadPage,
  type TemplatePage,
  valueFromText,
  valueToText,
} from '@ductus/ink-forms';
import {
  css,
  type CSSResultGroup,
  html,
  nothing,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { button, zoomButtons } from '../controls.js';
import { Stage } from '../stage/stage.js';
import { STYLES } from '../styles.js';
import { reactive, Widget } from '../widget.js';
import { around, paperOf, SheetDrawing } from './sheet.js';

/** How much of the page shows around the field in hand. */
const CONTEXT_MM = 14;

function suggestionsFor(field: FormField, { alternatives }: FieldReading): string[] {
  if (field.type === 'choice') return field.options.map(({ value }) => value);
  if (field.type === 'tick' || field.type === 'drawing') return ['yes', 'no'];
  return ('words' in field && field.words) || alternatives;
}

/**
 * `<ductus-form-review>`: a sheet's ink beside its reading. Enter takes a field's text and goes to the
 * next flagged one. It fires `ductus-correction`.
 */
export class FormReviewElement extends Widget {
  static override readonly tag = 'ductus-form-review';
  static override properties = reactive('trace reading template images', 'focused fault');
  /** The shared styles, and those of the list of fields. */
  static override styles: CSSResultGroup = [
    STYLES,
    css`
      canvas {
        height: var(--ductus-height, min(540px, 65vh));
      }
      ul {
        margin: 0;
        padding: 4px 0;
        list-style: none;
        max-height: var(--ductus-height, min(540px, 65vh));
        overflow-y: auto;
        border-top: 1px solid var(--line);
      }
      li {
        padding: 4px 10px;
        border-left: 3px solid transparent;
      }
      li.flagged {
        border-color: var(--warn);
      }
      li label {
        display: grid;
        grid-template-columns: minmax(5em, 2fr) 3fr;
      }
      li input {
        min-width: 0;
      }
      li p {
        margin: 2px 0 0;
        font-size: 0.8125rem;
      }
    `,
  ];

  declare trace?: PenTrace;
  /** From `readForm`. Corrections are applied to it as they are made. */
  declare reading?: ReadPage;
  declare template?: FormTemplate;
  /** The template's background images, by file name. */
  declare images?: Record<string, Raster>;
  declare private focused?: string;
  declare private fault?: { field: string; message: string };

  #strokes: Point[][] = [];
  readonly #drawing = new SheetDrawing();
  readonly #stage: Stage = new Stage({
    name: 'Sheet',
    bounds: () => this.#page && paperOf(this.#page),
    draw: (paint) => {
      const [page, { reading, images, focused }] = [this.#page, this];
      if (page && reading)
        this.#drawing.draw(paint, this.#stage, {
          page,
          reading,
          images,
          focused,
          strokes: this.#strokes,
        });
    },
    tap: (point) =>
      this.#goTo(
        this.#page?.fields.find((field) => contains(around(fieldBox(field), 1), point))?.name,
      ),
  });

  get #page(): TemplatePage | undefined {
    return this.template?.pages.find(({ id }) => id === this.reading?.pageId);
  }

  #goTo(name?: string): void {
    const input = [...this.renderRoot.querySelectorAll('input')].find((one) => one.name === name);
    input?.focus();
    input?.select();
  }

  /** Puts the cursor in the next flagged field, and says whether there is one. */
  nextFlagged(): boolean {
    const fields = this.reading?.fields ?? [];
    const after = fields.findIndex(({ name }) => name === this.focused) + 1;
    const next = [...fields.slice(after), ...fields.slice(0, after)].find(
      ({ flags }) => flags.length > 0,
    );
    this.#goTo(next?.name);
    return next !== undefined;
  }

  /** Takes what was typed, unless it fails the field's checks. Unchanged text confirms a flagged reading. */
  #commit(field: FormField, text: string): boolean {
    const { reading } = this;
    const read = reading?.fields.find(({ name }) => name === field.name);
    if (!reading || !read) return false;
    try {
      const isSettled = text === valueToText(read.value) && read.flags.length === 0;
      const correction = isSettled
        ? undefined
        : {
            pageId: reading.pageId,
            field: field.name,
            value: valueFromText(field, text),
            at: new Date().toISOString(),
          };
      this.fault = undefined;
      if (!correction) return true;
      this.reading = applyCorrections(reading, [correction]);
      this.emit('ductus-correction', correction);
      return true;
    } catch (thrown) {
      this.fault = { field: field.name, message: messageOf(thrown) };
      return false;
    }
  }

  protected override willUpdate(changed: PropertyValues): void {
    const [page, { trace, reading }] = [this.#page, this];
    if (['trace', 'reading', 'template'].some((name) => changed.has(name)))
      this.#strokes =
        page && trace && reading ? placeStrokes(inkStrokes(trace), page, reading.placement) : [];
    if (changed.has('trace') || changed.has('template')) {
      Object.assign(this, { focused: undefined, fault: undefined });
      this.#stage.fit();
    }
  }

  protected override updated(): void {
    this.#stage.redraw();
  }

  #row(field: FormField, read: FieldReading, index: number): TemplateResult {
    const fault = this.fault?.field === field.name ? this.fault.message : '';
    const remark = fault || read.flags.map(({ message }) => message).join(' ');
    const focus = (): void => {
      this.focused = field.name;
      this.#stage.fit(around(fieldBox(field), CONTEXT_MM));
    };
    const key = (event: KeyboardEvent): void => {
      const input = event.target as HTMLInputElement;
      // While Japanese is being composed, Enter belongs to the input method.
      if (event.isComposing) return;
      if (event.key === 'Enter' && this.#commit(field, input.value)) this.nextFlagged();
      if (event.key === 'Escape') [input.value, this.fault] = [valueToText(read.value), undefined];
    };
    return html`<li class=${remark ? 'flagged' : ''}>
      <label
        >${field.label ?? field.name}
        <input
          name=${field.name}
          list="list-${index}"
          autocomplete="off"
          aria-describedby="remark-${index}"
          aria-invalid=${fault !== ''}
          .value=${valueToText(read.value)}
          @focus=${focus}
          @keydown=${key}
          @change=${(event: Event) => this.#commit(field, (event.target as HTMLInputElement).value)}
        />
      </label>
      <datalist id="list-${index}">
        ${suggestionsFor(field, read).map((text) => html`<option value=${text}></option>`)}
      </datalist>
      <p id="remark-${index}" class=${remark ? 'warn' : 'hint'} aria-live="polite">
        ${remark || (read.correction ? `Checked. It was read as “${read.text}”.` : '')}
      </p>
    </li>`;
  }

  protected override render(): TemplateResult {
    const reads = this.reading?.fields ?? [];
    const rows = this.#page?.fields.map((field, i) => {
      const read = reads.find(({ name }) => name === field.name);
      return read ? this.#row(field, read, i) : nothing;
    });
    const flagged = reads.filter(({ flags }) => flags.length > 0).length;
    return html`
      <div class="bar">
        ${button('Next flagged', () => this.nextFlagged(), { disabled: flagged === 0 })}
        <span role="status" class=${flagged ? 'warn' : 'hint'}
          >${flagged ? `Fields to check: ${flagged}` : 'Nothing left to check'}</span
        >
        ${zoomButtons(this.#stage)}
      </div>
      <div class="panes">
        <div>${this.#stage.canvas}</div>
        <ul>
          ${keyed(this.trace, rows)}
        </ul>
      </div>
      <p class="note">
        Enter takes a field, as it stands or as you typed it, and goes to the next flagged one.
        Escape puts it back.
      </p>
    `;
  }
}
