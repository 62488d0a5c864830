// The dashboard of NetSync's master.
import { button, element, PANEL, ROW, select, table } from '../dom/elements.js';
import type { FromMaster, Station, ToMaster } from '../scripts/netsync.js';
import { connect } from '../socket.js';

const STATES: Record<Station['state'], string> = {
  idle: 'Waiting for session',
  ready: 'Session received',
  working: 'Working',
  waiting: 'Waiting for Go',
  finished: 'Job completed',
  aborted: 'Stopped',
  failed: 'Failed',
};

const order = (message: FromMaster): boolean => server.send(message);
const name = element('input', {
  ariaLabel: 'Session',
  placeholder: 'Session name',
  css: 'font:inherit',
});
const [list, alert] = [element('div'), element('p', { role: 'alert', css: 'color:#a00' })];

function show({ stations, scripts, fault }: ToMaster): void {
  alert.textContent = fault ?? '';
  const rows = stations.map(
    ({ participant, script, connected, state, message, saved }, station) => {
      const who = element('input', {
        value: participant,
        ariaLabel: `Participant ${station + 1}`,
        css: 'font:inherit',
      });
      who.onchange = () => order({ type: 'assign', station, participant: who.value });
      return [
        `${station + 1}${connected ? '' : ' (not connected)'}`,
        who,
        select(`Script ${station + 1}`, scripts, script, (chosen) =>
          order({ type: 'assign', station, script: chosen }),
        ),
        ...[STATES[state], message, String(saved.length)],
        button('Go', () => order({ type: 'go', station }), state !== 'waiting'),
      ];
    },
  );
  const forAll = select('Script for all', ['', ...scripts], '', (script) =>
    stations.forEach((_, station) => script && order({ type: 'assign', station, script })),
  );
  list.replaceChildren(
    table(
      ['Station', 'Participant', 'Script', 'Status', 'Message', 'Files', ''],
      [...rows, ['All', '', forAll]],
    ),
  );
}

const server = connect<ToMaster>(location.href, {
  onMessage: show,
  onLost: () => (alert.textContent = 'The server is out of reach.'),
});
const tools = [
  button('Start session', () => order({ type: 'start', name: name.value })),
  button('Go for all', () => order({ type: 'go' })),
  button('End session', () => order({ type: 'end' })),
];
document.body.append(
  element(
    'main',
    { css: PANEL },
    element('h1', {}, 'NetSync'),
    element('div', { css: ROW }, name, ...tools),
    alert,
    list,
  ),
);
