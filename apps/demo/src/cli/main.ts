import { createRequire } from 'node:module';
import { Command as Program, CommanderError } from 'commander';
import { CATALOGUE, GROUP_EXAMPLES, GROUPS, loadCommand } from './catalogue.js';
import type { Streams } from './command.js';

const BAD_USAGE = 2;

/** Adds a command's name to the program, under its group if it has two words. */
function register(program: Program, name: string): Program {
  return name.split(' ').reduce((parent, word) => {
    const existing = parent.commands.find((command) => command.name() === word);
    if (existing) return existing;
    const { profession, summary } = CATALOGUE[name];
    if (parent !== program) return parent.command(word).description(summary);
    return program
      .command(word)
      .description(GROUPS[word] ?? summary)
      .helpGroup(`${profession}:`);
  }, program);
}

async function define(
  entry: Program,
  name: string,
  streams: Streams,
  finish: (code: number) => void,
): Promise<void> {
  const command = await loadCommand(name);
  const { filingOptions } = await import('./filing.js');
  const { execute } = await import('./execute.js');
  if (command.arguments) entry.arguments(command.arguments);
  command.options?.forEach((option) => entry.addOption(option));
  for (const option of filingOptions(command)) entry.addOption(option);
  entry
    .option('--json', 'print one JSON value and nothing else')
    .option('--force', 'overwrite existing files')
    .addHelpText('after', `\nExample:\n  ductus ${command.example}`)
    .action(async () => finish(await execute(name, command, entry.args, entry.opts(), streams)));
}

/** Runs `ductus` with the given arguments and returns its exit code: 1 for bad input, 2 for bad usage. */
export async function main(argv: readonly string[], streams: Streams): Promise<number> {
  const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
  const program = new Program('ductus')
    .description('Measures what a hand, an eye or a tool leaves behind.')
    .version(version)
    .exitOverride()
    .configureOutput({ writeOut: streams.out, writeErr: streams.err });
  program.addHelpText('afterAll', ({ command }) => {
    const lines =
      command === program
        ? ['pen --help']
        : command.parent === program && GROUP_EXAMPLES[command.name()];
    return lines ? ['\nExample:', ...lines].join('\n  ductus ') : '';
  });
  const words = argv[0] === 'help' ? argv.slice(1) : argv;
  let exitCode = 0;
  for (const name of Object.keys(CATALOGUE)) {
    const entry = register(program, name);
    const isCalled = name.split(' ').every((word, i) => words[i] === word);
    if (isCalled) await define(entry, name, streams, (code) => (exitCode = code));
  }
  try {
    await program.parseAsync(argv, { from: 'user' });
    return exitCode;
  } catch (thrown) {
    if (thrown instanceof CommanderError) return thrown.exitCode === 0 ? 0 : BAD_USAGE;
    throw thrown;
  }
}
