import { UserError } from '../../src/base/errors.js';
import { alternatives, columns } from '../../src/base/format.js';
import { NS_PER_MS } from '../../src/clock/clock.js';
import { MAX_CUTOFF_HZ, PERIPHERAL_FUNCTIONS, Pio } from '../../src/hardware/controllers/samv71/pio/pio.js';
import { type Settings, TRIGGER_SETTINGS } from '../../src/hardware/controllers/samv71/pio/settings.js';
import type { Trigger } from '../../src/hardware/gpio/trigger.js';
import { describeState, type Pin } from '../../src/hardware/pins/pin.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action, Command } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { changingPins, completePin } from '../gpio/common.js';
import { readPull } from '../gpio/configuration.js';

const TYPE = 'a|b|c|d|in|out0|out1';
const IRQ_MODES: readonly Trigger[] = ['rising', 'falling', 'both', 'high', 'low'];
const complete = { PIN: completePin };

function pioOf(pin: Pin): Pio {
  const { port } = pin.bank;
  if (!(port instanceof Pio)) throw new UserError(`${pin.name} is not a pin of a PIO controller`);
  port.block.checkAnswers();
  return port;
}

function describeFilter(pio: Pio, line: number): string {
  const ns = pio.filterNs(line);
  if (ns === 0) return '-';
  return pio.has('debounce', line) ? `debounce ${Number((ns / NS_PER_MS).toFixed(3))}ms` : `glitch ${ns}ns`;
}

function row(pin: Pin): string[] {
  const { line } = pin;
  const pio = pioOf(pin);
  const pinFunction = pio.functionOf(line);
  return [
    pin.name,
    typeof pinFunction === 'number'
      ? `peripheral ${PERIPHERAL_FUNCTIONS[pinFunction].toUpperCase()}`
      : pinFunction,
    describeState(pin.state),
    pio.pullOf(line),
    `${pio.has('highDrive', line) ? 'high' : 'low'}${pio.has('openDrain', line) ? ', open drain' : ''}`,
    describeFilter(pio, line),
    pio.triggerOf(line) ?? '-',
  ];
}

function listPins(shell: Shell, args: Arguments): void {
  const { pins } = shell.board;
  const named = pins.namesByPin();
  const matters = (pin: Pin): boolean => {
    const { port } = pin.bank;
    return port instanceof Pio && !port.block.whyAbsent && (named.has(pin) || port.isConfigured(pin.line));
  };
  const chosen = args.has('PIN')
    ? args.list('PIN').map((name) => pins.get(name))
    : pins.touched.filter(matters);
  shell.printLines(
    columns([['PIN', 'FUNCTION', 'LEVEL', 'PULL', 'DRIVE', 'FILTER', 'INTERRUPT'], ...chosen.map(row)]),
  );
}

function readInterrupt(args: Arguments): Settings {
  const word = args.optional('--irq');
  const mode = IRQ_MODES.find((other) => other === word);
  if (word !== undefined && !mode) throw new UserError(`'${word}' is not ${alternatives(IRQ_MODES)}`);
  return mode ? TRIGGER_SETTINGS[mode] : { interrupt: false };
}

const configure: Action = {
  name: 'configure',
  summary: "set a pin up as Atmel's PIO_Configure does",
  usage: `PIN ${TYPE}`,
  options: {
    '--pull up|down|none': 'the pull resistor; none by default',
    '--open-drain': 'only pull low',
    '--high-drive': 'the higher drive strength',
    '--deglitch': 'ignore pulses shorter than a period of the master clock',
    '--debounce HZ': "ignore pulses shorter than this rate's period, which the controller's pins share",
    '--irq MODE': `let ${alternatives(IRQ_MODES)} interrupt, for "reg wait"`,
  },
  details: 'a to d hand the pin to a peripheral. out0 and out1 make an output with that level.',
  examples: ['pio configure SW0 in --pull up --debounce 100 --irq falling'],
  complete,
  run(shell, args) {
    const pin = shell.board.pins.get(args.text('PIN'));
    const [pio, type, pull, interrupt] = [pioOf(pin), args.text(TYPE), readPull(args), readInterrupt(args)];
    const cutoffHz = args.integer('--debounce', { min: 1, max: MAX_CUTOFF_HZ, fallback: 0 });
    const peripheral = PERIPHERAL_FUNCTIONS.indexOf(type);
    const isOutput = type.startsWith('out');
    const apply = (): void => {
      // The first of these is write-protected, so a refusal changes nothing.
      if (!pio.setPull(pin.line, pull)) throw new UserError(`${pio.block.name} is write-protected`);
      if (cutoffHz) pio.setDebounceCutoff(cutoffHz);
      pio.configure(pin.line, {
        openDrain: args.has('--open-drain'),
        highDrive: args.has('--high-drive'),
        ...(isOutput && { high: type === 'out1' }),
      });
      pio.select(pin.line, peripheral >= 0 ? peripheral : isOutput ? 'out' : 'in');
      pio.configure(pin.line, {
        debounce: cutoffHz > 0,
        filter: cutoffHz > 0 || args.has('--deglitch'),
        ...interrupt,
      });
    };
    return changingPins(shell, () => {
      shell.board.pins.nets.together(apply);
      pio.forgetEdge(pin.line);
    });
  },
};

const protect: Action = {
  name: 'protect',
  summary: "switch the write protection of a pin's controller",
  usage: 'PIN on|off',
  complete,
  run(shell, args) {
    pioOf(shell.board.pins.get(args.text('PIN'))).protection.enabled = args.text('on|off') === 'on';
  },
};

export const pio: Command = {
  name: 'pio',
  topic: 'hardware',
  summary: "show and set how a SAM's PIO controllers treat their pins",
  usage: '[PIN...]',
  details: 'Alone, it shows the pins that have a name or a setting. gpio and reg work on the same settings.',
  complete,
  subcommands: [configure, protect],
  run: listPins,
};
