import {
  clamp,
  DuctusError,
  messageOf,
  parseStored,
  type Raster,
  requirePixels,
} from '@ductus/core';
import { decode, encode } from 'fast-png';
import { base64 } from '../plot/embed-image.js';
import type { GraphicDocument } from './document.js';
import { requireStoredDocument, requireDocument } from './schema.js';

const HEADER = { format: 'ductus-document', version: 1 };

type StoredImage = string | { png: string; dpi?: Raster['dpi'] };

function stored(image: Raster): StoredImage {
  requirePixels(image);
  const { width, height, channels, dpi } = image;
  const data =
    image.data instanceof Float32Array
      ? Uint16Array.from(image.data, (level) => Math.round(0xffff * clamp(level, 0, 1)))
      : image.data;
  return {
    png: base64(
      encode({ width, height, channels, data, depth: data instanceof Uint16Array ? 16 : 8 }),
    ),
    dpi,
  };
}

function restored({ png, dpi }: Exclude<StoredImage, string>): Raster {
  try {
    const bytes = Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0));
    const { width, height, channels, data, depth, palette } = decode(bytes, { checkCrc: true });
    if (palette || depth < 8) throw new Error('it must have 8 or 16 bits and no palette');
    return { width, height, channels, data: data as Raster['data'], ...(dpi && { dpi }) };
  } catch (cause) {
    throw new DuctusError(
      'damaged-file',
      `An image in the document cannot be read: ${messageOf(cause)}`,
      { cause },
    );
  }
}

/** Writes a document as JSON with a version. Its images go inside as PNG; floats are rounded to 16 bits. */
export function documentToJson(document: GraphicDocument): string {
  requireDocument(document);
  return JSON.stringify(
    { ...HEADER, ...document },
    (key, value) => (key === 'image' ? stored(value) : value),
    2,
  );
}

/** Options of {@link parseDocument}. */
export interface ParseDocumentOptions {
  /** Fetches an image that the JSON only names. Without it, a name is an error. */
  loadImage?(name: string): Raster | Promise<Raster>;
}

/** Reads what {@link documentToJson} wrote, or the same JSON written by hand. A misspelt key is an error. */
export async function parseDocument(
  json: string,
  options: ParseDocumentOptions = {},
): Promise<GraphicDocument> {
  const holders: { image: StoredImage | Raster }[] = [];
  const check = (content: unknown): GraphicDocument => {
    requireStoredDocument(content);
    return content;
  };
  const document = parseStored(json, { format: HEADER.format, check }, (_, part) => {
    if (part?.type === 'image') holders.push(part);
    return part;
  });
  for (const holder of holders) {
    const image = holder.image as StoredImage;
    if (typeof image !== 'string') holder.image = restored(image);
    else if (options.loadImage) holder.image = await options.loadImage(image);
    else
      throw new DuctusError(
        'invalid-argument',
        `The document names the image "${image}"; give loadImage.`,
      );
  }
  return document;
}
