import { DuctusError } from '@ductus/core';
import type { Handlers } from '../flow.js';
import type { ScriptInput } from '../host.js';
import type { Session } from '../session.js';

function unavailable(reason: string): never {
  throw new DuctusError('device-unavailable', reason);
}

async function sendCode(session: Session, code: number): Promise<void> {
  if (!session.state.portOpen)
    return session.warn('port-closed', 'A code was not sent: call UseParallelPort(TRUE) first.');
  session.log('SendToParallelPort', code);
  await session.host.links.trigger?.(code);
}

const isEscape = (input: ScriptInput): boolean => input.type === 'key' && input.key === 'ESC';

/** NetSync, network messages and the parallel port. */
export const LINK_COMMANDS: Handlers<Session> = {
  async WaitForNetSync(session) {
    const { master } = session.host.links;
    session.log('WaitForNetSync');
    master?.waiting();
    if (!master)
      session.warn('no-master', 'There is no NetSync master, so a key press stands for Go.');
    session.host.expect?.({ type: 'go' });
    const go = await session.wait({ ends: ({ type }) => type === (master ? 'go' : 'key') });
    if (go) session.logAt(go.timeMs, 'NetSyncGo');
  },
  SendMessageToNetSync(session, text: string) {
    session.log('SendMessageToNetSync', text);
    session.host.links.master?.status(text);
  },

  UseNetMessaging(session, isOn: boolean) {
    if (isOn && !session.host.links.message)
      unavailable('The script sends network messages, but no receiver is set (`onNetMessage`).');
    session.state.messagingOpen = isOn;
  },
  async SendNetMessage(session, text: string) {
    if (!session.state.messagingOpen)
      return session.warn(
        'messaging-closed',
        'A message was not sent: call UseNetMessaging(TRUE) first.',
      );
    session.log('SendNetMessage', text);
    await session.host.links.message?.(text);
  },

  UseParallelPort(session, isOn: boolean) {
    if (isOn && !session.host.links.trigger)
      unavailable('The script uses the parallel port, but no trigger device is set (`triggers`).');
    session.state.portOpen = isOn;
  },
  SendToParallelPort: sendCode,
  SetParallelPortLines: sendCode,
  async WaitForParallelPortValue(session, value: number) {
    if (!session.state.portOpen) unavailable('Call UseParallelPort(TRUE) first.');
    session.log('WaitForParallelPortValue', value);
    session.host.expect?.({ type: 'trigger', value });
    await session.wait({
      ends: (input) => isEscape(input) || (input.type === 'trigger' && input.value === value),
    });
  },
};
