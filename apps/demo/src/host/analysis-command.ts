import {
  type Analysis,
  type AnalysisResult,
  flagOf,
  type Input,
  type Parameter,
  parametersOf,
  type HostOptions,
  type Setting,
} from '@ductus/analyses';
import { runAnalysis } from '@ductus/analyses/node';
import type { Option } from 'commander';
import type { Command, Context, Outcome } from '../cli/command.js';
import { optionOf } from './options.js';
import { type OwnReading, ownReadingOption } from './own-reading.js';

type Values = Record<string, unknown>;

/** An analysis as a command. A command that adds to it can change the request, or run it again. */
export interface AnalysisCommand extends Command<Values> {
  run(
    args: string[],
    flags: Values,
    context: Context,
    changes?: Values,
    host?: HostOptions,
  ): Promise<Outcome>;
}

const PROGRESS_EVERY_MS = 1000;

function argumentOf(name: string, parameter: Parameter): string {
  const { choices, many, fewest = 1, required } = parameter as Partial<Setting & Input>;
  if (choices) return `<${choices.join('|')}>`;
  if (!many) return required ? `<${name}>` : `[${name}]`;
  if (!required) return `[${name}...]`;
  return fewest > 1 ? `<${name.replace(/s$/, '')}> <${name}...>` : `<${name}...>`;
}

/** What messages call each name: its flag, or its argument. */
function termsOf(
  analysis: Analysis,
  parameters: Record<string, Parameter>,
): Record<string, string> {
  const terms: Record<string, string> = { overwrite: '--force', report: '--report' };
  for (const [name, parameter] of Object.entries(parameters)) {
    const term = analysis.positional.includes(name) ? `<${name}>` : flagOf(name, parameter);
    const { askedAs } = parameter;
    if (term) terms[name] = term;
    if (term && askedAs) terms[askedAs] = terms[askedAs] ? `${terms[askedAs]} and ${term}` : term;
  }
  return terms;
}

/** `--gaze` and `--no-gaze` share one value in commander, so each takes only its own part of it. */
function valueOf(option: Option, flags: Values): unknown {
  const value = flags[option.attributeName()];
  return option.negate === (value === false) ? value : undefined;
}

function outcomeOf(result: AnalysisResult, context: Context): Outcome {
  const { value, table, rows, notes, warnings, failed, passed, figures, ownReport } = result;
  context.warn(warnings);
  for (const { message } of failed ?? []) context.progress(`failed: ${message}`);
  return {
    json: failed ? { ...value, failed } : value,
    table,
    rows,
    notes,
    figures,
    report: ownReport,
    result,
    exitCode: passed ? 0 : 1,
  };
}

function progressOfFiles(context: Context): HostOptions['onFiles'] {
  let shownAt = performance.now();
  return (done, total) => {
    if (done < total && performance.now() - shownAt < PROGRESS_EVERY_MS) return;
    shownAt = performance.now();
    context.progress(`${done} of ${total} files`);
  };
}

/** Derives a command's arguments, flags and help from an analysis, and runs it on paths. */
export function analysisCommand(analysis: Analysis): AnalysisCommand {
  const { positional, inputs, offers = ['report', 'rows'] } = analysis;
  const parameters = parametersOf(analysis);
  const terms = termsOf(analysis, parameters);
  const flagged = Object.entries(parameters).filter(
    ([name, { flag }]) => flag !== false && !positional.includes(name),
  );
  const options = new Map(
    flagged.map(([name, parameter]) => [name, optionOf(name, parameter, terms)]),
  );
  for (const [name, { conflicts = [] }] of flagged)
    options
      .get(name)
      ?.conflicts(conflicts.flatMap((other) => options.get(other)?.attributeName() ?? []));

  function requestOf(args: string[], flags: Values): Values {
    const request: Values = Object.fromEntries(
      [...options].map(([name, option]) => [name, valueOf(option, flags)]),
    );
    positional.forEach(
      (name, i) => (request[name] = inputs[name]?.many && args[i] ? args.slice(i) : args[i]),
    );
    for (const [role, reading] of Object.entries((flags.read ?? {}) as OwnReading)) {
      if (Object.hasOwn(inputs, role) && request[role])
        request[role] = [request[role]].flat().map((name) => ({ name, ...reading }));
    }
    return request;
  }

  return {
    arguments: positional.map((name) => argumentOf(name, parameters[name])).join(' '),
    options: [...options.values(), ownReadingOption()],
    outputs: offers.map((offer) => (offer === 'rows' ? 'out' : offer)),
    isAnalysis: true,
    example: analysis.example,
    terms,
    async run(args, flags, context, changes, host) {
      const rowsFile = offers.includes('rows') ? (flags.out as string | undefined) : undefined;
      const request = { ...requestOf(args, flags), ...changes };
      const byPath = Object.entries((flags.read ?? {}) as OwnReading).filter(
        ([name]) => !(Object.hasOwn(inputs, name) && request[name]),
      );
      const result = await runAnalysis(analysis, request, {
        terms,
        overwrite: context.force,
        host: context.files,
        report: flags.report !== undefined,
        savesRows: rowsFile !== undefined,
        passOver: [rowsFile, flags.report as string | undefined],
        readingByFile: Object.fromEntries(byPath),
        onFiles: progressOfFiles(context),
        ...host,
      });
      return outcomeOf(result, context);
    },
  };
}
