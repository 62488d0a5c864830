// Each page's files, settings and hand work, kept in this browser across reloads.
import type { State } from '../job.js';

const DATABASE = 'ductus-gallery';
const VERSION = 1;
const STORE = 'pages';

let opened: Promise<IDBDatabase> | undefined;

function database(): Promise<IDBDatabase> {
  return (opened ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(DATABASE, VERSION);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  }));
}

async function withStore<Value>(
  mode: IDBTransactionMode,
  act: (store: IDBObjectStore) => IDBRequest<Value>,
): Promise<Value> {
  const transaction = (await database()).transaction(STORE, mode);
  const request = act(transaction.objectStore(STORE));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

export const keepState = (job: string, state: State): Promise<unknown> =>
  withStore('readwrite', (store) => store.put(state, job));

/** A browser that allows no storage has nothing kept. */
export const keptState = (job: string): Promise<State | undefined> =>
  withStore<State | undefined>('readonly', (store) => store.get(job)).catch(() => undefined);

export const clearStates = (): Promise<unknown> => withStore('readwrite', (store) => store.clear());
