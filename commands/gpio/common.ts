import { VerbatimError } from '../../src/base/errors.js';
import { Gpio } from '../../src/hardware/gpio/gpio.js';
import { ManyPins } from '../../src/hardware/gpio/many-pins.js';
import type { Pin } from '../../src/hardware/pins/pin.js';
import { type Status, statusCode } from '../../src/kernel/status.js';
import type { Completer } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import type { Target } from '../../src/target/target.js';

function makeGpio({ board, kernel }: Target): Gpio {
  return new Gpio(board, kernel);
}

function makeManyPins(target: Target): ManyPins {
  return new ManyPins(target.part(makeGpio));
}

export function gpioOf(shell: Shell): Gpio {
  return shell.target.part(makeGpio);
}

export function manyPinsOf(shell: Shell): ManyPins {
  return shell.target.part(makeManyPins);
}

export function check<Value extends number>(outcome: Status | Value): Value {
  if (typeof outcome === 'string' && outcome !== 'RTEMS_SUCCESSFUL')
    throw new VerbatimError(outcome, statusCode(outcome));
  return outcome as Value;
}

/** To RTEMS's API, a pin that the board does not have is an invalid id. */
export function pinNamed(shell: Shell, name: string): Pin {
  const pin = shell.board.pins.find(name);
  if (!pin) throw new VerbatimError('RTEMS_INVALID_ID', statusCode('RTEMS_INVALID_ID'));
  return pin;
}

export const completePin: Completer = (shell) => shell.board.pins.names();

/** Shows a conflict to the session that causes it. The target's log gets it in any case. */
export function showingWarnings<Result>(shell: Shell, act: () => Result): Result {
  const unsubscribe = shell.board.warnings.on((warning) => shell.warn(`warning: ${warning}`));
  try {
    return act();
  } finally {
    unsubscribe();
  }
}
