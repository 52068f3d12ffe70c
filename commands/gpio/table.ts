import { formatPosition, InputError, type SourcePosition, UserError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { limits } from '../../src/base/limits.js';
import { eachLine, printable } from '../../src/base/text.js';
import type { PinConfiguration } from '../../src/drivers/gpio/gpio.js';
import { type Status, statusCode } from '../../src/kernel/status.js';
import { Arguments } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { splitWords } from '../../src/shell/words.js';
import { changingPins, gpioOf, manyPinsOf } from './common.js';
import { readConfiguration } from './configuration.js';
import { request } from './pin.js';

const LINES_PER_YIELD = 1000;

interface Row extends PinConfiguration {
  readonly position: SourcePosition;
}

function wordsBeforeComment(line: string): string[] {
  const words = splitWords(line, false);
  const comment = words.findIndex(({ text, quoted }) => !quoted && text.startsWith('#'));
  return words.slice(0, comment < 0 ? undefined : comment).map(({ text }) => text);
}

function* readTable(shell: Shell, file: string): Job<Row[]> {
  const rows: Row[] = [];
  let number = 0;
  for (const line of eachLine(yield* shell.readText(file))) {
    if (++number % LINES_PER_YIELD === 0) yield;
    const position = { file, line: number };
    if (line.length > limits.lineCharacters) {
      throw new InputError(position, `the line is longer than ${limits.lineCharacters} characters`);
    }
    const words = wordsBeforeComment(line.replaceAll('\u00a0', ' '));
    if (words.length === 0) continue;
    try {
      const args = new Arguments(request, words);
      const pin = shell.board.pins.get(args.text('PIN'));
      const earlier = rows.find((row) => row.pin === pin);
      if (earlier) throw new UserError(`${pin.name} is on line ${earlier.position.line} too`);
      rows.push({ ...readConfiguration(shell, args, pin, args.text('in|out|bsp')), position });
    } catch (error) {
      throw error instanceof UserError ? new InputError(position, printable(error.message)) : error;
    }
  }
  if (rows.length === 0) throw new InputError({ file }, 'it has no pins');
  return rows;
}

function checkRow(status: Status, row: Row): void {
  if (status === 'RTEMS_SUCCESSFUL') return;
  throw new UserError(`${formatPosition(row.position)}: ${row.pin.name}: ${status}`, statusCode(status));
}

export const tableActions: readonly Action[] = [
  {
    name: 'load',
    summary: 'request all the pins of a table, or none of them',
    usage: 'FILE',
    options: { '--update': 'the pins are requested already; replace their pulls and interrupts' },
    details: 'Each line has the words of gpio request. A # starts a comment.',
    examples: ['gpio load /examples/pins.conf'],
    *run(shell, args) {
      const rows = yield* readTable(shell, args.text('FILE'));
      if (args.has('--update')) return rows.forEach((row) => checkRow(gpioOf(shell).update(row), row));
      const { status, index } = yield* changingPins(shell, () => manyPinsOf(shell).request(rows));
      checkRow(status, rows[index]);
    },
  },
  {
    name: 'unload',
    summary: 'release all the pins of a table',
    usage: 'FILE',
    *run(shell, args) {
      for (const { pin } of yield* readTable(shell, args.text('FILE'))) gpioOf(shell).release(pin);
    },
  },
];
