/** Closes a socket whose token has connected again; it must not return. */
export const REPLACED = 4001;
const RETRY_MS = 250;

/** What is used of the browser's `WebSocket`, which that of the package `ws` has too. */
export interface SocketLike {
  readyState: number;
  send(text: string): void;
  close(): void;
  addEventListener(type: 'message', listener: (event: { data: unknown }) => void): void;
  addEventListener(type: 'close', listener: (event: { code: number }) => void): void;
  addEventListener(type: 'error', listener: () => void): void;
}

/** Makes a socket. */
export type SocketClass = new (url: string) => SocketLike;

export interface Connection {
  /** Says whether there was a connection to send on. */
  send(message: object): boolean;
  close(): void;
}

export interface ConnectionEvents<Message> {
  onMessage(message: Message): void;
  onLost?(isForGood: boolean): void;
}

/** The address of a call, with the token of a link. */
export function addressOf(link: string, path: string, query: Record<string, string> = {}): string {
  const token = new URL(link).searchParams.get('token') ?? '';
  return new URL(`${path}?${new URLSearchParams({ ...query, token })}`, link).href;
}

/** Exchanges JSON with the server of a link, and connects again whenever that is lost. */
export function connect<Message>(
  link: string,
  events: ConnectionEvents<Message>,
  Socket: SocketClass = WebSocket,
): Connection {
  let socket: SocketLike;
  let isClosed = false;
  let retry: ReturnType<typeof setTimeout> | undefined;
  function open(): void {
    socket = new Socket(addressOf(link, 'socket').replace(/^http/, 'ws'));
    socket.addEventListener('message', ({ data }) =>
      events.onMessage(JSON.parse(String(data)) as Message),
    );
    socket.addEventListener('error', () => undefined);
    socket.addEventListener('close', ({ code }) => {
      if (isClosed) return;
      events.onLost?.(code === REPLACED);
      if (code !== REPLACED) retry = setTimeout(open, RETRY_MS);
    });
  }
  open();
  return {
    send(message) {
      const isOpen = socket.readyState === 1;
      if (isOpen) socket.send(JSON.stringify(message));
      return isOpen;
    },
    close() {
      isClosed = true;
      clearTimeout(retry);
      socket.close();
    },
  };
}
