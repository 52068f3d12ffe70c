import { VerbatimError } from '../../src/base/errors.js';
import type { Job } from '../../src/base/job.js';
import { makeGpioApi } from '../../src/drivers/gpio/api.js';
import type { Gpio } from '../../src/drivers/gpio/gpio.js';
import type { ManyPins } from '../../src/drivers/gpio/many-pins.js';
import type { Pin } from '../../src/hardware/pins/pin.js';
import { statusCode } from '../../src/kernel/status.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action, Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { directive, type Reply } from '../kernel/directive.js';

/** A handler that never ends must not hold up the sessions. */
const MAX_HANDLER_YIELDS = 200;

export function gpioOf(shell: Shell): Gpio {
  return shell.target.part(makeGpioApi).gpio;
}

export function manyPinsOf(shell: Shell): ManyPins {
  return shell.target.part(makeGpioApi).manyPins;
}

/** To RTEMS's API, a pin that the board does not have is an invalid id. */
export function pinNamed(shell: Shell, name: string): Pin {
  const pin = shell.board.pins.find(name);
  if (!pin) throw new VerbatimError('RTEMS_INVALID_ID', statusCode('RTEMS_INVALID_ID'));
  return pin;
}

export const completePin: Completer = (shell) => shell.board.pins.names();

/**
 * Does something that may change pins. A session is shown the conflict that it causes, which otherwise
 * only the log would have, and goes on when the interrupts that it raised have been handled.
 */
export function* changingPins<Result>(shell: Shell, change: () => Result): Job<Result> {
  if (shell.kernel.executing.kind !== 'session') return change();
  const unsubscribe = shell.board.warnings.on((warning) => shell.warn(`warning: ${warning}`));
  let result: Result;
  try {
    result = change();
  } finally {
    unsubscribe();
  }
  for (let yields = 0; yields < MAX_HANDLER_YIELDS && gpioOf(shell).inInterrupt; yields++) yield;
  return result;
}

/** A subcommand that acts on pins at once. It completes PIN, and prints a status or a value as directives do. */
export function pinAction(
  declaration: Omit<Action, 'run'>,
  call: (shell: Shell, args: Arguments) => Reply | void,
): Action {
  return directive({ complete: { PIN: completePin }, ...declaration }, (shell, args) =>
    changingPins(shell, () => call(shell, args) ?? 'RTEMS_SUCCESSFUL'),
  );
}
