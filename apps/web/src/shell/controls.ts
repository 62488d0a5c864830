import { html, nothing, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import type { Input, Setting } from './page.js';
import { filing, type Session } from './session.js';

export const inputsOf = ({ page, wanted }: Session): Input[] =>
  page.inputs.filter(({ when }) => when?.(wanted.settings) ?? true);

export function takeDrop(session: Session, input: Input, event: DragEvent): void {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  event.stopPropagation();
  session.give(input, [...event.dataTransfer.files]);
}

function dropZone(session: Session, input: Input): TemplateResult {
  const names = session.wanted.files[input.name]?.map(({ file }) => file.name) ?? [];
  const pick = (event: Event): void => {
    const picker = event.target as HTMLInputElement;
    session.give(input, [...(picker.files ?? [])]);
    picker.value = '';
  };
  const chosen = names.length > 2 ? `${names[0]} and ${names.length - 1} more` : names.join(', ');
  return html`<label class="drop" @drop=${(event: DragEvent) => takeDrop(session, input, event)}>
    ${input.label}<small>${chosen || `Drop or choose: ${input.hint}`}</small>
    <input type="file" name=${input.name} ?multiple=${input.multiple} @change=${pick} />
  </label>`;
}

function removers(session: Session, input: Input): TemplateResult | typeof nothing {
  const files = session.wanted.files[input.name] ?? [];
  if (files.length < 2) return nothing;
  const buttons = files.map(
    ({ id, file }) =>
      html`<button @click=${() => session.remove(input, id)}>Remove ${file.name}</button>`,
  );
  return html`<details>
    <summary>Remove one of ${files.length} files</summary>
    <div class="stack">${buttons}</div>
  </details>`;
}

function control(session: Session, setting: Setting): TemplateResult | typeof nothing {
  const { name, label, choices, type, blank } = setting;
  if (setting.when?.(session.wanted.settings) === false) return nothing;
  const value = session.wanted.settings[name];
  const change = (event: Event): void => {
    const box = event.target as HTMLInputElement;
    if (!box.reportValidity()) return;
    const number = box.value === '' ? undefined : Number(box.value);
    const before = session.wanted;
    session.set(
      setting,
      box.type === 'checkbox' ? box.checked : box.type === 'number' ? number : box.value,
    );
    if (session.wanted === before)
      Object.assign(box, box.type === 'checkbox' ? { checked: value } : { value: value ?? '' });
  };
  if (typeof value === 'boolean')
    return html`<label class="row"
      ><input type="checkbox" name=${name} .checked=${value} @change=${change} />${label}</label
    >`;
  const text = String(value ?? '');
  let box = html`<input
    type=${type ?? 'number'}
    step=${ifDefined(type ? undefined : 'any')}
    name=${name}
    placeholder=${ifDefined(blank)}
    .value=${text}
    @change=${change}
  />`;
  if (type === 'lines')
    box = html`<textarea
      name=${name}
      rows="9"
      spellcheck="false"
      .value=${text}
      @change=${change}
    ></textarea>`;
  if (choices) {
    // Keys that are numbers would otherwise come before the blank choice.
    const options = Object.entries(choices)
      .sort(([a], [b]) => Number(b === '') - Number(a === ''))
      .map(
        ([key, words]) => html`<option value=${key} .selected=${key === text}>${words}</option>`,
      );
    box = html`<select name=${name} @change=${change}>
      ${options}
    </select>`;
  }
  return html`<label class="field">${label}${box}</label>`;
}

const FILING_LABELS = { case: 'Case number', exhibit: 'Exhibit number', examiner: 'Examiner' };

function filingField(name: keyof typeof FILING_LABELS): TemplateResult {
  const change = (event: Event): void =>
    void (filing[name] = (event.target as HTMLInputElement).value || undefined);
  return html`<label class="field"
    >${FILING_LABELS[name]}<input
      type="text"
      name=${name}
      .value=${filing[name] ?? ''}
      @change=${change}
  /></label>`;
}

/** Files, settings and exports. */
export function controls(session: Session): TemplateResult {
  const { page, shown, wanted } = session;
  const saves = {
    'table.csv': 'Table',
    'picture.svg': 'Picture',
    'report.html': 'Report',
    'provenance.json': 'Provenance',
    ...Object.fromEntries(
      shown?.result.extras.filter((name) => name !== 'picture.svg').map((name) => [name, name]) ??
        [],
    ),
  };
  const isChanged = Object.keys(wanted.files).length > 0 || !shown;
  return html`<div class="stack controls">
    <section class="card stack">
      <h2>Your files</h2>
      ${inputsOf(session).map((input) => [dropZone(session, input), removers(session, input)])}
      ${isChanged ? html`<button @click=${() => session.reset()}>${page.isReady ? 'Start again' : 'Back to the sample'}</button>` : html`<small>A synthetic sample is shown.</small>`}
      ${
        page.fileSettings
          ? html`<details>
              <summary>File settings</summary>
              <div class="stack">${page.fileSettings.map((one) => control(session, one))}</div>
            </details>`
          : nothing
      }
    </section>
    <section class="card stack" ?hidden=${page.settings.every(({ type }) => type === 'lines')}>
      <h2>Settings</h2>
      ${page.settings.map((one) => (one.type === 'lines' ? nothing : control(session, one)))}
    </section>
    <section class="card stack">
      <h2>Save</h2>
      <details>
        <summary>For the report</summary>
        <div class="stack">${(['case', 'exhibit', 'examiner'] as const).map(filingField)}</div>
      </details>
      <div class="row">
        ${Object.entries(saves).map(([name, text]) => html`<button ?disabled=${!shown} @click=${() => session.export(name)}>${text}</button>`)}
      </div>
    </section>
  </div>`;
}

/** Settings of many lines, which need the page's whole width. */
export function editors(session: Session): TemplateResult[] {
  const { page, wanted } = session;
  const shown = page.settings.filter(
    ({ type, when }) => type === 'lines' && (when?.(wanted.settings) ?? true),
  );
  return shown.map((one) => html`<div class="card">${control(session, one)}</div>`);
}
