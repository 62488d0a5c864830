import { z } from 'zod';
import { parseShaped } from '../../stored.js';

/** A note on a moment of a log. */
export interface Mark {
  /** Since the item began. */
  timeMs: number;
  name: string;
  description: string;
  type: string;
  /** `#rrggbb`. */
  color: string;
  /** On whose time line it stands. */
  who: 'local' | 'remote' | 'both';
}

const STORED = z.object({
  version: z.literal(1),
  marks: z.array(
    z.object({
      timeMs: z.number(),
      name: z.string(),
      description: z.string(),
      type: z.string(),
      color: z.string().regex(/^#[\da-f]{6}$/i),
      who: z.enum(['local', 'remote', 'both']),
    }),
  ),
});

/** Reads the marks that are kept beside a log, as `<log>.marks.json`. */
export const parseMarks = (text: string): Mark[] => parseShaped(text, STORED).marks;

/** The text of `<log>.marks.json`. */
export const writeMarks = (marks: readonly Mark[]): string =>
  `${JSON.stringify({ version: 1, marks }, null, 2)}\n`;
