import { messageOf } from '@ductus/core';
import { button, canvasOf, element, PANEL, ROW, select, table } from '../../dom/elements.js';
import { player } from '../../dom/player.js';
import { type BoardLog, strokesIn } from '../log/log.js';
import type { Mark } from '../log/marks.js';
import { paintBoard } from './paint.js';
import { timeLine } from './time-line.js';

/** Options of {@link mountPlayback}. */
export interface PlaybackOptions {
  marks?: readonly Mark[];
  /** Called with all marks after each change, to save them. A failure is shown. */
  onMarks?(marks: Mark[]): unknown;
}

const WHO = ['both', 'local', 'remote'];

function markForm(add: (mark: Omit<Mark, 'timeMs'>) => void): HTMLElement {
  const [name, description, type] = ['Name', 'Description', 'Type'].map((label) =>
    element('input', { ariaLabel: label, placeholder: label, size: 12, css: 'font:inherit' }),
  );
  const color = element('input', { type: 'color', value: '#d55e00', ariaLabel: 'Colour' });
  const who = select('Mark for', WHO, 'both', () => undefined);
  const submit = (): void => {
    add({
      name: name.value,
      description: description.value,
      type: type.value,
      color: color.value,
      who: who.value as Mark['who'],
    });
    name.value = description.value = '';
  };
  return element(
    'div',
    { css: ROW },
    name,
    description,
    type,
    color,
    who,
    button('Add mark', submit),
  );
}

/** What each had typed by some time, in a log of the text editor. */
function textsAt(log: BoardLog, timeMs: number): string[] {
  return [true, false].map((isLocal) => {
    const last = log.events.findLast(
      ({ origin, text, startMs }) =>
        (origin === 'local') === isLocal &&
        /^text( |$)/.test(text) &&
        startMs <= log.startMs + timeMs,
    );
    return new URLSearchParams(`text=${last?.text.slice('text '.length) ?? ''}`).get('text') ?? '';
  });
}

/**
 * Plays a log in an element, with both subjects' time lines and marks. It needs no server.
 *
 * @example
 * mountPlayback(document.body, parsePigeonLog(text), { onMarks: (marks) => save(writeMarks(marks)) });
 */
export function mountPlayback(
  container: HTMLElement,
  log: BoardLog,
  options: PlaybackOptions = {},
): { seek(timeMs: number): void; close(): void } {
  const board = canvasOf(log.options.editorWidth, log.options.editorHeight);
  board.canvas.style.cssText = 'display:block;max-width:100%;outline:1px solid #ccc';
  const view = {
    zoom: 0,
    isSwapped: false,
    who: 'both' as Mark['who'],
    marks: [...(options.marks ?? [])],
  };
  const [list, alert, typed] = [
    element('div'),
    element('p', { role: 'alert', css: 'color:#a00' }),
    element('div', { css: 'white-space:pre-wrap' }),
  ];
  const isText = log.options.editorType === 'textEditor';
  const line = timeLine(log, (timeMs) => clock.seek(timeMs));
  const clock = player(log.endMs - log.startMs, (timeMs) => {
    if (isText) typed.replaceChildren(table(['local', 'remote'], [textsAt(log, timeMs)]));
    else paintBoard(board, strokesIn(log, { timeMs, who: view.who }), log.options);
    line.paint({ ...view, timeMs });
  });

  function change(changes: Partial<typeof view>): void {
    Object.assign(view, changes);
    const rows = view.marks.map((mark) => [
      button(`${mark.timeMs} ms`, () => clock.seek(mark.timeMs)),
      ...[mark.name, mark.description, mark.type, mark.who],
      button('Delete', () => keep(view.marks.filter((other) => other !== mark))),
    ]);
    list.replaceChildren(
      rows.length > 0 ? table(['Time', 'Name', 'Description', 'Type', 'For', ''], rows) : '',
    );
    clock.seek(clock.timeMs);
  }

  let saving: Promise<unknown> = Promise.resolve();
  function keep(marks: Mark[]): void {
    change({ marks });
    saving = saving
      .then(() => options.onMarks?.(marks))
      .then(
        () => (alert.textContent = ''),
        (thrown: unknown) => (alert.textContent = `The marks were not saved: ${messageOf(thrown)}`),
      );
  }

  function jump(direction: 1 | -1): void {
    const [nearest] = view.marks
      .filter(
        ({ who, timeMs }) =>
          direction * (timeMs - clock.timeMs) > 0 &&
          (who === view.who || [who, view.who].includes('both')),
      )
      .sort((a, b) => direction * (a.timeMs - b.timeMs));
    if (nearest) clock.seek(nearest.timeMs);
  }

  const zoom = element('input', {
    type: 'range',
    value: '0',
    oninput: () => change({ zoom: zoom.valueAsNumber / 100 }),
  });
  const tools = [
    select('Show', WHO, 'both', (who) => change({ who: who as Mark['who'] })),
    element('label', { css: 'display:flex;gap:6px' }, 'Zoom', zoom),
    button('Swap time lines', () => change({ isSwapped: !view.isSwapped })),
    button('Previous mark', () => jump(-1)),
    button('Next mark', () => jump(1)),
  ];
  const form = markForm((mark) =>
    keep([...view.marks, { timeMs: Math.round(clock.timeMs), ...mark }]),
  );
  const parts = [
    clock.controls,
    line.canvas,
    element('div', { css: ROW }, ...tools),
    isText ? typed : board.canvas,
    form,
    alert,
    list,
  ];
  const frame = element('div', { css: `${PANEL}max-width:800px;margin:auto` }, ...parts);
  container.append(frame);
  change({});
  return { seek: clock.seek, close: () => frame.remove() };
}
