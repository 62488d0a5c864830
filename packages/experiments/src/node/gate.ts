import { createHash, randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { hostname } from 'node:os';
import { DuctusError, messageOf } from '@ductus/core';
import { type WebSocket, WebSocketServer } from 'ws';
import { REPLACED } from '../socket.js';

/** Where a server listens. */
export interface ListenOptions {
  /** @defaultValue `127.0.0.1`, which only this machine can reach */
  host?: string;
  /** @defaultValue a free one */
  port?: number;
  /** Origins to admit beside the server's own, such as that of an HTTPS proxy. */
  origins?: string[];
}

export interface Call {
  path: string;
  query: URLSearchParams;
  /** Only a POST has one. */
  body?: Uint8Array;
}

/** What a server does for those whom it has admitted. */
export interface Service<Who> {
  tokens: [token: string, who: Who][];
  /** The name of a bundle. */
  pageFor(who: Who): string;
  /** The largest upload. @defaultValue 1 MB */
  uploadBytes?: number;
  onCall?(who: Who, call: Call): Promise<Uint8Array | object>;
  onPresence?(who: Who, isPresent: boolean): void;
  /** Gets all that came in one read: several, when the server lags. A fault that is thrown ends the connection. */
  onMessages?(who: Who, messages: unknown[]): void;
}

export interface Gate<Who> {
  port: number;
  urlOf(token: string): string;
  isPresent(who: Who): boolean;
  send(who: Who, message: object): void;
  close(): Promise<void>;
}

const MESSAGE_BYTES = 64 * 1024;
/** Requests and messages of one token. A pen sends some hundreds a second at most. */
const [RATE_HZ, BURST] = [1000, 5000];
/** A reader this far behind is dropped, and catches up when it returns. */
const BACKLOG_BYTES = 64 * 2 ** 20;
const [POLICY_VIOLATION, HEARTBEAT_MS] = [1008, 15_000];
const PAGE =
  '<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Ductus</title><link rel="icon" href="data:,"><body>';
const HEADERS = {
  'cache-control': 'no-store',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'content-security-policy':
    "default-src 'self' blob: data:; script-src 'self' blob:; frame-ancestors 'none'",
  // Isolation gives the page a finer clock.
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

export const newToken = (): string => randomBytes(18).toString('base64url');
/** Looking up digests leaks nothing of a token through timing. */
const digest = (token: string): string => createHash('sha256').update(token).digest('hex');

function rateLimit(): () => boolean {
  let [left, atMs] = [BURST, performance.now()];
  return () => {
    const nowMs = performance.now();
    [left, atMs] = [Math.min(BURST, left + ((nowMs - atMs) * RATE_HZ) / 1000), nowMs];
    return left >= 1 && left-- > 0;
  };
}

async function bodyOf(request: IncomingMessage, limit: number): Promise<Uint8Array | undefined> {
  if (request.method !== 'POST') return undefined;
  if (!(Number(request.headers['content-length']) <= limit))
    throw new DuctusError(
      'limit-exceeded',
      `An upload must state its size, of at most ${limit} bytes.`,
    );
  return Buffer.concat(await request.toArray());
}

/** Serves pages, calls and one socket to the holders of tokens, from the server's own origin. */
export async function openGate<Who>(
  service: Service<Who>,
  options: ListenOptions,
): Promise<Gate<Who>> {
  const { host = '127.0.0.1', port: wanted = 0, origins = [] } = options;
  if (!(Number.isInteger(wanted) && wanted >= 0 && wanted < 65_536))
    throw new DuctusError('invalid-argument', 'A port is a whole number up to 65535.');
  const guests = new Map(
    service.tokens.map(([token, who]) => [digest(token), { who, allows: rateLimit() }]),
  );
  const sockets = new Map<Who, WebSocket>();
  const silent = new Set<WebSocket>();

  /** The guest, or the status that refuses the request. */
  function admit(request: IncomingMessage): { who: Who; allows(): boolean; call: Call } | number {
    const { origin, host: own } = request.headers;
    if (origin !== undefined && origin !== `http://${own}` && !origins.includes(origin)) return 403;
    const [path, search] = (request.url ?? '').split('?');
    const query = new URLSearchParams(search);
    const guest = guests.get(digest(query.get('token') ?? ''));
    if (!guest) return 401;
    return guest.allows() ? { ...guest, call: { path, query } } : 429;
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const reply = (status: number, type: string, body: string | Uint8Array): void =>
      void response.writeHead(status, { ...HEADERS, 'content-type': type }).end(body);
    const guest = admit(request);
    if (typeof guest === 'number')
      return reply(guest, 'text/plain', 'Open the whole link that the experimenter gave you.');
    const { who, call } = guest;
    try {
      const source = `page.js?token=${encodeURIComponent(call.query.get('token') ?? '')}`;
      if (call.path === '/')
        return reply(200, 'text/html', `${PAGE}<script type="module" src="${source}"></script>`);
      if (call.path === '/page.js') {
        const bundle = new URL(`../../dist/bundles/${service.pageFor(who)}.js`, import.meta.url);
        return reply(200, 'text/javascript', await readFile(bundle));
      }
      const body = await bodyOf(request, service.uploadBytes ?? 2 ** 20);
      const result = await service.onCall?.(who, { ...call, body });
      if (result instanceof Uint8Array) reply(200, 'application/octet-stream', result);
      else reply(result ? 200 : 404, 'application/json', JSON.stringify(result ?? {}));
    } catch (thrown) {
      const code = thrown instanceof DuctusError ? thrown.code : 'invalid-argument';
      reply(400, 'application/json', JSON.stringify({ code, message: messageOf(thrown) }));
    }
  }

  function welcome(socket: WebSocket, who: Who, allows: () => boolean): void {
    sockets.get(who)?.close(REPLACED, 'This link was opened elsewhere.');
    sockets.set(who, socket);
    const isCurrent = (): boolean => sockets.get(who) === socket;
    socket.on('error', () => undefined).on('pong', () => silent.delete(socket));
    const texts: string[] = [];
    function deliver(): void {
      const batch = texts.splice(0);
      try {
        if (isCurrent())
          service.onMessages?.(
            who,
            batch.map((text): unknown => JSON.parse(text)),
          );
      } catch {
        socket.close(POLICY_VIOLATION, 'This message was not accepted.');
      }
    }
    socket.on('message', (data) => {
      if (socket.readyState !== socket.OPEN) return;
      if (!allows()) socket.close(POLICY_VIOLATION, 'Too many messages.');
      else if (texts.push(data.toString()) === 1) process.nextTick(deliver);
    });
    socket.on('close', () => {
      silent.delete(socket);
      if (isCurrent() && sockets.delete(who)) service.onPresence?.(who, false);
    });
    service.onPresence?.(who, true);
  }

  const upgrades = new WebSocketServer({ noServer: true, maxPayload: MESSAGE_BYTES });
  const server = createServer((request, response) => void answer(request, response));
  server.on('upgrade', (request, stream, head) => {
    const guest = admit(request);
    stream.on('error', () => undefined);
    if (typeof guest === 'number')
      stream.end(`HTTP/1.1 ${guest} Refused\r\nconnection: close\r\n\r\n`);
    else
      upgrades.handleUpgrade(request, stream, head, (socket) =>
        welcome(socket, guest.who, guest.allows),
      );
  });
  await new Promise<void>((resolve, reject) => {
    server.once('error', (cause) =>
      reject(
        new DuctusError(
          'device-unavailable',
          `Cannot listen on ${host}, port ${wanted}: ${cause.message}.`,
          { cause },
        ),
      ),
    );
    server.listen(wanted, host, resolve);
  });
  const heartbeat = setInterval(() => {
    for (const socket of sockets.values()) {
      if (silent.has(socket)) socket.terminate();
      else socket.ping(void silent.add(socket));
    }
  }, HEARTBEAT_MS);
  const { port } = server.address() as AddressInfo;
  const name = ['0.0.0.0', '::'].includes(host) ? hostname() : host.replace(/.*:.*/, '[$&]');
  return {
    port,
    urlOf: (token) => `http://${name}:${port}/?token=${token}`,
    isPresent: (who) => sockets.has(who),
    send(who, message) {
      const socket = sockets.get(who);
      if (socket && socket.bufferedAmount > BACKLOG_BYTES) socket.terminate();
      else socket?.send(JSON.stringify(message));
    },
    async close() {
      clearInterval(heartbeat);
      sockets.clear();
      for (const socket of upgrades.clients) socket.terminate();
      await new Promise((resolve) => server.close(resolve).closeAllConnections());
    },
  };
}
