import type { Trigger } from '../../src/hardware/gpio/trigger.js';
import type { Pull } from '../../src/hardware/pins/pin.js';
import { uint32 } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import { directive } from '../kernel/directive.js';
import { completePin, gpioOf, pinAction, pinNamed } from './common.js';
import { readConfiguration, requestOptions, updateOptions } from './configuration.js';

const AWAITED = 'rising|falling|both|high|low';

export const request = pinAction(
  {
    name: 'request',
    summary: 'claim a pin as an input, an output or for a function of the controller',
    usage: 'PIN in|out|bsp',
    options: requestOptions,
    examples: [
      'gpio request LED0 out --high --invert',
      'gpio request SW0 in --irq falling --handler "echo pressed"',
    ],
  },
  (shell, args) => {
    const pin = pinNamed(shell, args.text('PIN'));
    return gpioOf(shell).request(readConfiguration(shell, args, pin, args.text('in|out|bsp')));
  },
);

export const pinActions: readonly Action[] = [
  request,
  pinAction(
    {
      name: 'update',
      summary: "replace a requested pin's pull resistor and interrupt",
      usage: 'PIN',
      options: updateOptions,
    },
    (shell, args) =>
      gpioOf(shell).update(readConfiguration(shell, args, pinNamed(shell, args.text('PIN')), 'in')),
  ),
  pinAction(
    { name: 'release', summary: 'give pins back; an output goes on driving', usage: 'PIN...' },
    (shell, args) => {
      for (const pin of args.list('PIN').map((name) => pinNamed(shell, name))) gpioOf(shell).release(pin);
    },
  ),
  pinAction({ name: 'set', summary: 'set or clear an output', usage: 'PIN 0|1' }, (shell, args) =>
    gpioOf(shell).set(pinNamed(shell, args.text('PIN')), args.text('0|1') === '1' ? 1 : 0),
  ),
  pinAction({ name: 'get', summary: 'read a pin', usage: 'PIN' }, (shell, args) =>
    gpioOf(shell).get(pinNamed(shell, args.text('PIN'))),
  ),
  directive(
    {
      name: 'wait',
      summary: 'wait for an edge or a level',
      usage: `PIN ${AWAITED} [TICKS]`,
      details: 'With no TICKS, or with 0, it waits for ever. It follows inverted logic, as get does.',
      complete: { PIN: completePin },
    },
    (shell, args) => {
      const timeoutTicks = args.integer('TICKS', { ...uint32, fallback: 0 });
      return gpioOf(shell).wait(
        pinNamed(shell, args.text('PIN')),
        args.text(AWAITED) as Trigger,
        timeoutTicks,
      );
    },
  ),
  pinAction(
    { name: 'pull', summary: "choose a pin's pull resistor", usage: 'PIN up|down|none' },
    (shell, args) =>
      gpioOf(shell).setPull(pinNamed(shell, args.text('PIN')), args.text('up|down|none') as Pull),
  ),
];
