import { createSocket } from 'node:dgram';
import { isIPv6 } from 'node:net';

/**
 * Sends each text as one UDP datagram in UTF-8, for SendNetMessage.
 *
 * @example
 * await serveScript({ ...study, participants: ['P01'], onNetMessage: udpMessages('127.0.0.1', 5005) });
 */
export function udpMessages(host: string, port: number): (text: string) => Promise<void> {
  let last = Promise.resolve();
  async function send(text: string): Promise<void> {
    const socket = createSocket(isIPv6(host) ? 'udp6' : 'udp4');
    await new Promise<void>((resolve, reject) =>
      socket
        .on('error', reject)
        .send(text, port, host, (fault) => (fault ? reject(fault) : resolve())),
    ).finally(() => socket.close());
  }
  // One at a time, to keep their order.
  return (text) => (last = last.catch(() => undefined).then(() => send(text)));
}
