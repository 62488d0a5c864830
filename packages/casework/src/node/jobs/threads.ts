import { Worker } from 'node:worker_threads';
import { DuctusError, type ErrorCode, type ProgressOptions } from '@ductus/core';
import type { Method, MethodName } from '../../data/methods.js';

/** What a thread is asked to do. */
export interface Call {
  method: MethodName;
  step: 'run' | 'shard';
  input: unknown;
}

export type Answer =
  { progress: number } | { value: unknown } | { message: string; code?: ErrorCode };

/** A thread keeps its modules loaded for the next task for this long. */
const IDLE_MS = 10_000;

const idle = new Map<Worker, NodeJS.Timeout>();

function takeThread(): Worker {
  for (const [thread, timer] of idle) {
    clearTimeout(timer);
    idle.delete(thread);
    thread.ref();
    return thread;
  }
  const thread = new Worker(new URL('thread.js', import.meta.url), { execArgv: [] });
  return thread.on('error', () => undefined).on('exit', () => idle.delete(thread));
}

function giveBack(thread: Worker): void {
  const end = (): void => {
    idle.delete(thread);
    void thread.terminate();
  };
  thread.unref();
  idle.set(thread, setTimeout(end, IDLE_MS).unref());
}

/** Runs a step of a method that names its module on another thread. The contents are handed over, not copied. */
export function onThread<Value>(
  method: Method,
  call: Omit<Call, 'method'>,
  contents: Uint8Array[],
  { signal, onProgress }: ProgressOptions,
): Promise<Value> {
  const { name, package: packageName, packageVersion, module } = method;
  const thread = takeThread();
  return new Promise((resolve, reject) => {
    const leave = (): void => {
      thread.off('message', hear).off('error', fail).off('exit', exit);
      signal?.removeEventListener('abort', abort);
    };
    const fail = (error: Error): void => {
      leave();
      void thread.terminate();
      reject(error);
    };
    const exit = (): void => fail(new Error(`The thread of "${name}" ended.`));
    const abort = (): void => fail(new DuctusError('aborted', 'The work was stopped.'));
    function hear(answer: Answer): void {
      if ('progress' in answer) return onProgress?.(answer.progress);
      leave();
      giveBack(thread);
      if ('value' in answer) resolve(answer.value as Value);
      else
        reject(
          answer.code ? new DuctusError(answer.code, answer.message) : new Error(answer.message),
        );
    }
    if (signal?.aborted) return abort();
    signal?.addEventListener('abort', abort);
    thread.on('message', hear).on('error', fail).on('exit', exit);
    const named = { name, package: packageName, packageVersion, module };
    thread.postMessage(
      { ...call, method: named },
      contents.map(({ buffer }) => buffer as ArrayBuffer),
    );
  });
}
