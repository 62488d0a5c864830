import type { Cell, Table } from '@ductus/core';
import type { Block, Report } from '@ductus/figures';
import type { InputFile } from '../run/input-file.js';
import type { GivenFile } from '../run/given-file.js';
import type { Workspace } from '../run/workspace.js';
import type { Input, Output } from './files.js';
import type { Reading } from './reading.js';
import type { Setting } from './settings.js';

/** What an analysis found. */
export interface Findings<Value = object, Data = unknown> {
  /** Plain data, which the command prints as JSON. */
  value: Value;
  /** What a person reads: records, laid out under the definition's `columns`, or a ready table. */
  table: Table | readonly object[];
  /** Every row and column, for a file. @defaultValue `table` */
  rows?: Table;
  notes?: string[];
  /** The traces, pictures and full results behind the figures, for a program that shows them. */
  data?: Data;
  /** False where the answer is a failed check. @defaultValue true */
  passed?: boolean;
  /** The report's pictures; called only when one is wanted. */
  figures?(): Block[] | Promise<Block[]>;
  /** A whole report, in place of the one made of `figures`, `table` and `notes`. */
  report?(): Promise<Report>;
}

/** An analysis in the words of its report. */
export interface MethodNote {
  /** What it does, in a sentence or two. */
  text: string;
  limits: string;
  /** Its methods, each with its source and its measured error. */
  parts?: { name: string; source: string; error?: string }[];
  /** The settings and inputs that hold work done by hand. */
  byHand?: string[];
}

/**
 * One job from files to tables and a report. Inputs, settings and outputs share one set of names,
 * from which hosts derive their flags and form fields.
 */
export interface Analysis<
  Inputs = Record<string, InputFile | InputFile[] | undefined>,
  Settings = Record<string, unknown>,
  Outputs = Record<string, string | undefined>,
  Value = object,
  Data = unknown,
> {
  name: string;
  /** A call on the command line: the words after `ductus`. */
  example: string;
  /** For an analysis of your own; those of Ductus are described already. */
  about?: MethodNote;
  /** What a command takes by position. All else is a flag. */
  positional: readonly string[];
  inputs: { [Name in keyof Inputs]: Input<Inputs[Name]> };
  settings?: { [Name in keyof Settings]: Setting<Settings[Name]> };
  /** The files that it can write. */
  outputs?: { [Name in keyof Outputs]: Output<Outputs[Name]> };
  /** The table's columns, in order. One that no record has is left out. */
  columns?: readonly string[];
  /** The units of columns whose names carry none. `{unit}` stands for the row's own `unit`. */
  units?: Readonly<Record<string, string>>;
  /** Which of a report and a file of rows are worth offering. @defaultValue both */
  offers?: readonly ('report' | 'rows')[];
  run(given: NoInfer<Inputs & Settings & Outputs>, work: Workspace): Promise<Findings<Value, Data>>;
}

type Files<Input> = Input extends InputFile[] ? GivenFile | readonly GivenFile[] : GivenFile;

/** What a caller gives: files by role, settings, the names of outputs, and how to read the files. */
export type Request<Inputs, Settings, Outputs> = string extends keyof Inputs
  ? Record<string, unknown>
  : {
      [Name in keyof Inputs]?: Files<Inputs[Name]>;
    } & Partial<Settings & Outputs> &
      Omit<Reading, keyof Inputs | keyof Settings | keyof Outputs>;

/** A record of plain cells. */
export type Row = Record<string, Cell>;

/** Returns its argument, so that `run` is typed by the inputs and settings beside it. */
export function defineAnalysis<Inputs, Settings, Outputs, Value extends object, Data = undefined>(
  analysis: Analysis<Inputs, Settings, Outputs, Value, Data>,
): Analysis<Inputs, Settings, Outputs, Value, Data> {
  return analysis;
}
