import { messageOf } from '@ductus/core';
import { type CommandName, commandNamed, parametersOf, suggestion, usageOf } from './commands.js';
import { keywordsIn, unknownKeywordIn } from './keywords.js';
import { readValue } from './values.js';

/** A fault or a doubt in a script. Lines count from 1, blank lines and comments included. */
export interface ScriptProblem {
  line: number;
  message: string;
}

/** A command with its arguments as written. */
export interface CommandStatement {
  line: number;
  command: CommandName;
  args: string[];
}

/** One line that does something. */
export type Statement = CommandStatement | { line: number; label: string };

/** A parsed script. Lines with a problem are left out of its statements. */
export interface Script {
  statements: Statement[];
  problems: ScriptProblem[];
}

const CALL = /^([^\s(;]+)\s*(?:\((.*?)\))?\s*(?:;.*)?$/;
const clipped = (text: string): string => text.slice(0, 60);

export const commandsOf = (script: Script): CommandStatement[] =>
  script.statements.filter((statement) => 'command' in statement);

function argumentsOf(command: CommandName, inside: string, labels: Set<string>): string[] {
  const parameters = parametersOf(command);
  const args = inside.trim() ? inside.split(/(?<!\\),/).map((a) => a.replaceAll('\\,', ',')) : [];
  // Where text comes last, a comma in it can separate nothing.
  if (/^(text|verbatim)$/.test(parameters.at(-1)?.type ?? '') && args.length > parameters.length)
    args.push(args.splice(parameters.length - 1).join(','));
  // The manuals forbid a bare comma in a message, and print one. Words where a number is due belong to it.
  while (
    command.endsWith('Msg') &&
    args.length > parameters.length &&
    !/^\s*([+-]?\d+|%.*%)\s*$/.test(args[1])
  )
    args.splice(0, 2, `${args[0]},${args[1]}`);
  // The manuals define JumpToIfNumberIs with the number first, and use it with the label first.
  if (command === 'JumpToIfNumberIs' && args.length > 1) {
    const [first, second] = args.map((arg) => arg.trim().toLowerCase());
    const isNumber = (text: string): boolean => /^([+-]?\d+|%.*%)$/.test(text);
    if (!labels.has(first) && (labels.has(second) || (isNumber(first) && !isNumber(second))))
      [args[0], args[1]] = [args[1], args[0]];
  }
  return args;
}

function faultsOf({ command, args }: CommandStatement, labels: Set<string>): string[] {
  const parameters = parametersOf(command);
  const needed = parameters.filter(({ optional }) => !optional).length;
  if (args.length < needed || args.length > parameters.length) {
    const isComma = args.length > parameters.length && parameters[0]?.type === 'text';
    return [
      `${args.length < needed ? 'Too few' : 'Too many'} arguments (${args.length}): write ${usageOf(command)}.` +
        (isComma ? ' A comma in a text is written \\,' : ''),
    ];
  }
  return args.flatMap((arg, i) => {
    const unknown = unknownKeywordIn(arg);
    if (unknown) return [`Unknown keyword ${clipped(unknown)}.`];
    const keywords = keywordsIn(arg);
    const named = keywords.flatMap(({ label }) => label ?? []);
    try {
      const value = keywords.length > 0 ? undefined : readValue(arg, parameters[i]);
      if (parameters[i].type === 'label' && value !== undefined) named.push(String(value));
    } catch (fault) {
      return [`${command}: ${messageOf(fault)}`];
    }
    return named
      .filter((label) => !labels.has(label.toLowerCase()))
      .map((label) => `Label not found: "${clipped(label)}".${suggestion(label, [...labels])}`);
  });
}

/**
 * Parses a script of Eye and Pen 2 or 4. It finds every fault that needs no file to be seen.
 *
 * @example
 * parseScript('JumpTo(Nowhere)').problems; // [{ line: 1, message: 'Label not found: "Nowhere".' }]
 */
export function parseScript(text: string): Script {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const labelIn = (line: string): string | undefined => /^:([^;]*)/.exec(line)?.[1].trim();
  const labels = new Set(lines.flatMap((line) => labelIn(line)?.toLowerCase() ?? []));
  const firstLines = new Map<string, number>();

  function read(source: string, line: number): Statement | string[] {
    const label = labelIn(source);
    if (label !== undefined) {
      if (!/^[^\s,]+$/.test(label)) return ['A label is a colon and one word.'];
      const first = firstLines.get(label.toLowerCase());
      if (first) return [`Duplicate label: "${clipped(label)}" is already on line ${first}.`];
      firstLines.set(label.toLowerCase(), line);
      return { line, label };
    }
    const word = /^[^\s(;]*/.exec(source)?.[0] || source;
    const command = commandNamed(word);
    if (!command) return [`Unknown command: "${clipped(word)}".${suggestion(word)}`];
    const call = CALL.exec(source);
    if (!call)
      return [`A bracket is missing, or text follows the command: write ${usageOf(command)}.`];
    const statement = { line, command, args: argumentsOf(command, call[2] ?? '', labels) };
    const faults = faultsOf(statement, labels);
    return faults.length > 0 ? faults : statement;
  }

  const script: Script = { statements: [], problems: [] };
  lines.forEach((source, i) => {
    if (source === '' || source.startsWith(';')) return;
    const result = read(source, i + 1);
    if (!Array.isArray(result)) script.statements.push(result);
    else script.problems.push(...result.map((message) => ({ line: i + 1, message })));
  });
  return script;
}
