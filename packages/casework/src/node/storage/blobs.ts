import { createHash } from 'node:crypto';
import { DuctusError } from '@ductus/core';
import { type Sql, Values } from './database.js';
import { sha256 } from './hashes.js';

const CHUNK_BYTES = 4 << 20;
/** The largest file that an archive takes. */
export const MAX_FILE_BYTES = 1 << 30;
const CHUNKS_PER_STATEMENT = 500;

/** Bytes at hand, or a `Blob`, which is read a piece at a time. */
export type Content = Uint8Array | Blob;

type Pieces = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

export const sizeOf = (content: Content): number =>
  content instanceof Blob ? content.size : content.length;

const changedFile = (hash: string): DuctusError =>
  new DuctusError(
    'damaged-file',
    `The stored file ${hash} is changed or missing; restore it from a backup.`,
  );

async function* chunksOf(content: Content): AsyncGenerator<Uint8Array> {
  for (let at = 0; at === 0 || at < sizeOf(content); at += CHUNK_BYTES) {
    if (!(content instanceof Blob)) yield content.subarray(at, at + CHUNK_BYTES);
    else
      yield new Uint8Array(
        await content
          .slice(at, at + CHUNK_BYTES)
          .arrayBuffer()
          .catch((cause: unknown) => {
            throw new DuctusError(
              'file-unavailable',
              'A file cannot be read, or changed while it was being stored.',
              { cause },
            );
          }),
      );
  }
}

/** Pieces of any size, as chunks of the size that is stored. */
async function* rechunked(pieces: Pieces): AsyncGenerator<Uint8Array> {
  let held: Uint8Array[] = [];
  let size = 0;
  for await (const piece of pieces) {
    held.push(piece);
    for (size += piece.length; size > CHUNK_BYTES; size -= CHUNK_BYTES) {
      const joined = held.length > 1 ? Buffer.concat(held) : held[0];
      yield joined.subarray(0, CHUNK_BYTES);
      held = [joined.subarray(CHUNK_BYTES)];
    }
  }
  yield Buffer.concat(held);
}

async function hashOf(pieces: Pieces): Promise<string> {
  const hash = createHash('sha256');
  for await (const piece of pieces) hash.update(piece);
  return hash.digest('hex');
}

/** Stores a stream under the hash that it is said to have, and throws unless it has. */
export async function putStream(sql: Sql, hash: string, pieces: Pieces): Promise<void> {
  const found = createHash('sha256');
  let n = 0;
  for await (const chunk of rechunked(pieces)) {
    found.update(chunk);
    await sql.query('insert into ductus.chunks values ($1, $2, $3) on conflict do nothing', [
      hash,
      n++,
      chunk,
    ]);
  }
  if (found.digest('hex') !== hash)
    throw new DuctusError(
      'damaged-file',
      `The file ${hash} is changed: it does not have this hash.`,
    );
}

/** Stores contents by their SHA-256, which it returns. Equal contents are stored once. */
export async function putBlobs(sql: Sql, contents: readonly Content[]): Promise<string[]> {
  if (contents.some((content) => sizeOf(content) > MAX_FILE_BYTES))
    throw new DuctusError('limit-exceeded', 'A file in an archive can be 1 GiB at most.');
  if (contents.length > 0)
    sql.requireSpace?.(contents.reduce((total, content) => total + sizeOf(content), 0));
  const hashes: string[] = [];
  let small: { hash: string; bytes: Uint8Array }[] = [];
  let size = 0;
  const flush = async (): Promise<void> => {
    const values = new Values();
    const rows = small.map(
      ({ hash, bytes }) => `(${values.add(hash, 'text')}, 0, ${values.add(bytes, 'bytea')})`,
    );
    if (rows.length > 0)
      await sql.query(
        `insert into ductus.chunks values ${rows.join(',')} on conflict do nothing`,
        values.list,
      );
    small = [];
    size = 0;
  };
  for (const content of contents) {
    if (sizeOf(content) > CHUNK_BYTES) {
      const hash = await hashOf(chunksOf(content));
      await putStream(sql, hash, chunksOf(content));
      hashes.push(hash);
      continue;
    }
    for await (const bytes of chunksOf(content)) small.push({ hash: sha256(bytes), bytes });
    hashes.push(small[small.length - 1].hash);
    size += sizeOf(content);
    if (size >= CHUNK_BYTES || small.length >= CHUNKS_PER_STATEMENT) await flush();
  }
  await flush();
  return hashes;
}

/** A content in pieces. It throws in place of the last piece if the content is not what was stored. */
export async function* streamBlob(sql: Sql, hash: string): AsyncGenerator<Uint8Array> {
  const found = createHash('sha256');
  let held: Uint8Array | undefined;
  for (let n = 0; !held || held.length === CHUNK_BYTES; n++) {
    const row = (
      await sql.query<{ bytes: Uint8Array }>(
        'select bytes from ductus.chunks where sha256 = $1 and n = $2',
        [hash, n],
      )
    ).at(0);
    if (!row) break;
    if (held) yield held;
    found.update((held = row.bytes));
  }
  if (!held || found.digest('hex') !== hash) throw changedFile(hash);
  yield held;
}

export async function blobSize(sql: Sql, hash: string): Promise<number> {
  const [{ size }] = await sql.query<{ size: number }>(
    'select coalesce(sum(length(bytes)), 0)::float8 as size from ductus.chunks where sha256 = $1',
    [hash],
  );
  return size;
}

/** The first chunk of each content, in one statement. */
async function firstChunks(sql: Sql, hashes: readonly string[]): Promise<Map<string, Uint8Array>> {
  const rows = await sql.query<{ sha256: string; bytes: Uint8Array }>(
    'select sha256, bytes from ductus.chunks where sha256 = any($1::text[]) and n = 0',
    [hashes],
  );
  return new Map(rows.map((row) => [row.sha256, row.bytes]));
}

/** Those contents that are missing or no longer have their hash. */
export async function unsoundBlobs(sql: Sql, hashes: readonly string[]): Promise<string[]> {
  const first = await firstChunks(sql, hashes);
  const unsound: string[] = [];
  for (const hash of hashes) {
    const bytes = first.get(hash);
    const found =
      bytes?.length === CHUNK_BYTES
        ? await hashOf(streamBlob(sql, hash)).catch((thrown: DuctusError) =>
            thrown.code === 'damaged-file' ? '' : Promise.reject(thrown),
          )
        : bytes && sha256(bytes);
    if (found !== hash) unsound.push(hash);
  }
  return unsound;
}

async function joined(sql: Sql, hash: string): Promise<Uint8Array> {
  const whole = new Uint8Array(await blobSize(sql, hash));
  let at = 0;
  for await (const chunk of streamBlob(sql, hash)) {
    whole.set(chunk, at);
    at += chunk.length;
  }
  return whole;
}

/** Every read is checked, so a changed file is never handed out. */
export async function getBlobs(sql: Sql, hashes: readonly string[]): Promise<Uint8Array[]> {
  const first = await firstChunks(sql, hashes);
  const contents: Uint8Array[] = [];
  for (const hash of hashes) {
    const bytes = first.get(hash);
    if (bytes?.length === CHUNK_BYTES) contents.push(await joined(sql, hash));
    else if (bytes && sha256(bytes) === hash) contents.push(new Uint8Array(bytes));
    else throw changedFile(hash);
  }
  return contents;
}

/** Removes those contents that no file or result uses any more. */
export async function dropUnusedBlobs(sql: Sql, hashes: readonly string[]): Promise<void> {
  await sql.query(
    `delete from ductus.chunks c where sha256 = any($1::text[])
       and not exists (select from ductus.files where sha256 = c.sha256)
       and not exists (select from ductus.results where output = c.sha256)`,
    [hashes],
  );
}
