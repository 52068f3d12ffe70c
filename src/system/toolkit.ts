// What plug-ins are written with. The built-in commands, chips and schedulers use the same.

export { PosixError } from '../base/errno.js';
export { UserError } from '../base/errors.js';
export type { Job } from '../base/job.js';
export { addChipFile } from '../drivers/chips/chip-file.js';
export type { Component } from '../drivers/component.js';
export { attachI2c, I2cBus } from '../drivers/i2c/bus.js';
// `Driver` is the older name of `Model`.
export type { PluginModel as Driver, PluginModel as Model } from '../drivers/plugin-types.js';
export { attachSpi, SpiBus } from '../drivers/spi/bus.js';
export type { I2cTarget } from '../hardware/buses/i2c/target.js';
export type { SpiTarget } from '../hardware/buses/spi/target.js';
export { addQuantity } from '../hardware/chips/quantity.js';
export {
  type ChipRegister,
  RegisterMap,
  type RegisterMapOptions,
  registersOnSpi,
} from '../hardware/chips/register-map.js';
export { interruptOutput } from '../hardware/chips/wiring.js';
export type { Level, Pin } from '../hardware/pins/pin.js';
export type { RegisterBank } from '../hardware/registers/register-bank.js';
export { mapRegisters } from '../hardware/registers/register-block.js';
export type { Register } from '../hardware/registers/register.js';
export type { Quantity } from '../hardware/unit.js';
export type { ExtensionSet } from '../kernel/extensions.js';
export type {
  Placement,
  Processor,
  Schedulable,
  Scheduler,
  SchedulerAlgorithm,
} from '../kernel/schedulers/scheduler.js';
export type { Arguments } from '../shell/arguments.js';
export type { Action, Command, Completer } from '../shell/command.js';
export type { Shell } from '../shell/shell.js';
export { definePlugin, type Plugin } from './plugin.js';
