// The directives of <bsp/gpio.h> that take one pin.
import { type Gpio, satisfied } from '../../../../drivers/gpio/gpio.js';
import type { Pin } from '../../../../hardware/pins/pin.js';
import type { Status } from '../../../../kernel/status.js';
import type { Application } from '../../../application.js';
import { type Call, call } from '../../../call.js';
import {
  configurationOf,
  gpioApiOf,
  handlerInC,
  handlerName,
  interruptOf,
  pinLayout,
  pinOf,
  PULLS,
} from './configuration.js';

const HANDLER = 'rtems_gpio_irq_state (*handler)(void *), void *argument';

interface Subject {
  readonly app: Application;
  readonly gpio: Gpio;
  readonly pin: Pin;
}

function onPin(name: string, rest: string, run: (subject: Subject, ...args: number[]) => Status): Call {
  return call(
    `rtems_status_code rtems_gpio_${name}(uint32_t pin${rest && `, ${rest}`})`,
    (app, number, ...args) => {
      const pin = pinOf(app, number);
      return pin ? run({ app, gpio: gpioApiOf(app).gpio, pin }, ...args) : 'RTEMS_INVALID_ID';
    },
  );
}

export function releasePin(app: Application, number: number): Status {
  const pin = pinOf(app, number);
  if (pin) gpioApiOf(app).gpio.release(pin);
  return pin ? 'RTEMS_SUCCESSFUL' : 'RTEMS_INVALID_ID';
}

function request(app: Application, fields: ReturnType<typeof pinLayout.read>): Status {
  const { gpio } = gpioApiOf(app);
  const pin = pinOf(app, fields.number);
  if (pin && gpio.claimOf(pin)) return 'RTEMS_RESOURCE_IN_USE';
  const configuration = configurationOf(app, fields);
  return typeof configuration === 'string' ? configuration : gpio.request(configuration);
}

export const pinCalls = [
  call('rtems_status_code rtems_gpio_initialize(void)', (app) => {
    gpioApiOf(app);
    return 'RTEMS_SUCCESSFUL';
  }),
  call('uint32_t __virtems_gpio_pin_count(void)', (app) => {
    const last = app.target.board.pins.banks.at(-1)?.layout;
    return last ? last.firstPin + last.lines : 0;
  }),
  call(
    'rtems_status_code rtems_gpio_request_pin(uint32_t pin, rtems_gpio_function function, bool high, bool invert, void *specific)',
    (app, number, pinFunction, high, invert, specific) =>
      request(app, { number, pinFunction, high, invert, specific, pull: 0, interrupt: 0 }),
  ),
  call('rtems_status_code rtems_gpio_request_configuration(const rtems_gpio_pin_conf *pin)', (app, address) =>
    satisfied(request(app, pinLayout.read(app.memory, address)) === 'RTEMS_SUCCESSFUL'),
  ),
  call(
    'rtems_status_code rtems_gpio_update_configuration(const rtems_gpio_pin_conf *pin)',
    (app, address) => {
      const configuration = configurationOf(app, pinLayout.read(app.memory, address), 'in');
      return typeof configuration === 'string' ? configuration : gpioApiOf(app).gpio.update(configuration);
    },
  ),
  call('rtems_status_code rtems_gpio_release_pin(uint32_t pin)', releasePin),
  call(
    'rtems_status_code rtems_gpio_release_configuration(const rtems_gpio_pin_conf *pin)',
    (app, address) => (address ? releasePin(app, app.memory.u32(address)) : 'RTEMS_UNSATISFIED'),
  ),
  onPin('set', '', ({ gpio, pin }) => gpio.set(pin, 1)),
  onPin('clear', '', ({ gpio, pin }) => gpio.set(pin, 0)),
  call('int rtems_gpio_get_value(uint32_t pin)', (app, number) => {
    const { gpio } = gpioApiOf(app);
    const pin = pinOf(app, number);
    const value = pin && gpio.isConfigured(pin, 'in') ? gpio.get(pin) : undefined;
    return typeof value === 'number' ? value : -1;
  }),
  onPin('resistor_mode', 'rtems_gpio_pull_mode mode', ({ gpio, pin }, mode) => {
    const pull = PULLS[mode];
    return pull ? gpio.setPull(pin, pull) : 'RTEMS_UNSATISFIED';
  }),
  onPin(
    'enable_interrupt',
    `rtems_gpio_interrupt trigger, rtems_gpio_handler_flag sharing, bool threaded, ${HANDLER}`,
    ({ app, gpio, pin }, trigger, sharing, threaded, handler, argument) => {
      const interrupt = interruptOf(app, { trigger, sharing, threaded, handler, argument, debounceTicks: 0 });
      if (interrupt) return gpio.enableInterrupt(pin, interrupt);
      return gpio.isConfigured(pin, 'in') ? 'RTEMS_UNSATISFIED' : 'RTEMS_NOT_CONFIGURED';
    },
  ),
  onPin('disable_interrupt', '', ({ gpio, pin }) => gpio.disableInterrupt(pin)),
  onPin('interrupt_handler_install', HANDLER, ({ app, gpio, pin }, handler, argument) =>
    gpio.installHandler(pin, handlerInC(app, handler, argument)),
  ),
  onPin('interrupt_handler_remove', HANDLER, ({ gpio, pin }, handler, argument) =>
    gpio.removeHandler(pin, handlerName(handler, argument)),
  ),
  onPin('debounce_switch', 'int ticks', ({ gpio, pin }, ticks) => gpio.debounce(pin, ticks >>> 0)),
];
