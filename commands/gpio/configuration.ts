import { UserError } from '../../src/base/errors.js';
import { alternatives } from '../../src/base/format.js';
import type { PinConfiguration } from '../../src/drivers/gpio/gpio.js';
import type { InterruptConfiguration, MakeHandler } from '../../src/drivers/gpio/interrupts.js';
import { type Trigger, TRIGGERS } from '../../src/hardware/gpio/trigger.js';
import type { Pin, Pull } from '../../src/hardware/pins/pin.js';
import { type Arguments, uint32 } from '../../src/shell/arguments.js';
import { parseLine } from '../../src/shell/parser.js';
import type { Shell } from '../../src/shell/shell.js';

export const interruptOptions = {
  '--shared': 'allow more handlers on the pin',
  '--threaded': 'run the handlers in the interrupt server, where they may wait',
  '--debounce TICKS': 'ignore interrupts that follow another within this many ticks',
};

/** What an existing configuration can change. */
export const updateOptions = {
  '--pull up|down|none': 'the pull resistor; none by default',
  '--irq TRIGGER': `interrupt on ${alternatives(Object.keys(TRIGGERS))}`,
  '--handler COMMAND': 'what the interrupt runs',
  ...interruptOptions,
};

export const requestOptions = {
  '--high': 'an output starts high, not low',
  '--invert': 'set and get use inverted logic',
  '--open-drain': 'an output only pulls low, and lets go for high',
  '--function N': "with bsp: the controller's function; 0 by default",
  '--name NAME': "the application's own name for the pin",
  ...updateOptions,
};

function choice<Word extends string>(word: string, choices: readonly Word[]): Word {
  const found = choices.find((other) => other === word);
  if (!found) throw new UserError(`'${word}' is not ${alternatives(choices)}`);
  return found;
}

export function readPull(args: Arguments): Pull {
  return choice<Pull>(args.optional('--pull') ?? 'none', ['up', 'down', 'none']);
}

/** Its shell has the directory and the user of the one that installs it, and prints to the log. */
export function commandHandler(shell: Shell, pin: Pin, command: string): MakeHandler {
  // A syntax error shows now, and not in the log at the first interrupt.
  parseLine(command, shell.strict);
  return () => {
    const child = shell.fork(pin.name);
    return {
      name: command,
      *run() {
        child.exiting = false;
        return (yield* child.execute(command)) === 0;
      },
      release: () => child.release(),
    };
  };
}

export function readInterrupt(
  shell: Shell,
  args: Arguments,
  pin: Pin,
  trigger: string,
  command: string,
): InterruptConfiguration {
  return {
    trigger: choice(trigger, Object.keys(TRIGGERS) as Trigger[]),
    shared: args.has('--shared'),
    threaded: args.has('--threaded'),
    debounceTicks: args.integer('--debounce', { ...uint32, fallback: 0 }),
    makeHandler: commandHandler(shell, pin, command),
  };
}

/** Reads the options of `gpio request`, which are also the words of a line in a pin table. */
export function readConfiguration(
  shell: Shell,
  args: Arguments,
  pin: Pin,
  direction: string,
): PinConfiguration {
  const needs = (options: readonly string[], met: boolean, what: string): void => {
    const option = options.find((name) => args.has(name));
    if (option && !met) throw new UserError(`${option} needs ${what}`);
  };
  needs(['--high', '--open-drain'], direction === 'out', 'an output');
  needs(['--function'], direction === 'bsp', 'bsp');
  needs(['--handler', '--shared', '--threaded', '--debounce'], args.has('--irq'), '--irq');
  needs(['--irq'], args.has('--handler'), '--handler');
  const name = args.optional('--name');
  if (name !== undefined && !/^[a-z_][\w.-]*$/i.test(name))
    throw new UserError(`'${name}' is not a name for a pin`);
  const trigger = args.optional('--irq');
  return {
    pin,
    name,
    pinFunction:
      direction === 'in' || direction === 'out' ? direction : args.integer('--function', { fallback: 0 }),
    pull: readPull(args),
    high: args.has('--high'),
    invert: args.has('--invert'),
    openDrain: args.has('--open-drain'),
    interrupt:
      trigger === undefined ? undefined : readInterrupt(shell, args, pin, trigger, args.text('--handler')),
  };
}
