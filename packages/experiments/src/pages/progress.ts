// The experimenter's view of a whiteboard study.
import type { Warning } from '@ductus/core';
import { button, element, PANEL, ROW, table } from '../dom/elements.js';
import { call, jsonOf } from '../dom/remote-files.js';
import { connect } from '../socket.js';
import type { StudyProgress } from '../whiteboard/live/messages.js';

const study = jsonOf<{ name: string; urls: string[]; options: string; warnings: Warning[] }>(
  await call(location.href, 'study'),
);
const [summary, list, alert] = [
  element('p'),
  element('div'),
  element('p', { role: 'alert', css: 'color:#a00' }),
];
const next = button('Start next round', () => server.send({ type: 'next' }));
const release = button('Go on from half-way', () => server.send({ type: 'release' }));
const stop = button(
  'End round',
  () => confirm('End the round for every pair?') && server.send({ type: 'stop' }),
);

function show({ round, rounds, isRunning, connected, pairs, fault }: StudyProgress): void {
  const absent = connected.flatMap((isThere, i) => (isThere ? [] : [i + 1]));
  const stand = round
    ? `Round ${round} of ${rounds} is ${isRunning ? 'running' : 'over'}.`
    : 'No round has started.';
  summary.textContent = `${stand} ${absent.length > 0 ? `Not connected: ${absent.join(', ')}.` : 'All subjects are connected.'}`;
  alert.textContent = fault ?? '';
  [next.disabled, stop.disabled] = [isRunning || round === rounds, !isRunning];
  release.disabled = !pairs.some(({ phase }) => phase === 'half-way');
  const rows = pairs.map(({ subjects, group, phase, done, items, correct, lines, unlogged }) =>
    [subjects.join(' and '), group, phase, `${done} of ${items}`, correct, lines, unlogged].map(
      String,
    ),
  );
  list.replaceChildren(
    table(['Pair', 'Group', 'State', 'Items', 'Correct', 'Lines', 'Not logged'], rows),
  );
}

const server = connect<StudyProgress>(location.href, {
  onMessage: show,
  onLost: () => (alert.textContent = 'The server is out of reach.'),
});
const folded = (title: string, content: Node | string): HTMLElement =>
  element('details', {}, element('summary', {}, title), content);
document.body.append(
  element(
    'main',
    { css: PANEL },
    ...[
      element('h1', {}, study.name),
      summary,
      element('div', { css: ROW }, next, release, stop),
      alert,
      list,
    ],
    ...study.warnings.map(({ message }) => element('p', {}, message)),
    folded(
      'Links',
      table(
        ['Subject', 'Link'],
        study.urls.map((url, i) => [String(i + 1), url]),
      ),
    ),
    folded('Options', study.options),
  ),
);
