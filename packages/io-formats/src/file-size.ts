import { isImage } from './image/image.js';
import { LIMITS, requireWithin } from './limits.js';
import { isText } from './text/decode.js';

const HEAD_BYTES = 4096;

/**
 * Refuses a file that is too large before it is loaded. Text has a lower limit than other files, so
 * between the two limits `readHead` is asked for the file's first bytes.
 *
 * @throws `limit-exceeded`.
 * @example
 * await requireFileSize(blob.size, (count) => blob.slice(0, count).bytes());
 */
export async function requireFileSize(
  size: number,
  readHead: (count: number) => Promise<Uint8Array>,
): Promise<void> {
  requireWithin('fileBytes', size, 'The file size');
  if (size <= LIMITS.textBytes) return;
  const head = await readHead(HEAD_BYTES);
  if (!isImage(head) && isText(head))
    requireWithin('textBytes', size, 'The size of this text file');
}
