import { type Command, InvalidArgumentError, Option } from 'commander';
import { messageOf } from '../base/errors.js';
import { type ClockMode, parseClockMode } from '../target/pacer.js';

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function clockMode(value: string): ClockMode {
  try {
    return parseClockMode(value);
  } catch (error) {
    throw new InvalidArgumentError(`${messageOf(error)}.`);
  }
}

export type OptionRow = readonly [
  flags: string,
  help: string,
  parse?: (value: string, earlier: never) => unknown,
];

const CONFIG_OPTIONS: readonly OptionRow[] = [
  ['-D, --define <name[=value]>', 'define a CONFIGURE_* option or any other macro', collect],
  ['-I, --include <dir>', 'a folder for #include', collect],
];

export const COMPILER_OPTIONS: readonly OptionRow[] = [
  ...CONFIG_OPTIONS,
  ['--cflags <flags>', "more flags for the application's compiler, such as '-O0 -Wall'", collect],
  ['--sanitize', "check the application's memory, arithmetic and directives as it runs"],
];

const APP_FILE = /^[^-].*\.(c|cc|cp|cpp|cxx|c\+\+|C|o|obj|a)$/;

/** `--app a.c b.c` means `--app a.c --app b.c`. Any other word after it is a script or a transcript. */
export function repeatAppOption(args: readonly string[]): string[] {
  const words: string[] = [];
  for (const word of args) {
    if (words.at(-2) === '--app' && APP_FILE.test(word)) words.push('--app');
    words.push(word);
  }
  return words;
}

const TARGET_OPTIONS: readonly OptionRow[] = [
  ['--app <file>', 'your application: C or C++ sources, objects and archives, or a built one', collect],
  ['--board <name|file>', 'samv71 (default), imxrt, pc, or a device tree'],
  ['--overlay <name|file>', 'a device tree overlay, such as the built-in samv71q19', collect],
  ['--image <dir|tar>', 'the root file system; it is copied in, never written'],
  ['--mount <host:target[:rw]>', 'a host folder, read-only unless :rw', collect],
  ['--disk <file>', 'a disk image as /dev/sda, written in place'],
  ['--state <dir>', 'keep files, EEPROM and flash between runs'],
  ['--config <file>', "an application's RTEMS configuration: C or INI"],
  ...COMPILER_OPTIONS,
  ['--speed <steps>', 'how many steps of C make a second (default: 100M)'],
  ['--coverage <file>', "write the application's line coverage as lcov"],
  ['--schedule <token>', "follow a schedule that 'virtems explore' has found"],
  ['--clock <mode>', 'real, manual, fast or a ratio (default: real when serving, else fast)', clockMode],
  ['--login', 'ask for a user and password from /etc/passwd'],
  ['--strict', 'only the commands and syntax of the stock RTEMS shell'],
  ['--prompt <name>', 'the first word of the prompt'],
  ['--bootargs <text>', 'the boot command line'],
  ['--plugin <file>', 'your own commands, chips and schedulers', collect],
  ['--vcd <file>', 'write a waveform of the whole run'],
];

export function addOptions(command: Command, rows: readonly OptionRow[], heading?: string): Command {
  for (const [flags, help, parse] of rows) {
    const option = new Option(flags, help);
    if (parse) option.argParser(parse as (value: string, earlier: unknown) => unknown);
    command.addOption(heading ? option.helpGroup(heading) : option);
  }
  return command;
}

export function addConfigOptions(command: Command): Command {
  return addOptions(command, CONFIG_OPTIONS);
}

/** `omitted` names options, such as `--disk`, that make no sense for the command. */
export function addTargetOptions(command: Command, omitted: readonly string[] = []): Command {
  const rows = TARGET_OPTIONS.filter(([flags]) => !omitted.includes(flags.split(' ')[0]));
  return addOptions(command, rows, 'Target:');
}
