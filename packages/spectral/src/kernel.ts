import { DuctusError } from '@ductus/core';

/** An instance of some WebAssembly kernels. Its memory is scratch space, all of it the caller's. */
export type Kernels<Functions> = Functions & { memory: WebAssembly.Memory };

const PAGE_BYTES = 65536;
/** An instance's memory never shrinks, so one that has grown past this is used once and let go. */
const KEPT_BYTES = 2 ** 25;

function compile(base64: string): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(Uint8Array.from(atob(base64), (char) => char.charCodeAt(0)));
  } catch {
    // No WebAssembly, no SIMD, or a content security policy: the plain version takes over.
    return null;
  }
}

/**
 * Gives a function that supplies the kernels with at least so much memory, or nothing where they
 * cannot run. They are compiled at its first call, and are small enough for that to be synchronous.
 *
 * @internal For Ductus's own packages.
 */
export function lazyKernels<Functions>(
  base64: string,
): (bytes: number, options?: { own?: boolean }) => Kernels<Functions> | undefined {
  let module: WebAssembly.Module | null | undefined;
  let kept: Kernels<Functions> | undefined;
  return (bytes, { own = false } = {}) => {
    if (module === undefined) module = compile(base64);
    if (!module) return undefined;
    const reusable = !own && bytes <= KEPT_BYTES;
    const kernels =
      (reusable && kept) || (new WebAssembly.Instance(module).exports as Kernels<Functions>);
    if (reusable) kept = kernels;
    const missing = bytes - kernels.memory.buffer.byteLength;
    try {
      if (missing > 0) kernels.memory.grow(Math.ceil(missing / PAGE_BYTES));
    } catch (cause) {
      throw new DuctusError(
        'limit-exceeded',
        `There is no room for ${Math.ceil(bytes / 1e6)} MB of working memory.`,
        { cause },
      );
    }
    return kernels;
  };
}
