import type { Trigger } from '../../src/hardware/gpio/interrupts.js';
import type { Pull } from '../../src/hardware/pins/pin.js';
import { UINT32_MAX } from '../../src/kernel/status.js';
import type { Action } from '../../src/shell/command.js';
import { check, completePin, gpioOf, pinNamed, showingWarnings } from './common.js';
import { readConfiguration, requestOptions, updateOptions } from './configuration.js';

const complete = { PIN: completePin };

export const request: Action = {
  name: 'request',
  summary: 'claim a pin as an input, an output or for a function of the controller',
  usage: 'PIN in|out|bsp',
  options: requestOptions,
  examples: [
    'gpio request LED0 out --high --invert',
    'gpio request SW0 in --irq falling --handler "echo pressed"',
  ],
  complete,
  run(shell, args) {
    const pin = pinNamed(shell, args.text('PIN'));
    const configuration = readConfiguration(shell, args, pin, args.text('in|out|bsp'));
    check(showingWarnings(shell, () => gpioOf(shell).request(configuration)));
  },
};

export const pinActions: readonly Action[] = [
  request,
  {
    name: 'update',
    summary: "replace a requested pin's pull resistor and interrupt",
    usage: 'PIN',
    options: updateOptions,
    complete,
    run(shell, args) {
      check(gpioOf(shell).update(readConfiguration(shell, args, pinNamed(shell, args.text('PIN')), 'in')));
    },
  },
  {
    name: 'release',
    summary: 'give pins back; an output goes on driving',
    usage: 'PIN...',
    complete,
    run(shell, args) {
      for (const pin of args.list('PIN').map((name) => pinNamed(shell, name))) gpioOf(shell).release(pin);
    },
  },
  {
    name: 'set',
    summary: 'set or clear an output',
    usage: 'PIN 0|1',
    complete,
    run(shell, args) {
      const pin = pinNamed(shell, args.text('PIN'));
      check(showingWarnings(shell, () => gpioOf(shell).set(pin, args.text('0|1') === '1' ? 1 : 0)));
    },
  },
  {
    name: 'get',
    summary: 'read a pin',
    usage: 'PIN',
    complete,
    run(shell, args) {
      shell.value(check(gpioOf(shell).get(pinNamed(shell, args.text('PIN')))));
    },
  },
  {
    name: 'wait',
    summary: 'wait for an edge or a level',
    usage: 'PIN rising|falling|both|high|low [TICKS]',
    details: 'With no TICKS, or with 0, it waits for ever. It follows inverted logic, as get does.',
    complete,
    *run(shell, args) {
      const pin = pinNamed(shell, args.text('PIN'));
      const trigger = args.text('rising|falling|both|high|low') as Trigger;
      check(yield* gpioOf(shell).wait(pin, trigger, args.integer('TICKS', { max: UINT32_MAX, fallback: 0 })));
    },
  },
  {
    name: 'pull',
    summary: "choose a pin's pull resistor",
    usage: 'PIN up|down|none',
    complete,
    run(shell, args) {
      check(gpioOf(shell).setPull(pinNamed(shell, args.text('PIN')), args.text('up|down|none') as Pull));
    },
  },
];
