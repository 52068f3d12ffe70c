// The commands of RTEMS's monitor that are about the application as a whole.

import { registeredNumbers } from '../../src/app/api/classic/device-names.js';
import type { Application } from '../../src/app/application.js';
import { applications } from '../../src/app/registry.js';
import { hex } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { parseInteger } from '../../src/base/numbers.js';
import { printable } from '../../src/base/text.js';
import { decodeName } from '../../src/kernel/objects.js';
import { statusCode } from '../../src/kernel/status.js';
import type { Command } from '../../src/shell/command.js';
import { stockFailure } from '../stock.js';
import { linesForIds, SEPARATOR } from './listing-command.js';
import { type Cell, joinCells } from './listings.js';

const DRIVER_ENTRIES = 6;
const INITIALIZATION_TASK_WORDS = 7;
const INTERNAL_ERROR_RTEMS_API = 1;

const MODE_NAMES = { 0x100: 'nP', 0x200: 'T', 0x400: 'nA' };
const ATTRIBUTE_NAMES = { 0x1: 'FL', 0x2: 'GL', 0x4: 'PR', 0x8000: 'ST' };

function namesOfBits(bits: number, names: Record<number, string>): string {
  return Object.entries(names)
    .flatMap(([bit, name]) => (bits & Number(bit) ? name : []))
    .join(':');
}

/** The words of one of the application's variables, if it has that. */
function wordsOf(app: Application | undefined, variable: string, count: number): number[] {
  const address = app?.addressOf(variable);
  return app && address
    ? Array.from({ length: count }, (_, index) => app.memory.u32(address + 4 * index))
    : [];
}

const pointer = (value: number): string => `[0x${hex(value)}]`;
const number = (value: number): string => `${value | 0} ${pointer(value)}`;

function initializationTaskRows(app: Application | undefined): string[] {
  const [name, stackBytes, priority, attributes, entry, modes, argument] = wordsOf(
    app,
    '_RTEMS_tasks_User_task_table',
    INITIALIZATION_TASK_WORDS,
  );
  if (!entry) return [];
  const cells: Cell[] = [
    [7, decodeName(name)],
    [14, pointer(entry)],
    [25, number(argument)],
    [39, String(priority).padStart(3)],
    [46, namesOfBits(modes, MODE_NAMES) || 'P:nT:A'],
    [54, namesOfBits(attributes, ATTRIBUTE_NAMES) || 'DEFAULT'],
    [66, number(stackBytes)],
  ];
  return [joinCells('   0', cells)];
}

export const itask: Command = {
  name: 'itask',
  topic: 'monitor',
  stock: true,
  raw: true,
  summary: "list the application's initialization task",
  run: (shell) =>
    shell.writeLines([
      '  #    NAME   ENTRY        ARGUMENT    PRIO   MODES  ATTRIBUTES   STACK SIZE',
      SEPARATOR,
      ...initializationTaskRows(applications.get(shell.target)),
    ]),
};

export const driver: Command = {
  name: 'driver',
  topic: 'monitor',
  stock: true,
  raw: true,
  summary: "list the application's table of drivers",
  usage: '[MAJOR...]',
  run(shell, { words }) {
    const app = applications.get(shell.target);
    const [count = 0] = wordsOf(app, '_IO_Number_of_drivers', 1);
    const table = wordsOf(app, '_IO_Driver_address_table', count * DRIVER_ENTRIES).map(pointer);
    const majors = words.length > 0 ? words.map((word) => parseInt(word, 16)) : [...Array(count).keys()];
    const rows = majors
      .filter((major) => major >= 0 && major < count)
      .flatMap((major) => {
        const [initialize, open, close, read, write, control] = table.slice(major * DRIVER_ENTRIES);
        const lines = [
          `init: ${initialize};  control: ${control}`,
          `open: ${open};  close: ${close}`,
          `read: ${read};  write: ${write}`,
        ];
        return lines.map((text, index) => joinCells(index === 0 ? `  ${major}` : '', [[13, text]]));
      });
    return shell.writeLines(['  Major      Entry points', SEPARATOR, ...rows]);
  },
};

export const dname: Command = {
  name: 'dname',
  topic: 'monitor',
  stock: true,
  raw: true,
  summary: 'list the devices in /dev with their numbers',
  run(shell) {
    // RTEMS still has the command, but no longer the table behind it.
    if (shell.strict) return shell.writeLines(['Invalid or unsupported type 12']);
    const { files, target } = shell;
    const rows = files.list('/dev').flatMap((name) => {
      const own = files.tryStat(`/dev/${name}`, false)?.deviceNumber;
      const device = target.fileSystem.driverOf(own);
      const numbers = (device && registeredNumbers.get(device)) ?? own;
      return numbers
        ? joinCells(`${String(numbers.major).padStart(7)}:${numbers.minor}`, [
            [16, printable(`/dev/${name}`)],
          ])
        : [];
    });
    return shell.writeLines(['  Major:Minor   Name', SEPARATOR, ...rows]);
  },
};

export const object: Command = {
  name: 'object',
  topic: 'monitor',
  stock: true,
  raw: true,
  summary: 'list objects of any class, by their whole ids',
  usage: 'ID...',
  examples: ['object 0a010001 1a010001'],
  run: (shell, { words }) =>
    shell.writeLines(
      words.length === 0
        ? ['A type must be specified to "dump all"']
        : linesForIds(shell, words, undefined, []),
    ),
};

export const fatal: Command = {
  name: 'fatal',
  topic: 'monitor',
  stock: true,
  raw: true,
  summary: 'raise a fatal error, as rtems_fatal_error_occurred does',
  usage: '[CODE]',
  details:
    "The fatal extensions run, and then every task stops. Sessions go on, until 'reset' starts afresh.",
  *run({ kernel, target }, { words, calledAs }): Job {
    const code = words.length === 0 ? statusCode('RTEMS_TASK_EXITTED') : parseInteger(words[0]);
    if (code === undefined) throw stockFailure(`${calledAs}: '${printable(words[0])}' is no number`);
    const app = applications.get(target);
    if (app) {
      yield* app.call('__virtems_terminate', INTERNAL_ERROR_RTEMS_API, code);
      return;
    }
    const error = { source: 'INTERNAL_ERROR_RTEMS_API', code: String(code), thread: kernel.executing };
    kernel.extensions.fatal(error, "all tasks have stopped, until 'reset'");
    kernel.halt();
  },
};

const TRACE_COMMANDS = {
  status: 'show whether the buffer is filling',
  funcs: 'list the functions that it traces',
  start: 'empty it and trace',
  stop: 'stop tracing',
  resume: 'go on tracing',
  trace: 'print its records',
  save: 'write it to a file',
};

export const rtrace: Command = {
  name: 'rtrace',
  topic: 'misc',
  stock: true,
  raw: true,
  summary: "control the buffer that RTEMS's trace linker adds to an application",
  usage: '[-h] [-l] COMMAND',
  details:
    "No application here is linked by rtems-tld, so it answers as on a board without that buffer. 'trace' shows each task's directives, and who ran.",
  run(shell, { words: [word], calledAs }) {
    if (word === '-h' || word === '-l') {
      const lines = Object.entries(TRACE_COMMANDS).map(([name, text]) => `  ${name.padEnd(7)} ${text}`);
      return shell.printLines([`${calledAs}: commands are:`, ...lines]);
    }
    if (word === undefined) shell.println(`error: you need to provide a command, try ${calledAs} -h`);
    else if (word.startsWith('-')) shell.println(`error: unknown option: ${printable(word)}`);
    else if (!Object.keys(TRACE_COMMANDS).some((name) => name.startsWith(word)))
      shell.println(`error: command not found: ${printable(word)} (try -h)`);
    else shell.println('No trace buffer generated code in the application; see rtems-tld');
    shell.hint("'trace calls' and 'trace timeline' need no trace linker");
    return 1;
  },
};
