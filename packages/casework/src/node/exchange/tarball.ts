import { createHash, type Hash, randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { DuctusError, messageOf } from '@ductus/core';
import tar from 'tar-stream';
import { MAX_FILE_BYTES } from '../storage/blobs.js';

/** The last member, in the form that `sha256sum --check` reads. */
const SUMS = 'SHA256SUMS';
const sumLine = (name: string, hash: Hash): string => `${hash.digest('hex')}  ${name}\n`;

/** One file of a tar, a piece at a time. */
export interface Member {
  name: string;
  size: number;
  pieces: Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
}

export const memberOf = (name: string, bytes: Uint8Array): Member => ({
  name,
  size: bytes.length,
  pieces: [bytes],
});

export async function bytesOf({ pieces }: Member): Promise<Buffer> {
  const all: Uint8Array[] = [];
  for await (const piece of pieces) all.push(piece);
  return Buffer.concat(all);
}

async function* hashed(pieces: Member['pieces'], hash: Hash): AsyncGenerator<Uint8Array> {
  for await (const piece of pieces) {
    hash.update(piece);
    yield piece;
  }
}

/** Writes a gzipped tar, one member at a time. The file appears only when it is whole and on disk. */
export async function writeTarball(path: string, members: AsyncIterable<Member>): Promise<void> {
  const partial = `${path}.${randomUUID()}.partial`;
  const pack = tar.pack();
  async function add({ name, size, pieces }: Member): Promise<string> {
    const hash = createHash('sha256');
    await pipeline(hashed(pieces, hash), pack.entry({ name, size }));
    return sumLine(name, hash);
  }
  async function fill(): Promise<void> {
    let sums = '';
    for await (const member of members) sums += await add(member);
    await add(memberOf(SUMS, Buffer.from(sums)));
    pack.finalize();
  }
  try {
    const [written, filled] = await Promise.allSettled([
      pipeline(pack, createGzip({ level: 1 }), createWriteStream(partial)),
      fill().catch((thrown: Error) => {
        pack.destroy(thrown);
        throw thrown;
      }),
    ]);
    for (const outcome of [written, filled])
      if (outcome.status === 'rejected') throw outcome.reason;
    const handle = await open(partial, 'r+');
    await handle.sync().finally(() => handle.close());
    await rename(partial, path);
  } catch (cause) {
    if (!(cause instanceof Error && 'syscall' in cause)) throw cause;
    const { code } = cause as NodeJS.ErrnoException;
    const reason = code === 'ENOSPC' ? 'The disk is full.' : `This cannot be written: ${code}.`;
    throw new DuctusError('file-unavailable', reason, { file: path, cause });
  } finally {
    await rm(partial, { force: true });
  }
}

function readingError(cause: unknown, hasBegun: boolean): DuctusError {
  if (cause instanceof DuctusError) return cause;
  if (cause instanceof Error && 'syscall' in cause)
    return new DuctusError('file-unavailable', `This cannot be read: ${messageOf(cause)}`, {
      cause,
    });
  return hasBegun
    ? new DuctusError('damaged-file', 'This export is damaged or cut off.', { cause })
    : new DuctusError(
        'unknown-format',
        'This is not an export of Ductus cases, or it is cut off.',
        { cause },
      );
}

/** Reads the members in turn, each to its end, and throws at last unless all have their checksums. Nothing is written to disk. */
export async function* readTarball(path: string): AsyncGenerator<Member> {
  const extract = tar.extract();
  pipeline(createReadStream(path), createGunzip(), extract).catch((error: Error) =>
    extract.destroy(error),
  );
  let sums = '';
  let isSummed = false;
  async function* piecesOf(entry: AsyncIterable<unknown>): AsyncGenerator<Uint8Array> {
    try {
      yield* entry as AsyncIterable<Uint8Array>;
    } catch (cause) {
      throw readingError(cause, sums !== '');
    }
  }
  try {
    for await (const entry of extract) {
      const { name, size = 0 } = entry.header;
      if (size > MAX_FILE_BYTES) throw new DuctusError('limit-exceeded', 'A member is over 1 GiB.');
      const hash = createHash('sha256');
      const member = { name, size, pieces: hashed(piecesOf(entry), hash) };
      isSummed = name === SUMS && (await bytesOf(member)).toString() === sums;
      if (name === SUMS) continue;
      yield member;
      sums += sumLine(name, hash);
    }
  } catch (cause) {
    throw readingError(cause, sums !== '');
  }
  if (!isSummed) throw new DuctusError('damaged-file', 'This export does not match its checksums.');
}
