import {
  type Box,
  DuctusError,
  parseStored,
  requireShape,
  storedJson,
  type Table,
} from '@ductus/core';
import { z } from 'zod';
import { measurementsFromTable, valueOf } from '../measurements.js';

/** A part of one writer's text, such as the answer to one question. */
export interface Fragment {
  name: string;
  topic?: string;
  /** A masked fragment takes no part, not even in the norm. */
  masked?: boolean;
  /** Its sheet, from 0, and its frame there in pixels. */
  page?: number;
  box?: Box;
  /** Measured values by feature; `null` is missing. */
  features: Record<string, number | null>;
  /** Its words, each with the codes of the expert features seen in it. */
  words?: { marks: string[]; masked?: boolean }[];
}

/** Something that an examiner marks by eye. Its value for a fragment is the number of marks per word. */
export interface ExpertFeature {
  code: string;
  name: string;
  color?: string;
}

/** One writer's text in fragments, as Kaligraf keeps it. */
export interface Calligram {
  fragments: Fragment[];
  expertFeatures: ExpertFeature[];
  /**
   * By feature or expert code. A positive weight counts only values above the norm, and a negative
   * one only values below; a feature without a weight takes no part. Without any weights, every
   * feature counts equally, both ways.
   */
  weights?: Record<string, number>;
}

/** Adds an expert feature, or replaces the one with its code. */
export function setExpertFeature(calligram: Calligram, feature: ExpertFeature): Calligram {
  return {
    ...calligram,
    expertFeatures: [
      ...calligram.expertFeatures.filter(({ code }) => code !== feature.code),
      feature,
    ],
  };
}

/** Removes an expert feature with its marks and its weight. */
export function removeExpertFeature(calligram: Calligram, code: string): Calligram {
  const fragments = calligram.fragments.map((fragment) => ({
    ...fragment,
    ...(fragment.words && {
      words: fragment.words.map((word) => ({
        ...word,
        marks: word.marks.filter((mark) => mark !== code),
      })),
    }),
  }));
  const weights =
    calligram.weights &&
    Object.fromEntries(Object.entries(calligram.weights).filter(([feature]) => feature !== code));
  return {
    fragments,
    expertFeatures: calligram.expertFeatures.filter((feature) => feature.code !== code),
    ...(weights && { weights }),
  };
}

/** One fragment per row. The columns `name`, `topic` and `masked` describe it, and the others are its features. */
export function calligramFromTable(table: Table): Calligram {
  const lower = {
    ...table,
    columns: table.columns.map((column) =>
      /^(name|topic|masked)$/i.test(column) ? column.toLowerCase() : column,
    ),
  };
  const fragments = measurementsFromTable(lower).map(
    ({ name, topic, masked, ...rest }, row): Fragment => {
      const features = Object.keys(rest).map((code): [string, number | null] => {
        const value = valueOf(rest, code);
        if (typeof value === 'string')
          throw new DuctusError(
            'damaged-file',
            `Row ${row + 1} has "${value}" for ${code}, which is not a number.`,
          );
        return [code, value ?? null];
      });
      return {
        name: String(name ?? row + 1),
        ...((topic ?? '') !== '' && { topic: String(topic) }),
        masked: /^(1|yes|true|x)$/i.test(String(masked)),
        features: Object.fromEntries(features),
      };
    },
  );
  return { fragments, expertFeatures: [] };
}

const FORMAT = 'ductus-calligram';
const FRAGMENT = z.object({
  name: z.string(),
  topic: z.string().optional(),
  masked: z.boolean().optional(),
  page: z.int().min(0).optional(),
  box: z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }).optional(),
  features: z.record(z.string(), z.number().nullable()),
  words: z
    .array(z.object({ marks: z.array(z.string()), masked: z.boolean().optional() }))
    .optional(),
});
const CALLIGRAM = z.object({
  fragments: z.array(FRAGMENT),
  expertFeatures: z
    .array(z.object({ code: z.string(), name: z.string(), color: z.string().optional() }))
    .default([]),
  weights: z.record(z.string(), z.number()).optional(),
});

/** A calligram as versioned JSON. */
export function calligramToJson(calligram: Calligram): string {
  return storedJson(FORMAT, calligram, 2);
}

/** Reads what {@link calligramToJson} wrote. */
export function parseCalligram(text: string): Calligram {
  return parseStored(text, {
    format: FORMAT,
    check: (content) => requireShape(CALLIGRAM, content),
  });
}
