// The other side of threads.ts.
import { parentPort } from 'node:worker_threads';
import { DuctusError, messageOf } from '@ductus/core';
import type { ItemMethod, Method, Search } from '../../data/methods.js';
import { toJson } from '../storage/hashes.js';
import type { Answer, Call } from './threads.js';

const TELL_EVERY_MS = 100;

const send = (answer: Answer): void => parentPort?.postMessage(answer);

async function perform({ method: wanted, step, input }: Call): Promise<unknown> {
  const exported = Object.values((await import(wanted.module ?? '')) as object).flat() as (
    Method | undefined
  )[];
  const method = exported.find(
    (one) =>
      one?.name === wanted.name &&
      one.package === wanted.package &&
      one.packageVersion === wanted.packageVersion,
  );
  if (!method)
    throw new DuctusError(
      'not-found',
      `${wanted.module} exports no method "${wanted.name}" in version ${wanted.packageVersion}.`,
    );
  let toldAt = -Infinity;
  const onProgress = (progress: number): void => {
    if (performance.now() - toldAt < TELL_EVERY_MS) return;
    toldAt = performance.now();
    send({ progress });
  };
  if (step === 'shard')
    return toJson(await (method as Search).shard(input as never, { onProgress }));
  const found = await (method as ItemMethod).run(input as never, { onProgress });
  return { ...found, value: toJson(found.value) };
}

parentPort?.on('message', (call: Call) => {
  perform(call)
    .then((value) => send({ value }))
    .catch((thrown: unknown) =>
      send({
        message: messageOf(thrown),
        code: thrown instanceof DuctusError ? thrown.code : undefined,
      }),
    );
});
