import { DuctusError } from '@ductus/core';

/** Loads a decoder that is an optional peer, once. If it is missing, the error names the package. */
export function optionalDecoder<Decoder>(
  packageName: string,
  formats: string,
  load: () => Promise<Decoder>,
): () => Promise<Decoder> {
  let loading: Promise<Decoder> | undefined;
  return () =>
    (loading ??= load().catch((cause: unknown) => {
      loading = undefined;
      const reason = `The decoder could not be loaded. Run "npm install ${packageName}" to read ${formats} files.`;
      throw new DuctusError('unsupported', reason, { cause });
    }));
}
