import {
  type Analysis,
  type AnalysisResult,
  type DescribedFile,
  type InputFile,
  Memo,
  parametersOf,
  type Request as AnalysisRequest,
  runAnalysis,
  type Setting,
  Workspace,
} from '@ductus/analyses';
import type { ProgressOptions, Table, Warning } from '@ductus/core';
import type { Block } from '@ductus/figures';
import type { DataByKind, Kind } from '@ductus/io-formats';
import type { Request, Result } from '../job.js';

/** A finished analysis, and a program for Node that runs it again and prints an expression of its result. */
export type Ran<Value, Data> = AnalysisResult<Value, Data> & {
  printing(expression: string, imports?: Record<string, string>): string;
};

/** What a page shows of an analysis, with what its widget needs. */
export interface Outcome<View> extends Pick<Result<View>, 'view' | 'headline' | 'code'> {
  table: Table;
  notes?: string[];
  figures(): Block[] | Promise<Block[]>;
  /** Makes a report fit to file. @defaultValue that of the run that gave the table, or else of the last */
  file?: AnalysisResult['file'];
  /** Further files to save, by name. */
  extras?: Record<string, () => Promise<Uint8Array | string> | Uint8Array | string>;
}

export type Job<View, Edits> = (work: Work<Edits>) => Promise<Outcome<View>>;

/** A sample's name, in which `#` stands for its number, and how to make it. */
export type Sample<Data> = [name: string, make: () => Data | Promise<Data>];

const memo = new Memo();
/** Data that a program would read from a file, and so is not written into the code. */
const saved = new WeakSet<object>();

/** Data under the name of a file that holds it. */
export function asFile(name: string, data: unknown): DescribedFile {
  const file = { name, data };
  saved.add(file);
  return file;
}

function programOf(
  name: string,
  request: object,
  expression: string,
  imports: Record<string, string> = {},
): string {
  const exported = `${name.replace(/ (\w)/g, (_, letter: string) => letter.toUpperCase())}Analysis`;
  const modules = {
    ...imports,
    '@ductus/analyses/node': 'runAnalysis',
    [`@ductus/analyses/${name.replace(' ', '-')}`]: exported,
  };
  const byName = (_: string, part: DescribedFile | null): unknown =>
    part && (part.bytes instanceof Blob || saved.has(part)) ? part.name : part;
  const entries = Object.entries(request).filter(([, value]) => value !== undefined);
  return [
    ...Object.entries(modules).map(([module, names]) => `import { ${names} } from "${module}";`),
    '',
    `const { value, data } = await runAnalysis(${exported}, {`,
    ...entries.map(([key, value]) => `  ${key}: ${JSON.stringify(value, byName)},`),
    '});',
    `console.log(${expression});`,
  ].join('\n');
}

/** One run of a page's job in the worker. It is the gallery's host of the analyses. */
export class Work<Edits> {
  readonly warnings = new Set<string>();
  readonly #runs: AnalysisResult<unknown>[] = [];
  readonly keep = memo.keep.bind(memo);
  readonly tidy = memo.tidy.bind(memo);

  constructor(
    readonly request: Request,
    readonly progress: ProgressOptions,
  ) {}

  get edits(): Partial<Edits> {
    return this.request.state.edits;
  }

  text<Value extends string = string>(name: string): Value {
    return String(this.request.state.settings[name] ?? '') as Value;
  }

  warn(warnings: readonly Pick<Warning, 'message'>[]): void {
    for (const { message } of warnings) this.warnings.add(message);
  }

  /** The person's files of an input. Each message brings new copies of them, so the first is kept. */
  given(input: string): Promise<DescribedFile[]> {
    const files = this.request.state.files[input] ?? [];
    return Promise.all(
      files.map(({ id, file }) => memo.keep(id, [], () => ({ name: file.name, bytes: file }))),
    );
  }

  /** The files of an input, or else its samples. */
  async files(input: string, [name, make]: Sample<unknown>): Promise<DescribedFile[]> {
    const given = await this.given(input);
    if (given.length > 0) return given;
    if (Object.keys(this.request.state.files).length > 0)
      this.warnings.add(`${name} is still a synthetic sample.`);
    return memo.keep(`sample ${input}`, [name], async () =>
      [await make()].flat().map((data, i) => asFile(name.replace('#', String(i + 1)), data)),
    );
  }

  async file(input: string, sample: Sample<unknown>): Promise<DescribedFile> {
    return (await this.files(input, sample))[0];
  }

  /** The values of the form's visible fields that an analysis takes, where they are not its defaults. */
  #settingsFor(analysis: Analysis): Record<string, unknown> {
    const { state, terms } = this.request;
    const entries = Object.entries(parametersOf(analysis)).flatMap(([name, parameter]) => {
      const entered = state.settings[name];
      if (!(name in terms) || name in analysis.inputs || entered === undefined || entered === '')
        return [];
      const value =
        typeof entered === 'string' && 'fromText' in parameter
          ? (parameter as Setting).fromText(entered)
          : entered;
      return value === (parameter as Setting).default ? [] : [[name, value]];
    });
    return Object.fromEntries(entries);
  }

  /** A file as an analysis would open it in a role, for a widget to show. */
  open(analysis: object, role: string, file: DescribedFile): InputFile {
    const settings = this.#settingsFor(analysis as Analysis);
    const names = (analysis as Analysis).inputs[role].reading.filter((name) => name in settings);
    return new Workspace({ memo }).file(
      file,
      Object.fromEntries(names.map((name) => [name, settings[name]])),
    );
  }

  read<K extends Kind>(
    analysis: object,
    role: string,
    file: DescribedFile,
    kind: K,
  ): Promise<DataByKind[K]> {
    return this.open(analysis, role, file).read(kind);
  }

  /** What files the report on a page that shows this table. */
  filerOf(table: Table): Outcome<object>['file'] {
    return (
      this.#runs.find((run) => [run.table, run.rows].some((one) => one === table)) ??
      this.#runs.at(-1)
    )?.file;
  }

  /** Runs an analysis with the form's settings. One that only feeds a widget is `quiet`, and passes on no warnings. */
  async run<Inputs, Settings, Outputs, Value, Data>(
    analysis: Analysis<Inputs, Settings, Outputs, Value, Data>,
    given: NoInfer<AnalysisRequest<Inputs, Settings, Outputs>>,
    { quiet = false } = {},
  ): Promise<Ran<Value, Data>> {
    const request = { ...this.#settingsFor(analysis as unknown as Analysis), ...given };
    const result = await runAnalysis(analysis, request, {
      ...this.progress,
      memo,
      terms: this.request.terms,
    });
    if (!quiet) {
      this.warn(result.warnings);
      this.#runs.push(result);
    }
    return {
      ...result,
      printing: (expression, imports) => programOf(analysis.name, request, expression, imports),
    };
  }
}

/** A headline's figure: a cell of a table's first row, with the unit that the analysis gives it. */
export function figureIn(
  { columns, rows, units }: AnalysisResult['rows'],
  label: string,
  column: string,
): Result['headline'][number] {
  const cell = (name: string) => rows[0][columns.indexOf(name)] ?? null;
  return [
    label,
    cell(column),
    units[columns.indexOf(column)]?.replace('{unit}', String(cell('unit'))),
  ];
}
