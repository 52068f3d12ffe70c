import { CanCore } from '../../hardware/buses/can/core.js';
import type { Component } from '../component.js';
import { CanController } from './controller.js';
import { CanDevice } from './device.js';

/** Gives a controller its queues and its node in /dev, and starts it. The `can` commands then reach it. */
export function startCan(component: Component): void {
  const controller = component.provide(new CanController(component.need(CanCore), component.board.waits));
  component.onDriverStop(() => controller.close());
  component.addDevice(controller.path, new CanDevice(controller));
  controller.start();
}
