import { DuctusError } from '@ductus/core';
import { type Sql, Values } from './database.js';
import { sha256 } from './hashes.js';

const CHUNK_BYTES = 4 << 20;
/** A file is handled whole in memory. */
export const MAX_FILE_BYTES = 1 << 30;
const CHUNKS_PER_STATEMENT = 500;

/** Stores contents by their SHA-256, which it returns. Equal contents are stored once. */
export async function putBlobs(sql: Sql, contents: readonly Uint8Array[]): Promise<string[]> {
  if (contents.some(({ length }) => length > MAX_FILE_BYTES))
    throw new DuctusError('limit-exceeded', 'A file in an archive can be 1 GiB at most.');
  const hashes = contents.map(sha256);
  let [values, rows, size] = [new Values(), [] as string[], 0];
  const flush = async (): Promise<void> => {
    if (rows.length > 0)
      await sql.query(
        `insert into ductus.chunks values ${rows.join(',')} on conflict do nothing`,
        values.list,
      );
    [values, rows, size] = [new Values(), [], 0];
  };
  for (const [i, content] of contents.entries())
    for (let n = 0; n === 0 || n * CHUNK_BYTES < content.length; n++) {
      const chunk = content.subarray(n * CHUNK_BYTES, (n + 1) * CHUNK_BYTES);
      rows.push(`(${values.add(hashes[i], 'text')}, ${n}, ${values.add(chunk, 'bytea')})`);
      size += chunk.length;
      if (size >= CHUNK_BYTES || rows.length >= CHUNKS_PER_STATEMENT) await flush();
    }
  await flush();
  return hashes;
}

/** Each content, or `undefined` where it is missing or no longer has its hash. */
export async function soundBlobs(
  sql: Sql,
  hashes: readonly string[],
): Promise<(Uint8Array | undefined)[]> {
  const chunks = new Map(hashes.map((hash) => [hash, [] as Uint8Array[]]));
  for (let [n, wanted] = [0, [...chunks.keys()]]; wanted.length > 0; n++) {
    const rows = await sql.query<{ sha256: string; bytes: Uint8Array }>(
      'select sha256, bytes from ductus.chunks where sha256 = any($1::text[]) and n = $2',
      [wanted, n],
    );
    for (const row of rows) chunks.get(row.sha256)?.push(row.bytes);
    wanted = rows.filter(({ bytes }) => bytes.length === CHUNK_BYTES).map((row) => row.sha256);
  }
  return hashes.map((hash) => {
    const parts = chunks.get(hash) ?? [];
    const bytes = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
    parts.forEach((part, n) => bytes.set(part, n * CHUNK_BYTES));
    return parts.length > 0 && sha256(bytes) === hash ? bytes : undefined;
  });
}

/** Every read is checked, so a changed file is never handed out. */
export async function getBlobs(sql: Sql, hashes: readonly string[]): Promise<Uint8Array[]> {
  return (await soundBlobs(sql, hashes)).map((bytes, i) => {
    if (bytes) return bytes;
    throw new DuctusError(
      'damaged-file',
      `The stored file ${hashes[i]} is changed or missing; restore it from a backup.`,
    );
  });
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
