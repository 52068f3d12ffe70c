import { Argument, Command, CommanderError, InvalidArgumentError } from 'commander';
import { UserError } from '../base/errors.js';
import { version } from '../base/version.js';
import {
  addConfigOptions,
  addOptions,
  addTargetOptions,
  collect,
  COMPILER_OPTIONS,
  type OptionRow,
  repeatAppOption,
} from '../system/command-line.js';
import type { RunOptions } from './run.js';
import { serve, type ServeOptions } from './serve.js';
import { address, portNumber, seconds, shard, USAGE_STATUS } from './values.js';

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

const PORT_OPTIONS: readonly OptionRow[] = [
  ['--port <number>', 'the telnet port; 0 picks a free one (default: 2323)', portNumber],
  ['--host <address>', 'the address to listen on (default: 127.0.0.1)'],
  ['--raw-port <number>', 'also serve shells with no telnet negotiation', portNumber],
  ['--pty <link>', "put the board's console on a pseudo-terminal, and link to it"],
  ['--socketcand <number>', 'let socketcand clients join the CAN buses', portNumber],
  ['--slcan <number>', 'let slcan clients join the first CAN bus', portNumber],
  ['--record <dir>', 'save each session as a transcript test'],
  ['--capture <file>', "with serve: keep all input with its time, for 'virtems replay'"],
  ['--watch', 'build the application again and reset when a source or header changes'],
  ['--insecure', 'allow an address beyond loopback with no password'],
];

const RUN_OPTIONS: readonly OptionRow[] = [
  ['-c, --command <line>', 'run this in place of a script'],
  ['-e, --errexit', 'stop at the first command that fails'],
];

const EXPLORE_OPTIONS: readonly OptionRow[] = [
  ...RUN_OPTIONS,
  ['--seconds <number>', 'search for this long (default: a few thousand schedules)', seconds],
  ['--jobs <number>', 'how many cores to use (default: all)', wholeNumber(1, 256)],
  ['--shard <i/n>', 'search only the i-th of n shares', shard],
  ['--seed <number>', 'for the random schedules (default: 0)', wholeNumber(0, 2 ** 32 - 1)],
  ['--preemptions <number>', 'the bound of the systematic search (default: 3)', wholeNumber(1, 16)],
  ['--horizon <seconds>', "how much of the target's time to give a program that never ends", seconds],
  ['--late <ticks>', 'how late any task may be made, in all (default: 1)', wholeNumber(0, 10 ** 9)],
];

/** They would carry something from one run to the next, or out of the search. */
const NOT_FOR_EXPLORE = [
  '--disk',
  '--state',
  '--coverage',
  '--schedule',
  '--clock',
  '--login',
  '--prompt',
  '--vcd',
];

const TEST_OPTIONS: readonly OptionRow[] = [
  ['--target <host:port>', 'run over telnet, on a real board or a running server', address],
  ['--junit <file>', 'write the results as JUnit XML'],
  ['--update', 'rewrite the expected output that no longer holds'],
  ['--shard <i/n>', 'run only the i-th of n equal shares', shard],
  ['--timeout <seconds>', 'how long one command may take, in real time (default: 10)', seconds],
  ['--user <name>', 'for a target that asks (default: root)'],
  ['--password <text>', 'for a target that asks (default: $VIRTEMS_PASSWORD)'],
];

const REPLAY_OPTIONS: readonly OptionRow[] = [
  ['--until <time>', "stop at this time of the target's, such as 90, 1.5s or 250ms"],
  ['--session <number>', 'print only this session or bridge; 0 is the console'],
  ['--transcript <file>', 'turn the commands into a transcript test'],
  ['--app <file>', 'the same build of the application, if it has moved', collect],
  ['--vcd <file>', 'write a waveform of the replay'],
  ['--port <number>', 'afterwards, serve the target over telnet; 0 picks a free port', portNumber],
  ...PORT_OPTIONS.filter(([flags]) => !/^--(port|record|capture|watch)\b/.test(flags)),
  ['--clock <mode>', 'how time passes while serving (default: manual after --until)'],
];

const SCHEDSIM_OPTIONS: readonly OptionRow[] = [
  ['-v, --verbose', 'echo each line, and print the fuller form'],
  ['--scheduler <name>', 'priority, simple, edf, edf-smp, priority-smp, simple-smp or priority-affinity-smp'],
  ['--config <file>', 'an RTEMS configuration, for clusters'],
  ['--check <dir>', 'compare each .scen in a folder with its .expected'],
  ['--plugin <file>', 'your own schedulers', collect],
];

const CONFIG_OPTIONS: readonly OptionRow[] = [
  ['-v, --verbose', 'with check: also print notes'],
  ['--json', 'with show: print JSON'],
  ['--ini', 'with show: print a configuration.ini'],
];

async function consoleOrServe(options: ServeOptions): Promise<number> {
  const onTerminal = process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== 'dumb';
  // The console's buttons and clock keys are not captured.
  if (onTerminal && options.capture !== undefined) throw new UserError("--capture is for 'virtems serve'");
  return onTerminal ? (await import('./console.js')).openConsole(options) : serve(options);
}

async function runScript(script: string | undefined, options: RunOptions): Promise<number> {
  const scripts = [script, options.command].filter((each) => each !== undefined).length;
  if (scripts > 1 || (scripts === 0 && !options.app)) {
    throw new UserError('run needs one of a script, - for standard input, or -c LINE; or --app alone');
  }
  return (await import('./run.js')).run(script, options);
}

/** `test` is left out, since each transcript may name an application of its own. */
function checkApplicationOptions(command: Command): void {
  const options = command.opts();
  if (options.app || ['test', 'build'].includes(command.name())) return;
  const given = ['sanitize', 'coverage'].find((name) => options[name]);
  if (given) throw new UserError(`--${given} needs --app`);
}

/** Each subcommand loads its code when it is chosen, and leaves its exit status with `finish`. */
function defineProgram(finish: (status: number) => void): Command {
  const program = new Command('virtems')
    .description(
      'A virtual RTEMS target. With no command it opens the console on a terminal, and otherwise serves.',
    )
    .usage('[command] [options]')
    .version(version)
    .addHelpText(
      'after',
      "\nWith no command it takes the options of 'virtems serve --help', such as --board.",
    )
    .enablePositionalOptions()
    .hook('preAction', (_, chosen) => checkApplicationOptions(chosen))
    .exitOverride();
  const command = (
    name: string,
    description: string,
    options: readonly OptionRow[],
    settings = {},
  ): Command => addOptions(program.command(name, settings).description(description), options);

  addTargetOptions(
    command('console', 'open the console, with telnet served too', PORT_OPTIONS, { isDefault: true }),
  )
    .allowExcessArguments()
    .action((options, { args }: Command) => {
      if (args.length > 0) throw new UserError(`unknown command '${args[0]}'; see 'virtems --help'`);
      return consoleOrServe(options).then(finish);
    });
  addTargetOptions(command('serve', 'serve a target over telnet', PORT_OPTIONS)).action((options) =>
    serve(options).then(finish),
  );
  addTargetOptions(command('run', 'run a shell script or an application on a fresh target', RUN_OPTIONS))
    .argument('[script]', 'a file, or - for standard input')
    .action((script, options) => runScript(script, options).then(finish));
  addTargetOptions(command('test', 'run transcripts as tests', TEST_OPTIONS))
    .argument('<file...>', 'files, folders or globs')
    .action(async (files, options) => finish(await (await import('./test.js')).test(files, options)));
  command('replay', "repeat a run that 'serve --capture' has kept", REPLAY_OPTIONS)
    .argument('<file>', 'the capture')
    .action(async (file, options) => finish(await (await import('./replay.js')).replay(file, options)));
  addTargetOptions(
    command('explore', 'look for races, by running under many schedules', EXPLORE_OPTIONS),
    NOT_FOR_EXPLORE,
  )
    .argument('[script]', 'a file, or - for standard input')
    .action(async (script, options) => finish(await (await import('./explore.js')).explore(script, options)));
  command('build', 'build an application, which then runs with no compiler', COMPILER_OPTIONS)
    .requiredOption('-o, --output <file>', 'the file to write, such as app.wasm')
    .option('--coverage', 'count the lines that run, for --coverage FILE')
    .argument('<file...>', 'C and C++ sources, objects and archives')
    .action(async (files, options) => finish(await (await import('./build.js')).build(files, options)));
  command('cc', 'the compiler, for make, CMake and waf: CC="virtems cc"', []).argument(
    '[argument...]',
    "as gcc's",
  );
  command('schedsim', "run a script of the RTEMS scheduler simulator's language", SCHEDSIM_OPTIONS)
    .argument('[script]', 'a file; standard input by default')
    .action(async (script, options) =>
      finish(await (await import('./schedsim.js')).schedsim(script, options)),
    );
  addConfigOptions(
    command('config', "check, show, convert or edit an application's configuration", CONFIG_OPTIONS),
  )
    .addArgument(new Argument('<action>').choices(['check', 'show', 'header', 'edit']))
    .argument('<file>', 'a C file, a header or a configuration.ini')
    .action(async (action, file, options) => {
      finish(
        await (await import('./config.js')).config(action, file, { define: [], include: [], ...options }),
      );
    });
  command('passwd', 'read a password, and print its hash for /etc/passwd', []).action(async () =>
    finish(await (await import('./passwd.js')).passwd()),
  );
  return program;
}

/** Runs a command line, and returns the exit status. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  // Every word is the compiler's, `--help` and `--version` too.
  if (args[0] === 'cc') return (await import('../app/build/cc.js')).cc(args.slice(1));
  let exitStatus = 0;
  try {
    await defineProgram((status) => (exitStatus = status)).parseAsync(repeatAppOption(args), {
      from: 'user',
    });
    return exitStatus;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode && USAGE_STATUS;
    throw error;
  }
}

/** Defines the program and runs nothing, for a rehearsal. */
export function parseOnly(args: string[]): void {
  defineProgram(() => {}).parseOptions(args);
}
