import { DuctusError, type Warning } from '@ductus/core';
import { parametersOf } from '../language/commands.js';
import { keywordsIn } from '../language/keywords.js';
import { commandsOf, type Script, type ScriptProblem } from '../language/parse.js';
import { readValue } from '../language/values.js';
import { Flow, FLOW_COMMANDS } from '../run/flow.js';
import { Folders } from '../study/folders.js';
import { openStudy, type Study } from '../study/study.js';
import { doubtsAbout } from './doubts.js';
import { fileFaults, madeFiles, SOMEONE } from './file-uses.js';

/** What {@link checkScript} found. */
export interface ScriptCheck {
  /** Faults that would stop the script, by line. */
  problems: ScriptProblem[];
  warnings: Warning[];
}

/** Enough for thousands of trials, and ends a loop that only a participant would end. */
const WALKED_COMMANDS = 50_000;

async function flowOf(study: Study, script: Script): Promise<Flow> {
  const folders = await Folders.of(study.files, study.script, study.encoding);
  const identity = { participant: SOMEONE, group: SOMEONE, seed: 1, date: () => new Date(0) };
  return new Flow(script, folders, identity);
}

function reasonOf(fault: unknown): string {
  if (fault instanceof DuctusError) return fault.message;
  throw fault;
}

/** Looks for every file that is named outright, on lines that are reached or not. */
async function namedFiles(study: Study, script: Script): Promise<ScriptProblem[]> {
  const commands = commandsOf(script);
  const made = madeFiles(script);
  const flow = await flowOf(study, script);
  const isFixed = (arg: string): boolean => keywordsIn(arg).every(({ name }) => name[0] === 'P');
  const changes = commands.filter(({ command }) => /^Set(Pics|Models)Directory$/.test(command));
  if (changes.some(({ args }) => !isFixed(args[0]))) return [];
  // After jumps, a line may run with any of the script's folders.
  const others: Folders[] = [];
  if (changes.length > 0 && commands.some(({ command }) => /Jump|Loop|TabZones/.test(command))) {
    for (const count of [0, ...changes.map((_, i) => i + 1)]) {
      const other = await flowOf(study, script);
      for (const change of changes.slice(0, count)) {
        const kind = change.command === 'SetPicsDirectory' ? 'stimuli' : 'models';
        await other.folders.change(kind, String(other.valuesOf(change)[0])).catch(reasonOf);
      }
      others.push(other.folders);
    }
  }
  const problems: ScriptProblem[] = [];
  for (const statement of commands) {
    const { line, command, args } = statement;
    const values = args.map((arg, i) =>
      keywordsIn(arg).length === 0 || (isFixed(arg) && parametersOf(command)[i].type !== 'suffix')
        ? readValue(flow.expand(arg), parametersOf(command)[i])
        : undefined,
    );
    let faults = await fileFaults(statement, values, flow.folders, made);
    for (const folders of others)
      if (faults.length > 0 && (await fileFaults(statement, values, folders, made)).length === 0)
        faults = [];
    try {
      if (command.endsWith('Directory') && values[0] !== undefined)
        await FLOW_COMMANDS[command]?.(flow, ...(values as never[]));
    } catch (fault) {
      faults.push(reasonOf(fault));
    }
    problems.push(...faults.map((message) => ({ line, message })));
  }
  return problems;
}

/** Follows one way through the script, without waiting, to see the names that lists and counters build. */
async function walk(
  study: Study,
  script: Script,
): Promise<{ problems: ScriptProblem[]; doubts: ScriptProblem[] }> {
  const flow = await flowOf(study, script);
  const made = madeFiles(script);
  const problems: ScriptProblem[] = [];
  /** Once a participant has had a say, this is only one way of many. */
  let choices = 0;
  for (let step = 0; step < WALKED_COMMANDS; step++) {
    const statement = flow.next();
    if (!statement) break;
    const { line, command, args } = statement;
    const isOpen = args.flatMap(keywordsIn).some(({ name }) => /^[DKT]$/.test(name));
    if (/^JumpToIf(Key|Group)/.test(command) || (isOpen && command in FLOW_COMMANDS)) break;
    if (isOpen) continue;
    try {
      const values = flow.valuesOf(statement);
      const faults = await fileFaults(statement, values, flow.folders, made);
      problems.push(...faults.map((message) => ({ line, message })));
      if (faults.length > 0 && command === 'LoadList') break;
      await FLOW_COMMANDS[command]?.(flow, ...(values as never[]));
    } catch (fault) {
      const message = reasonOf(fault);
      const isSure = choices === 0 && !message.includes(SOMEONE);
      return {
        problems,
        doubts: isSure ? [{ line, message: `A run stops here. ${message}` }] : [],
      };
    }
    if (command !== 'WaitForTabZones' || flow.zones.length === 0) continue;
    if (flow.zones.length > 1 && choices++ >= flow.zones.length) break;
    flow.jump(flow.zones[Math.max(0, choices - 1) % flow.zones.length].label);
  }
  return { problems, doubts: [] };
}

/**
 * Finds unknown commands, bad arguments, missing labels and missing files, by line.
 *
 * @example
 * const { problems } = await checkScript({ files: memoryFiles({ 'a.txt': 'Wait(5)' }), script: 'a.txt' });
 */
export async function checkScript(study: Study): Promise<ScriptCheck> {
  const opened = await openStudy(study);
  const { script } = opened;
  const found = [...script.problems, ...(await namedFiles(study, script))];
  if (script.statements.length + found.length === 0)
    found.push({ line: 1, message: 'The script has no commands.' });
  const walked = script.problems.length === 0 ? await walk(study, script) : undefined;
  const problems = new Map(
    [...found, ...(walked?.problems ?? [])].map((each) => [`${each.line} ${each.message}`, each]),
  );
  const faulty = new Set([...problems.values()].map(({ line }) => line));
  const doubts = [...doubtsAbout(opened), ...(walked?.doubts ?? [])]
    .filter(({ line }) => !faulty.has(line))
    .map(({ line, message }) => ({ code: 'doubtful-line', message: `line ${line}: ${message}` }));
  return {
    problems: [...problems.values()].sort((a, b) => a.line - b.line),
    warnings: [...opened.warnings.filter(({ code }) => code !== 'no-tablet'), ...doubts],
  };
}

/** Throws a script's first fault, or else gives the doubts about it. */
export async function requireRunnable(study: Study): Promise<Warning[]> {
  const { problems, warnings } = await checkScript(study);
  if (problems.length === 0) return warnings;
  const [{ line, message }, ...others] = problems;
  const more = others.length > 0 ? ` The check finds ${others.length} more.` : '';
  throw new DuctusError('syntax-error', message + more, { file: study.script, line });
}
