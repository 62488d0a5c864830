import {
  array,
  boolean,
  literal,
  nonempty,
  number,
  object,
  optional,
  partial,
  record,
  refine,
  size,
  string,
  tuple,
  union,
  type Struct,
} from 'superstruct';
import { parseStored, requireShape } from '@ductus/core';
import { byType } from '../schemas.js';

/** A plot in a template. Text and lines are placed in the plot's own units. */
export interface TemplatePlot {
  /** The name of a plot that the data offers. */
  plot: string;
  /** What that plot takes, such as a curve or a filter. */
  options?: Record<string, string | number | boolean>;
  title?: string;
  /** In pixels, on a page 960 wide. */
  width?: number;
  height?: number;
  x?: { label?: string; range?: [number, number] };
  y?: { label?: string; range?: [number, number] };
  texts?: { x: number; y: number; text: string }[];
  lines?: { from: [number, number]; to: [number, number] }[];
}

/** One piece of a template. In any text, `{name}` stands for a value, `{name:1}` rounds it to one decimal, and `{{` is a brace. */
export type TemplateBlock =
  | { type: 'text' | 'warning' | 'code'; text: string }
  | { type: 'rule' | 'pageBreak' }
  | { type: 'values'; columns: string[]; rows: string[][] }
  | { type: 'table'; table: string; columns?: string[] }
  | { type: 'figure'; plots: TemplatePlot[]; caption?: string };

/** The layout of a report, as plain JSON. It runs no code. */
export interface ReportTemplate {
  version: 1;
  title: string;
  intro?: string;
  sections: { title: string; blocks: TemplateBlock[] }[];
}

function schema(): Struct<ReportTemplate> {
  const text = string();
  const texts = array(text);
  const pair = tuple([number(), number()]);
  const range = refine(
    pair,
    'range',
    ([from, to]) => from !== to || 'A range needs two different ends',
  );
  const axis = partial({ label: text, range });
  const further = partial({
    options: record(text, union([text, number(), boolean()])),
    title: text,
    width: size(number(), 120, 960),
    height: size(number(), 100, 1300),
    x: axis,
    y: axis,
    texts: array(object({ x: number(), y: number(), text })),
    lines: array(object({ from: pair, to: pair })),
  });
  const rows = refine(array(texts), 'rows', (all, { branch }) => {
    const { columns } = branch.at(-2) as { columns?: string[] };
    return (
      all.every((row) => row.length === columns?.length) ||
      'Each row needs one cell for each column'
    );
  });
  const block = byType({
    text: { text },
    warning: { text },
    code: { text },
    rule: {},
    pageBreak: {},
    values: { columns: nonempty(texts), rows },
    table: { table: text, columns: optional(nonempty(texts)) },
    figure: { plots: array(object({ plot: text, ...further.schema })), caption: optional(text) },
  });
  const sections = array(object({ title: text, blocks: array(block) }));
  return object({
    version: literal(1),
    title: text,
    intro: optional(text),
    sections,
  }) as unknown as Struct<ReportTemplate>;
}

/** Returns a sound template, or names the first thing wrong with it. */
export function requireTemplate(value: unknown): ReportTemplate {
  return requireShape(schema(), value);
}

/** Reads a template from JSON. A misspelt key is an error. */
export function parseReportTemplate(json: string): ReportTemplate {
  return parseStored(json, {
    check: (content, version) => requireTemplate({ ...content, version }),
  });
}
