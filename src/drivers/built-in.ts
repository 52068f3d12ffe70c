import { canController } from '../hardware/buses/can/controller.js';
import { i2cController } from '../hardware/buses/i2c/controller.js';
import { spiController } from '../hardware/buses/spi/controller.js';
import type { Model } from '../hardware/model.js';
import { ModelTable } from '../hardware/model-table.js';
import { builtInModels } from '../hardware/models.js';
import { vesaCard } from '../hardware/video/card.js';
import { startCan } from './can/driver.js';
import { chipDrivers } from './chips/index.js';
import type { Component } from './component.js';
import { type DeviceDriver, withDriver } from './driver.js';
import { startI2cBus } from './i2c/driver.js';
import { imxrtDrivers } from './imxrt/index.js';
import { samv71Drivers } from './samv71/index.js';
import { startSpiBus } from './spi/bus.js';
import { startVesaCard } from './video/vesa-card.js';

const drivers = new Map<Model, DeviceDriver>([
  ...samv71Drivers,
  ...imxrtDrivers,
  ...chipDrivers,
  [i2cController, startI2cBus],
  [spiController, startSpiBus],
  [canController, startCan],
  [vesaCard, startVesaCard],
]);

const builtInRows = builtInModels.map((model): Model<Component> => {
  const driver = drivers.get(model);
  return driver ? withDriver(model, driver) : model;
});

/** A board's plan is kept for as long as its table is the same one. */
const tables = new WeakMap<object, ModelTable<Model<Component>>>();

/** The built-in models, each with its driver, after the rows of plug-ins. */
export function modelTable(pluginRows: readonly Model<Component>[] = []): ModelTable<Model<Component>> {
  const key = pluginRows.length > 0 ? pluginRows : builtInRows;
  let table = tables.get(key);
  if (!table) tables.set(key, (table = new ModelTable([...pluginRows, ...builtInRows])));
  return table;
}
