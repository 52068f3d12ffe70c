import { columns } from '../../src/base/format.js';
import { printable } from '../../src/base/text.js';
import { describeSource, netOf } from '../../src/hardware/pins/nets.js';
import { describeState, type Level, type Pull } from '../../src/hardware/pins/pin.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action, Completer } from '../../src/shell/command.js';
import { completePin, pinAction } from '../gpio/common.js';
import { afterOption, readDelay, readDuration } from './common.js';

const MAX_BOUNCES = 1000;

const completeButton: Completer = (shell) => shell.board.outside.buttons.map(({ name }) => name);
const buttonParts = { options: afterOption, complete: { BUTTON: completeButton } };

function readLevel(args: Arguments, name = '0|1'): Level {
  return args.text(name) === '1' ? 1 : 0;
}

const changes: readonly Action[] = [
  pinAction(
    {
      name: 'drive',
      summary: 'drive a pin low or high, or let go of it',
      usage: 'PIN 0|1|z',
      options: afterOption,
    },
    (shell, args) => {
      const drive = args.text('0|1|z') === 'z' ? 'z' : readLevel(args, '0|1|z');
      shell.board.outside.drive(args.text('PIN'), drive, readDelay(shell, args));
    },
  ),
  pinAction(
    { name: 'pull', summary: 'fit a pull resistor to a pin, or remove it', usage: 'PIN up|down|none' },
    (shell, args) => shell.board.outside.pull(args.text('PIN'), args.text('up|down|none') as Pull),
  ),
  pinAction(
    { name: 'wire', summary: 'join two pins with a wire', usage: 'PIN PIN' },
    (shell, { operands: [a, b] }) => shell.board.outside.wire(a, b),
  ),
  pinAction(
    {
      name: 'unwire',
      summary: 'remove the wire between two pins, or all wires from one',
      usage: 'PIN [PIN]',
    },
    (shell, { operands: [a, b] }) => shell.board.outside.unwire(a, b),
  ),
  pinAction(
    {
      name: 'pulse',
      summary: 'drive a pin for a time, once or again and again',
      usage: 'PIN 0|1 TIME',
      options: {
        '-n, --count N': 'this many pulses; 0 goes on until sim stop',
        '--period TIME': 'from the start of one to the start of the next; twice the width by default',
        ...afterOption,
      },
      details: 'Between the pulses and after them, the pin is driven as it was before.',
      examples: ['sim pulse PA0 1 250us --count 10 --period 1ms'],
    },
    (shell, args) => {
      shell.board.outside.pulse(args.text('PIN'), readLevel(args), readDuration(shell, args, 'TIME') ?? 0, {
        count: args.integer('--count', { fallback: 1 }) || Infinity,
        periodNs: readDuration(shell, args, '--period'),
        ...readDelay(shell, args),
      });
    },
  ),
  pinAction(
    {
      name: 'bounce',
      summary: 'drive a pin as a bouncing contact does',
      usage: 'PIN 0|1 [TIME]',
      options: { '-n, --count N': 'how often it springs back; 4 by default', ...afterOption },
      details: 'The pin comes to rest at the level given after TIME, which is 2ms by default.',
    },
    (shell, args) => {
      shell.board.outside.bounce(args.text('PIN'), readLevel(args), {
        bounces: args.has('--count') ? args.integer('--count', { min: 1, max: MAX_BOUNCES }) : undefined,
        durationNs: readDuration(shell, args, 'TIME'),
        ...readDelay(shell, args),
      });
    },
  ),
  pinAction(
    {
      name: 'press',
      summary: 'press a button for a time, or hold it down',
      usage: 'BUTTON [TIME]',
      ...buttonParts,
    },
    (shell, args) =>
      shell.board.outside.press(
        args.text('BUTTON'),
        readDuration(shell, args, 'TIME'),
        readDelay(shell, args),
      ),
  ),
  pinAction(
    { name: 'release', summary: 'let go of a button', usage: 'BUTTON', ...buttonParts },
    (shell, args) => shell.board.outside.release(args.text('BUTTON'), readDelay(shell, args)),
  ),
];

const probe: Action = {
  name: 'probe',
  summary: 'show the level of pins, and what decides it',
  usage: 'PIN...',
  complete: { PIN: completePin },
  run(shell, args) {
    const rows = args.list('PIN').map((name) => {
      const pin = shell.board.pins.get(name);
      const net = netOf(pin);
      const wires =
        net.length > 1
          ? [
              `wired to ${net
                .slice(1)
                .map((other) => other.name)
                .join(' ')}`,
            ]
          : [];
      const sources = net.flatMap((member) => member.sources).sort((a, b) => b.strength - a.strength);
      return [pin.name, describeState(pin.state), [...sources.map(describeSource), ...wires].join(', ')];
    });
    shell.printLines(columns(rows.map((row) => row.map(printable))));
  },
};

export const pinActions: readonly Action[] = [...changes, probe];
