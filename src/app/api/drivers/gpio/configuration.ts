// Reads the structures and enumerations of <bsp/gpio.h>.
import { hex32 } from '../../../../base/format.js';
import { type GpioApi, makeGpioApi } from '../../../../drivers/gpio/api.js';
import type { PinConfiguration } from '../../../../drivers/gpio/gpio.js';
import type { InterruptConfiguration, MakeHandler } from '../../../../drivers/gpio/interrupts.js';
import type { Trigger } from '../../../../hardware/gpio/trigger.js';
import type { Pull } from '../../../../hardware/pins/level.js';
import type { Pin } from '../../../../hardware/pins/pin.js';
import type { Outcome } from '../../../../kernel/status.js';
import type { Application } from '../../../application.js';
import { struct } from '../../../struct.js';
import { chargeForTransfers } from '../support.js';

// Each is indexed by its enumeration.
export const PULLS: readonly (Pull | undefined)[] = [undefined, 'up', 'down', 'none'];
const TRIGGERS: readonly (Trigger | undefined)[] = ['falling', 'rising', 'low', 'high', 'both', 'levels'];
const FUNCTIONS = ['in', 'out', 'specific'] as const;
const SHARED_HANDLER = 0;
const IRQ_HANDLED = 0;

export const pinLayout = struct({
  number: 'u32',
  pinFunction: 'u32',
  pull: 'u32',
  high: 'u8',
  invert: 'u8',
  interrupt: 'u32',
  specific: 'u32',
});

const interruptLayout = struct({
  trigger: 'u32',
  sharing: 'u32',
  threaded: 'u8',
  handler: 'u32',
  argument: 'u32',
  debounceTicks: 'u32',
});

export function gpioApiOf(app: Application): GpioApi {
  // An expander's pins are behind a bus.
  app.part(chargeForTransfers);
  return app.target.part(makeGpioApi);
}

export function pinOf(app: Application, number: number): Pin | undefined {
  return app.target.board.pins.find(number);
}

/** What `gpio irq` shows, and what tells one handler of a pin from another. */
export function handlerName(handler: number, argument: number): string {
  return `function ${handler}(${hex32(argument)})`;
}

export function handlerInC(app: Application, handler: number, argument: number): MakeHandler {
  return () => ({
    name: handlerName(handler, argument),
    isApplication: true,
    *run() {
      return (yield* app.call(handler, argument)) === IRQ_HANDLED;
    },
  });
}

export function interruptOf(
  app: Application,
  fields: ReturnType<typeof interruptLayout.read>,
): InterruptConfiguration | undefined {
  const trigger = TRIGGERS[fields.trigger];
  const makeHandler = handlerInC(app, fields.handler, fields.argument);
  const { sharing, threaded, debounceTicks } = fields;
  return (
    trigger && {
      trigger,
      makeHandler,
      shared: sharing === SHARED_HANDLER,
      threaded: threaded !== 0,
      debounceTicks,
    }
  );
}

/** With `pinFunction` given, the one in `fields` is not looked at. */
export function configurationOf(
  app: Application,
  fields: ReturnType<typeof pinLayout.read>,
  pinFunction = FUNCTIONS.at(fields.pinFunction),
): Outcome<PinConfiguration> {
  const { memory } = app;
  const pin = pinOf(app, fields.number);
  if (!pin) return 'RTEMS_INVALID_ID';
  if (!pinFunction) return 'RTEMS_NOT_DEFINED';
  const interrupt = fields.interrupt
    ? interruptOf(app, interruptLayout.read(memory, fields.interrupt))
    : undefined;
  if ((pinFunction === 'specific' && !fields.specific) || (fields.interrupt && !interrupt))
    return 'RTEMS_UNSATISFIED';
  return {
    pin,
    pinFunction: pinFunction === 'specific' ? memory.u32(fields.specific) : pinFunction,
    pull: PULLS[fields.pull],
    high: fields.high !== 0,
    invert: fields.invert !== 0,
    interrupt,
  };
}

/** An array of `rtems_gpio_pin_conf`, or the status of the first that is wrong. */
export function readConfigurations(
  app: Application,
  first: number,
  count: number,
): Outcome<PinConfiguration[]> {
  const configurations: PinConfiguration[] = [];
  for (let index = 0; index < count; index++) {
    const configuration = configurationOf(app, pinLayout.read(app.memory, first + index * pinLayout.bytes));
    if (typeof configuration === 'string') return configuration;
    configurations.push(configuration);
  }
  return configurations;
}
