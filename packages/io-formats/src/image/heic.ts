import { DuctusError, type Raster } from '@ductus/core';
import { latin1 } from '../binary/records.js';
import { requireGridSize } from '../limits.js';
import { flatten } from './flatten.js';
import { optionalDecoder } from './optional-decoder.js';
import type { Pages } from './pages.js';

/** A pointer into the decoder, or an error. */
interface Answer {
  code?: { value: number };
  message?: string;
}

/** The part of libheif's bindings that is used. Its friendlier classes print their errors. */
interface Libheif {
  heif_context_alloc(): Answer;
  heif_context_free(context: Answer): void;
  heif_context_read_from_memory(context: Answer, bytes: Uint8Array): Answer;
  heif_js_context_get_list_of_top_level_image_IDs(context: Answer): number[] & Answer;
  heif_js_context_get_image_handle(context: Answer, id: number): Answer;
  heif_image_handle_get_width(handle: Answer): number;
  heif_image_handle_get_height(handle: Answer): number;
  heif_image_handle_release(handle: Answer): void;
  heif_js_decode_image2(
    handle: Answer,
    colorspace: unknown,
    chroma: unknown,
  ): Promise<
    Answer & {
      image: Answer;
      channels: { width: number; height: number; stride: number; data: Uint8Array }[];
    }
  >;
  heif_image_release(image: Answer): void;
  heif_colorspace: { heif_colorspace_RGB: unknown };
  heif_chroma: { heif_chroma_interleaved_RGBA: unknown };
}

export const isHeic = (bytes: Uint8Array): boolean =>
  /^ftyp(hei[cxms]|hev[cx]|mif1.*hei[cx])/s.test(latin1(bytes.subarray(4, 40)));

const loadLibheif = optionalDecoder('libheif-js', 'HEIC', async () => {
  // @ts-expect-error This entry has no declarations.
  const bundle = await import('libheif-js/wasm-bundle.js');
  return bundle.default as Libheif;
});

function checked<Value extends Answer>(answer: Value): Value {
  if (!answer.code?.value) return answer;
  const cause = String(answer.message).replace(/\s+/g, ' ').trim().slice(0, 120);
  throw new DuctusError('damaged-file', `This HEIC file is damaged or cut off (${cause}).`);
}

/** libheif turns and crops the picture as the file says. */
async function decodeImage(heif: Libheif, handle: Answer): Promise<Raster> {
  requireGridSize(
    heif.heif_image_handle_get_width(handle),
    heif.heif_image_handle_get_height(handle),
  );
  const { image, channels } = checked(
    await heif.heif_js_decode_image2(
      handle,
      heif.heif_colorspace.heif_colorspace_RGB,
      heif.heif_chroma.heif_chroma_interleaved_RGBA,
    ),
  );
  const [{ width, height, stride, data: rows }] = channels;
  const data = new Uint8Array(4 * width * height);
  for (let y = 0; y < height; y++)
    data.set(rows.subarray(y * stride, y * stride + 4 * width), 4 * width * y);
  heif.heif_image_release(image);
  return flatten({ width, height, channels: 4, data });
}

export async function openHeic(bytes: Uint8Array): Promise<Pages> {
  const heif = await loadLibheif();
  const context = heif.heif_context_alloc();
  const close = (): void => heif.heif_context_free(context);
  try {
    checked(heif.heif_context_read_from_memory(context, bytes));
    const ids = checked(heif.heif_js_context_get_list_of_top_level_image_IDs(context));
    const decode = (index: number): Promise<Raster> => {
      const handle = checked(heif.heif_js_context_get_image_handle(context, ids[index]));
      return decodeImage(heif, handle).finally(() => heif.heif_image_handle_release(handle));
    };
    return { count: ids.length, decode, close };
  } catch (thrown) {
    close();
    throw thrown;
  }
}
