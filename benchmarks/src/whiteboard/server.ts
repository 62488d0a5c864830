// A child process that serves pairs, with Ductus or with a bare relay, and sends their links to its parent.
// It answers any message with its processor time.
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { parsePlan } from '@ductus/experiments/whiteboard';
import { serveWhiteboard } from '@ductus/experiments/whiteboard/node';
import { type WebSocket, WebSocketServer } from 'ws';

const [kind, count, dataFolder] = process.argv.slice(2);
const subjects = 2 * Number(count);

async function ductus(): Promise<string[]> {
  const pairs = Array.from({ length: subjects / 2 }, (_, i) => `${2 * i + 1} ${2 * i + 2} 1`);
  const plan = parsePlan(`${subjects}\n#\nload\n#\n#\n1 1 ${subjects}\n${pairs.join('\n')}`);
  return (await serveWhiteboard({ plan, dataFolder, auto: true })).urls;
}

async function bare(): Promise<string[]> {
  const sockets: WebSocket[] = [];
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  server.on('connection', (socket, { url = '' }) => {
    const index = Number(url.slice(1));
    sockets[index] = socket.on('message', (data) =>
      sockets[index ^ 1].send(data, { binary: false }),
    );
  });
  await once(server, 'listening');
  return Array.from(
    { length: subjects },
    (_, i) => `ws://127.0.0.1:${(server.address() as AddressInfo).port}/${i}`,
  );
}

process.send?.(await (kind === 'ductus' ? ductus() : bare()));
process.on('message', () => process.send?.(process.cpuUsage()));
process.on('disconnect', () => process.exit());
