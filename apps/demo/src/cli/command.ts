import type { AnalysisResult, Filing, Workspace } from '@ductus/analyses';
import type { Table, Warning } from '@ductus/core';
import type { Block, Report } from '@ductus/figures';
import type { Option } from 'commander';

/** Where the command prints. */
export interface Streams {
  out(text: string): void;
  err(text: string): void;
  /** Sees each command's outcome, for a program that wants more than the text. */
  onOutcome?(outcome: Outcome): void;
}

/** What a command found. The shell prints it, or writes it as JSON, CSV or a report. */
export interface Outcome {
  /** Printed by `--json`, with `warnings` added. */
  json: object;
  /** Printed otherwise, and put in the report. */
  table: Table;
  /** Written by `--out`. @defaultValue `table` */
  rows?: Table;
  /** Lines under the table. */
  notes?: string[];
  /** The report's pictures; called only when one is wanted. */
  figures?(): Block[] | Promise<Block[]>;
  /** A whole report, in place of the one made of `figures`, `table` and `notes`. */
  report?(): Promise<Report>;
  /** What the report is filed under, unless flags say otherwise. */
  filing?: Filing;
  /** Of an analysis: what makes its report and its record. */
  result?: Pick<AnalysisResult, 'file' | 'record' | 'files'>;
  /** @defaultValue 0 */
  exitCode?: number;
}

/** What the shell offers a running command. */
export interface Context {
  force: boolean;
  /** Reads and writes files, and holds the warnings. */
  files: Workspace;
  /** Records warnings, naming the file that they are about. */
  warn(warnings: readonly Warning[], file?: string): void;
  /** Prints a line of progress to stderr. */
  progress(line: string): void;
}

/** One `ductus` command. */
export interface Command<Options = never> {
  /** In commander's notation, such as `<files...>`. */
  arguments: string;
  options?: Option[];
  /** Which of `--report` and `--out` it takes. */
  outputs?: ('report' | 'out')[];
  /** Its outcome has a `result`. */
  isAnalysis?: boolean;
  /** The words after `ductus`. */
  example: string;
  /** Its flags, by the names under which libraries ask for them. */
  terms?: Record<string, string>;
  run(args: string[], options: Options, context: Context): Promise<Outcome>;
}
