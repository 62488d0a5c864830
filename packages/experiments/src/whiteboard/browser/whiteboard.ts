import { messageOf } from '@ductus/core';
import { button, element, PANEL, ROW } from '../../dom/elements.js';
import { BoardClient } from '../live/client.js';
import type { BoardView } from '../live/messages.js';
import { paintOf } from '../study/colors.js';
import { drawEditor, type Editor, textEditor } from './editors.js';
import { tunePlayer } from './tunes.js';

const CHIP = 'padding:4px 10px;background:#fff;border-radius:4px;';
const ROLES = { drawer: 'You draw.', follower: 'You choose.', partner: '' };
const CONNECTIONS = {
  open: '',
  lost: 'The connection is lost. What you draw is kept.',
  replaced: 'This link was opened elsewhere.',
};

function taskBar(view: BoardView, client: BoardClient): Node[] {
  const words = view.words.map((word, i) => {
    const css =
      i === view.item
        ? 'background:#ffe066;font-weight:bold'
        : `color:${i < view.item ? '#aaa' : '#111'}`;
    return element(
      'span',
      { css: CHIP + css, ariaCurrent: String(i === view.item) },
      `${i + 1}. ${word}`,
    );
  });
  return [
    ...words,
    // The second click of a double click would answer the next item.
    ...view.choices.map(({ label, enabled }, i) =>
      button(label, (event) => event.detail < 2 && client.choose(i), !enabled),
    ),
  ];
}

function dialog(view: BoardView, client: BoardClient): Node[] {
  const lines: (Node | string)[] = [view.notice];
  if (view.phase === 'ready' && view.hasActed) lines.push('Waiting for your partner.');
  else if (view.phase === 'ready') {
    const prompt = view.isHalfWay
      ? 'You are half-way. Please call the experimenter.'
      : `${view.item ? '' : ROLES[view.role]} Press OK when you are ready.`;
    lines.push(
      prompt,
      button('OK', (event) => client.ready(event.ctrlKey || event.metaKey)),
    );
  }
  return lines.map((line) => element('p', {}, line));
}

function timeLeft(remainingMs: number | undefined): string {
  const seconds = Math.ceil((remainingMs ?? 0) / 1000);
  return remainingMs === undefined
    ? ''
    : `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')} left`;
}

/**
 * Shows a subject's task bar, palette and board in an element, connected to the server of their link.
 *
 * @example
 * const board = mountWhiteboard(document.body, location.href);
 */
export function mountWhiteboard(container: HTMLElement, link: string): { close(): void } {
  const [task, tools] = [
    element('div', { css: `${ROW}min-height:32px` }),
    element('div', { css: `${ROW}min-height:32px` }),
  ];
  const status = element(
    'div',
    { role: 'status', css: 'padding:4px 8px;background:#eee' },
    'Connecting.',
  );
  const cover = element('div', {
    role: 'dialog',
    css: 'position:absolute;inset:0;padding-top:15%;text-align:center;font-size:20px;background:#fff',
  });
  const stage = element('div', { css: 'position:relative' });
  const frame = element(
    'div',
    { css: `${PANEL}margin:auto;padding:6px;user-select:none` },
    status,
    task,
    stage,
    tools,
  );
  let editor: Editor | undefined;
  let [request, fault] = [0, ''];
  const onFault = (thrown: unknown): void =>
    void (fault = `Please call the experimenter: ${messageOf(thrown)}`);

  function showStatus(): void {
    const { view } = client;
    if (!view) return;
    const place =
      view.phase === 'drawing'
        ? `Round ${view.round}, item ${view.item + 1} of ${view.items}.`
        : '';
    const partner =
      view.phase === 'drawing' && (view.isPaused || view.hasActed)
        ? 'Waiting for your partner.'
        : '';
    const text =
      [
        place,
        timeLeft(client.remainingMs),
        (client.view?.phase === 'over' ? '' : CONNECTIONS[client.connection]) || partner,
        fault,
      ]
        .join(' ')
        .trim() || '\u00a0';
    if (status.textContent !== text) status.textContent = text;
  }

  function paint(): void {
    request ||= requestAnimationFrame(() => {
      request = 0;
      if (client.view) editor?.paint(client.view);
    });
  }

  function show(): void {
    const { view } = client;
    if (!view) return;
    const { options } = view;
    if (!editor) {
      editor =
        options.editorType === 'textEditor'
          ? textEditor(client, options)
          : drawEditor(client, options, show, onFault);
      stage.append(editor.area, cover);
      Object.assign(frame.style, {
        background: paintOf(options.edgeColor),
        maxWidth: `${options.editorWidth}px`,
      });
    }
    const send =
      options.partnerScreenUpdateType === 'inChunks' ? [button('Send', () => client.send())] : [];
    task.replaceChildren(...tunes.controls(view), ...taskBar(view, client));
    tools.replaceChildren(...(view.canDraw ? [...editor.tools(view), ...send] : []));
    cover.hidden = view.phase === 'drawing';
    cover.replaceChildren(...dialog(view, client));
    showStatus();
    editor.paint(view);
  }

  const client = new BoardClient(link, {
    onChange: (what) => (what === 'view' ? show() : paint()),
  });
  const tunes = tunePlayer(client, onFault);
  const timer = setInterval(showStatus, 200);
  container.append(frame);
  return {
    close() {
      clearInterval(timer);
      tunes.stop();
      client.close();
      frame.remove();
    },
  };
}
