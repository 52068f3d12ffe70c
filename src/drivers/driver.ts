import type { Model } from '../hardware/model.js';
import type { Component } from './component.js';

/** RTEMS's software for one piece of hardware. It starts once the model is built, and adds what users open. */
export type DeviceDriver = (component: Component) => unknown;

/** A model, and the driver that the BSP starts on it. */
export type DriverRow = readonly [Model, DeviceDriver];

/** The row of a BSP's table for a model and its driver. A plug-in's `attach` does the work of both. */
export function withDriver(model: Model, driver: DeviceDriver): Model<Component> {
  return {
    ...model,
    attach(component) {
      model.attach?.(component);
      if (!component.driverStopped) driver(component);
    },
  };
}
