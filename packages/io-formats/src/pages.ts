import { DuctusError, type Warning } from '@ductus/core';
import type { ReadOptions } from './content.js';

/** The one that `page` names, or else the first, with a warning if there are more. */
export function choosePage<Page>(
  pages: readonly Page[],
  what: string,
  { page }: ReadOptions,
  warnings: Warning[],
): Page {
  const chosen = pages[(page ?? 1) - 1];
  if (chosen === undefined)
    throw new DuctusError(
      'invalid-argument',
      `The file has ${pages.length} ${what}, so there is no page ${page ?? 1}.`,
    );
  if (page === undefined && pages.length > 1)
    warnings.push({
      code: 'more-pages',
      message: `Only the first of ${pages.length} ${what} was read (\`page\`).`,
    });
  return chosen;
}
