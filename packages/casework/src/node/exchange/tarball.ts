import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { DuctusError, messageOf } from '@ductus/core';
import tar from 'tar-stream';
import type { NamedBytes } from '../../data/records.js';
import { MAX_FILE_BYTES } from '../storage/blobs.js';
import { sha256 } from '../storage/hashes.js';

/** The last member, in the form that `sha256sum --check` reads. */
const SUMS = 'SHA256SUMS';
const sumLine = ({ name, bytes }: NamedBytes): string => `${sha256(bytes)}  ${name}\n`;

/** Writes a gzipped tar, one member at a time. The file appears only when it is whole and on disk. */
export async function writeTarball(
  path: string,
  members: AsyncIterable<NamedBytes>,
): Promise<void> {
  const partial = `${path}.${randomUUID()}.partial`;
  const pack = tar.pack();
  const add = (name: string, bytes: Uint8Array): Promise<void> =>
    new Promise((resolve, reject) =>
      pack
        .entry({ name }, Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), (error) =>
          error ? reject(error) : resolve(),
        )
        .on('error', reject),
    );
  async function fill(): Promise<void> {
    let sums = '';
    for await (const member of members) {
      await add(member.name, member.bytes);
      sums += sumLine(member);
    }
    await add(SUMS, Buffer.from(sums));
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
    const reason = `This cannot be written: ${(cause as NodeJS.ErrnoException).code}.`;
    throw new DuctusError('file-unavailable', reason, { file: path, cause });
  } finally {
    await rm(partial, { force: true });
  }
}

/** Reads the members in turn, and throws at the end unless all have their checksums. Nothing is written to disk. */
export async function* readTarball(path: string): AsyncGenerator<NamedBytes> {
  const extract = tar.extract();
  pipeline(createReadStream(path), createGunzip(), extract).catch((error: Error) =>
    extract.destroy(error),
  );
  let [sums, isSummed] = ['', false];
  try {
    for await (const entry of extract) {
      const { name, size = 0 } = entry.header;
      if (size > MAX_FILE_BYTES) throw new DuctusError('limit-exceeded', 'A member is over 1 GiB.');
      const chunks: Buffer[] = [];
      for await (const chunk of entry) chunks.push(chunk as Buffer);
      const member = { name, bytes: Buffer.concat(chunks) };
      isSummed = name === SUMS && member.bytes.toString() === sums;
      if (name === SUMS) continue;
      sums += sumLine(member);
      yield member;
    }
  } catch (cause) {
    if (cause instanceof DuctusError) throw cause;
    if (cause instanceof Error && 'syscall' in cause)
      throw new DuctusError('file-unavailable', `This cannot be read: ${messageOf(cause)}`, {
        cause,
      });
    if (sums === '')
      throw new DuctusError(
        'unknown-format',
        'This is not an export of Ductus cases, or it is cut off.',
        { cause },
      );
    throw new DuctusError('damaged-file', 'This export is damaged or cut off.', { cause });
  }
  if (!isSummed) throw new DuctusError('damaged-file', 'This export does not match its checksums.');
}
