import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Point } from '@ductus/core';
import { BoardClient, type BoardStroke } from '@ductus/experiments/whiteboard';
import { WebSocket } from 'ws';

/** Simulated subjects, in pairs of neighbours. */
export interface Subjects {
  draw(subject: number, point: Point, place: { begins: boolean; ends: boolean }): void;
  finish(): Promise<void>;
}

/** Connects to links. `onPoint` is called when a subject has received one of the partner's points. */
export type Joiner = (urls: string[], onPoint: (subject: number) => void) => Promise<Subjects>;

export async function until(condition: () => boolean, longestMs = 30_000): Promise<void> {
  for (const endMs = Date.now() + longestMs; !condition(); await sleep(10))
    if (Date.now() > endMs) throw new Error('The server did not answer.');
}

export const joinDuctus: Joiner = async (urls, onPoint) => {
  const clients = urls.map((url, subject) => {
    let current: BoardStroke | undefined;
    let seen = 0;
    const client: BoardClient = new BoardClient(url, {
      WebSocket,
      onChange() {
        // Only the partner's last line grows.
        const stroke = client.strokes.findLast(({ local }) => !local);
        if (stroke !== current) [current, seen] = [stroke, 0];
        for (; stroke && seen < stroke.points.length; seen++) onPoint(subject);
      },
    });
    return client;
  });
  const reach = (phase: string): Promise<void> =>
    until(() => clients.every(({ view }) => view?.phase === phase));
  await reach('ready');
  for (const client of clients) client.ready();
  await reach('drawing');
  return {
    draw(subject, point, { begins, ends }) {
      if (begins) clients[subject].penDown(point);
      else clients[subject].penMove(point);
      if (ends) clients[subject].penUp();
    },
    async finish() {
      for (const client of clients) client.choose(0);
      await reach('over').finally(() => clients.forEach((client) => client.close()));
    },
  };
};

export const joinBare: Joiner = async (urls, onPoint) => {
  const sockets = urls.map((url, subject) =>
    new WebSocket(url).on('message', (data) => JSON.parse(String(data)) && onPoint(subject)),
  );
  await Promise.all(sockets.map((socket) => once(socket, 'open')));
  return {
    draw: (subject, point, place) =>
      sockets[subject].send(JSON.stringify({ ...point, ...place, atMs: Date.now() })),
    finish: async () => sockets.forEach((socket) => socket.terminate()),
  };
};
