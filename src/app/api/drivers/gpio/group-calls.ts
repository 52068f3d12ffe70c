// The directives of <bsp/gpio.h> that take several pins.
import { hex32 } from '../../../../base/format.js';
import type { PinConfiguration } from '../../../../drivers/gpio/gpio.js';
import type { Group } from '../../../../drivers/gpio/many-pins.js';
import type { Level } from '../../../../hardware/pins/level.js';
import type { Pin } from '../../../../hardware/pins/pin.js';
import type { Outcome, Status } from '../../../../kernel/status.js';
import type { Application } from '../../../application.js';
import { call } from '../../../call.js';
import { Fault } from '../../../fault.js';
import { allocate, free } from '../support.js';
import { gpioApiOf, pinLayout, pinOf, readConfigurations } from './configuration.js';
import { releasePin } from './pin-calls.js';

const GPIO_INPUT_ERROR = 0xffff_ffff;
/** A definition lists inputs, outputs and special pins, each as a pointer and a count. */
const LIST_OFFSETS = [0, 8, 16];
const NUMBERS = 'uint32_t *pins, uint32_t count';

function readPins(app: Application, first: number, count: number): Outcome<Pin[]> {
  const pins: Pin[] = [];
  for (let index = 0; index < count; index++) {
    const pin = pinOf(app, app.memory.u32(first + 4 * index));
    if (!pin) return 'RTEMS_INVALID_ID';
    pins.push(pin);
  }
  return pins;
}

/** RTEMS gives the bank's input register, masked: each bit is where its pin is in the bank. */
function inBankOrder(pins: readonly Pin[], bits: Outcome<number>): number {
  if (typeof bits === 'string') return GPIO_INPUT_ERROR;
  return pins.reduce((mask, { line }, index) => mask | (((bits >>> index) & 1) << line), 0);
}

function setAll(app: Application, first: number, count: number, level: Level): Status {
  const pins = readPins(app, first, count);
  return typeof pins === 'string' ? pins : gpioApiOf(app).manyPins.set(pins, level);
}

/** A group has its address for a name, under which the shell sees it too. */
function groupAt(app: Application, address: number): Group {
  const group = gpioApiOf(app).manyPins.groups.get(hex32(address));
  if (!group) throw new Fault(`${hex32(address)} is no group of pins that has been defined`);
  return group;
}

function defineGroup(app: Application, definition: number, group: number): Status {
  if (!definition || !group) return 'RTEMS_UNSATISFIED';
  const { memory } = app;
  const configurations: PinConfiguration[] = [];
  for (const offset of LIST_OFFSETS) {
    const list = readConfigurations(
      app,
      memory.u32(definition + offset),
      memory.u32(definition + offset + 4),
    );
    if (typeof list === 'string') return 'RTEMS_UNSATISFIED';
    for (const configuration of list) configurations.push(configuration);
  }
  return gpioApiOf(app).manyPins.defineGroup(hex32(group), configurations);
}

export const groupCalls = [
  call(
    'rtems_status_code rtems_gpio_multi_select(const rtems_gpio_pin_conf *pins, uint8_t count)',
    (app, first, count) => {
      const configurations = readConfigurations(app, first, count);
      if (typeof configurations !== 'string') return gpioApiOf(app).manyPins.request(configurations).status;
      return configurations === 'RTEMS_INVALID_ID' ? configurations : 'RTEMS_UNSATISFIED';
    },
  ),
  call(
    'rtems_status_code rtems_gpio_release_multiple_pins(const rtems_gpio_pin_conf *pins, uint32_t count)',
    (app, first, count) => {
      let status: Status = first ? 'RTEMS_SUCCESSFUL' : 'RTEMS_UNSATISFIED';
      for (let index = 0; index < count && status === 'RTEMS_SUCCESSFUL'; index++) {
        status = releasePin(app, app.memory.u32(first + index * pinLayout.bytes));
      }
      return status;
    },
  ),
  call(`rtems_status_code rtems_gpio_multi_set(${NUMBERS})`, (app, first, count) =>
    setAll(app, first, count, 1),
  ),
  call(`rtems_status_code rtems_gpio_multi_clear(${NUMBERS})`, (app, first, count) =>
    setAll(app, first, count, 0),
  ),
  call(`uint32_t rtems_gpio_multi_read(${NUMBERS})`, (app, first, count) => {
    const pins = readPins(app, first, count);
    return typeof pins === 'string'
      ? GPIO_INPUT_ERROR
      : inBankOrder(pins, gpioApiOf(app).manyPins.read(pins));
  }),
  call('rtems_gpio_group *rtems_gpio_create_pin_group(void)', (app) => allocate(app, 1)),
  call(
    'rtems_status_code rtems_gpio_define_pin_group(const rtems_gpio_group_definition *definition, rtems_gpio_group *group)',
    defineGroup,
  ),
  call(
    'rtems_status_code rtems_gpio_write_group(uint32_t bits, rtems_gpio_group *group)',
    (app, bits, group) => gpioApiOf(app).manyPins.writeGroup(groupAt(app, group), bits),
  ),
  call('uint32_t rtems_gpio_read_group(rtems_gpio_group *group)', (app, address) => {
    const group = groupAt(app, address);
    return inBankOrder(group.inputs, gpioApiOf(app).manyPins.readGroup(group));
  }),
  // No controller here has such an operation, and RTEMS's own BSPs answer the same.
  call(
    'rtems_status_code rtems_gpio_group_bsp_specific_operation(rtems_gpio_group *group, void *argument)',
    (app, group) => {
      groupAt(app, group);
      return 'RTEMS_NOT_DEFINED';
    },
  ),
  call('rtems_status_code rtems_gpio_release_pin_group(rtems_gpio_group *group)', (app, group) => {
    gpioApiOf(app).manyPins.releaseGroup(groupAt(app, group));
    free(app, group);
    return 'RTEMS_SUCCESSFUL';
  }),
];
