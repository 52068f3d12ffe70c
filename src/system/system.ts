import { builtInCommands } from '../../commands/index.js';
import { userPositionOf } from '../base/bugs.js';
import { InputError, messageOf } from '../base/errors.js';
import { printable } from '../base/text.js';
import { loadConfiguration } from '../config/load.js';
import { VcdFile } from '../hardware/waveform/vcd-file.js';
import { stockCommands } from '../shell/command-table.js';
import type { Command } from '../shell/command.js';
import { ShellService } from '../shell/service.js';
import { Machine } from '../target/machine.js';
import { parseClockMode } from '../target/pacer.js';
import { openStorage } from '../target/storage.js';
import type { Installation } from './application.js';
import { loadBoard } from './boards.js';
import { asList, definesOf, type TargetOptions } from './options.js';
import { checkRowsAgainstTree } from './plugin-rows.js';
import { loadPlugins } from './plugins.js';
import type { Replay } from './schedule/replay.js';
import { startUpReport } from './start-up-report.js';

/** A machine with its shells: all that a front end needs. */
export interface System {
  readonly machine: Machine;
  readonly shells: ShellService;
  /** With `--app`. */
  readonly installation?: Installation;
  /** With `--schedule`. */
  readonly replay?: Replay;
}

/** Kept, because the command table's index is cached by the list. */
let builtInStockCommands: readonly Command[] | undefined;

export function chooseCommands(added: readonly Command[], strict: boolean): readonly Command[] {
  const builtIn = strict ? (builtInStockCommands ??= stockCommands(builtInCommands)) : builtInCommands;
  // A plug-in stands for the application's own commands, which the real board has too.
  return added.length > 0
    ? [...builtIn, ...added.map((command) => ({ ...command, topic: command.topic ?? 'misc' }))]
    : builtIn;
}

export function warnOnStandardError(message: string): void {
  process.stderr.write(`virtems: ${message.split('\n').map(printable).join('\n')}\n`);
}

/**
 * Reads what the options name, boots, and lets the start-up script run until it ends or waits.
 * `onConsole` takes what the target writes to /dev/console, from its first byte.
 */
export async function startSystem(
  options: TargetOptions,
  onConsole?: (data: string | Uint8Array) => void,
  beforeFirstStep?: (system: System) => void,
): Promise<System> {
  const { warn = warnOnStandardError, strict = false, login = false, bootargs = '' } = options;
  const clockMode = parseClockMode(options.clock ?? 'fast');
  const { commands, drivers, schedulers, extensions } = await loadPlugins(asList(options.plugin));
  const tree = await loadBoard(options.board, asList(options.overlay));
  checkRowsAgainstTree(drivers, tree);
  const source = { file: options.config, defines: definesOf(options), includeDirs: asList(options.include) };
  const hasApp = asList(options.app).length > 0;
  const replay =
    options.schedule === undefined
      ? undefined
      : new (await import('./schedule/replay.js')).Replay(options, warn);
  const installation = hasApp
    ? await (await import('./application.js')).install(options, tree, warn, replay?.observation)
    : undefined;
  replay?.check(installation);
  const configuration = installation?.setup.configuration ?? (await loadConfiguration(source, warn));
  const storage = await openStorage({ ...options, mount: asList(options.mount), warn });

  let waveSink: VcdFile | undefined;
  let machine: Machine;
  try {
    waveSink = options.vcd === undefined ? undefined : new VcdFile(options.vcd);
    const extraDrivers = drivers.length > 0 ? drivers : undefined;
    const kernelOptions = { schedulers, extensions, ...installation?.setup.kernelOptions };
    machine = new Machine(
      { tree, configuration, storage, bootargs, kernelOptions, extraDrivers, waveSink },
      clockMode,
    );
  } catch (error) {
    storage.close();
    waveSink?.close();
    const position = userPositionOf(error);
    throw position ? new InputError(position, messageOf(error)) : error;
  }
  if (waveSink) {
    machine.pacer.becameIdle.on(() => machine.isOpen && machine.target.board.waveform.flush());
    machine.closed.on(() => waveSink.close());
  }

  const greeting = configuration.verboseInitialization ? startUpReport : undefined;
  const shells = new ShellService(machine, {
    commands: () => chooseCommands(commands, strict),
    strict,
    login,
    promptName: options.prompt,
    greeting,
  });
  if (onConsole) shells.consoleOutput.on(onConsole);
  machine.booted.on(() => installation?.start(shells));
  try {
    beforeFirstStep?.({ machine, shells, installation });
  } catch (error) {
    machine.close();
    throw error;
  }
  replay?.attach(machine, installation);
  machine.enter(() => {
    shells.start();
    installation?.start(shells);
  });
  await machine.idle();
  for (const warning of await shells.loginWarnings()) warn(warning);
  return { machine, shells, installation, replay };
}
