import { DuctusError, messageOf, type Warning } from '@ductus/core';
import { requirePlainName } from '../../names.js';
import { requireRunnable } from '../check/check.js';
import { commandsOf, type CommandStatement, type Script } from '../language/parse.js';
import { Folders } from '../study/folders.js';
import type { Settings } from '../study/settings.js';
import { openStudy, type Study } from '../study/study.js';
import { ANIMATION_COMMANDS } from './commands/animations.js';
import { DISPLAY_COMMANDS } from './commands/display.js';
import { LINK_COMMANDS } from './commands/links.js';
import { closeRecording, RECORDING_COMMANDS } from './commands/recording.js';
import { SIMPLE_COMMANDS } from './commands/simple.js';
import { STIMULUS_COMMANDS } from './commands/stimuli.js';
import { TRACKER_COMMANDS } from './commands/tracker.js';
import { WRITING_COMMANDS } from './commands/writing.js';
import { Flow, FLOW_COMMANDS } from './flow.js';
import type { ScriptHost } from './host.js';
import { Journal, type LogEntry } from './journal.js';
import { Session } from './session.js';

/** Who runs which script. */
export interface RunOptions extends Study {
  /** Begins the name of every file that is saved. */
  participant: string;
  /** For `%G%` and JumpToIfGroupIs. */
  group?: string;
  /** Of shuffles and `%R%`; it is logged. @defaultValue 1 in a dry run, and otherwise drawn afresh */
  seed?: number;
  /** Lets recordings replace earlier ones, as SetSafeRec(FALSE) does. @defaultValue false */
  overwrite?: boolean;
  /** A folder within Data for this run's files. */
  dataFolder?: string;
  /** Ends the run as F12 does, keeping what was recorded. */
  signal?: AbortSignal;
  onLog?(entry: LogEntry): void;
}

/** How a run went. A fault is thrown, after everything so far has been saved. */
export interface RunResult {
  ended: 'finished' | 'aborted';
  durationMs: number;
  log: LogEntry[];
  /** The paths of the files written. */
  saved: string[];
  warnings: Warning[];
}

const LOG_VERSION = 1;
/** More commands than this with no wait between them are an endless loop. */
const LONGEST_BURST = 200_000;
/** Pictures named outright are decoded before the clock starts, up to this many. */
const PRELOADED = 100;

export const SESSION_COMMANDS = {
  ...RECORDING_COMMANDS,
  ...DISPLAY_COMMANDS,
  ...STIMULUS_COMMANDS,
  ...ANIMATION_COMMANDS,
  ...WRITING_COMMANDS,
  ...SIMPLE_COMMANDS,
  ...TRACKER_COMMANDS,
  ...LINK_COMMANDS,
};

async function preload({ stage, folders }: Session, script: Script): Promise<void> {
  const named = commandsOf(script)
    .filter(
      ({ command, args }) =>
        /^(DisplayPic|WaitForKeyPressPic)/.test(command) && !args[0].includes('%'),
    )
    .map(({ args }) => args[0].trim());
  for (const file of [...new Set(named)].slice(0, PRELOADED))
    if (await folders.find(file, 'stimuli').catch(() => undefined))
      await stage.load('picture', file);
}

async function execute(session: Session, statement: CommandStatement): Promise<void> {
  const { flow, stage, journal } = session;
  const { command } = statement;
  const values = flow.valuesOf(statement) as never[];
  if (command in FLOW_COMMANDS) await FLOW_COMMANDS[command]?.(flow, ...values);
  else {
    if (!(command in STIMULUS_COMMANDS) && !/^Set(?!Parallel)/.test(command)) await stage.present();
    await SESSION_COMMANDS[command]?.(session, ...values);
  }
  if (flow.mustClose) {
    await stage.present();
    await closeRecording(session);
  }
  flow.mustClose = false;
  if (journal.failure) throw journal.failure;
}

async function interpret(session: Session, options: RunOptions): Promise<void> {
  let burst = { commands: 0, waits: 0 };
  for (let statement; (statement = session.flow.next());) {
    try {
      if (options.signal?.aborted) throw new DuctusError('aborted', 'The run was stopped.');
      if (burst.waits !== session.waits) burst = { commands: 0, waits: session.waits };
      if (++burst.commands > LONGEST_BURST)
        throw new DuctusError(
          'limit-exceeded',
          'The script loops here without end, and never waits.',
        );
      await execute(session, statement);
    } catch (cause) {
      if (!(cause instanceof DuctusError) || cause.code === 'aborted') throw cause;
      throw new DuctusError(cause.code, cause.message, {
        file: options.script,
        line: statement.line,
        cause,
      });
    }
  }
  await session.wait({ untilMs: session.host.now() });
}

async function finish(session: Session, ...note: [string, ...string[]]): Promise<void> {
  session.stop('sound');
  session.stop('video');
  try {
    await closeRecording(session);
  } finally {
    for (const doubt of session.host.doubts?.() ?? []) session.warn('host', doubt);
    session.log(...note);
    session.journal.flush();
    await session.journal.settle();
  }
}

/** Checks a script, and runs it on the host that `open` makes. */
export async function runScript(
  options: RunOptions & { seed: number },
  open: (settings: Settings) => ScriptHost | Promise<ScriptHost>,
): Promise<RunResult> {
  const { participant, group = '', seed, files } = options;
  requirePlainName(participant, 'The participant');
  const doubts = await requireRunnable(options);
  const { script, settings, warnings } = await openStudy(options);
  const host = await open(settings);
  const folders = await Folders.of(files, options.script, options.encoding);
  if (options.dataFolder) await folders.change('data', options.dataFolder);
  const journal = new Journal(folders, options.onLog);
  const date = (): Date => new Date(startedAt + host.now() - session.startMs);
  const session: Session = new Session(
    host,
    new Flow(script, folders, { participant, group, seed, date }),
    settings,
    journal,
  );
  session.state.safe = !options.overwrite;
  await preload(session, script);
  await journal.open(participant);
  await host.show(session.stage.scene);
  const startedAt = Date.now();
  session.startMs = host.now();
  session.log(
    'Session',
    LOG_VERSION,
    options.script,
    participant,
    group,
    seed,
    date().toISOString(),
    host.name,
  );
  for (const { code, message } of [...warnings, ...doubts]) session.warn(code, message);
  let ended: RunResult['ended'] = 'finished';
  try {
    await interpret(session, options);
    await finish(session, 'End');
  } catch (thrown) {
    ended = 'aborted';
    const isAbort = thrown instanceof DuctusError && thrown.code === 'aborted';
    await finish(session, isAbort ? 'Aborted' : 'Error', messageOf(thrown));
    if (!isAbort) throw thrown;
  }
  if (journal.failure) throw journal.failure;
  return {
    ended,
    durationMs: Math.round(host.now() - session.startMs),
    log: journal.entries,
    saved: [...journal.saved],
    warnings: session.warnings,
  };
}
