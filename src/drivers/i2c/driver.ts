import { I2cBranch, I2cSwitch } from '../../hardware/buses/i2c/branch.js';
import type { Component } from '../component.js';
import { type Channel, I2cBus, i2cBusOf } from './bus.js';
import { runMessages } from './messages.js';

/** Puts the switch's register back after each use, so that a child bus leaves no trace on those beside it. */
function channelOf(chip: Component, number: number): Channel {
  const i2cSwitch = chip.need(I2cSwitch);
  const parent = i2cBusOf(chip);
  const selector = i2cSwitch.selector(number);
  const send = (control: number): unknown =>
    runMessages(parent.wire, [{ address: i2cSwitch.address, write: [control] }]);
  return {
    parent,
    segment: i2cSwitch.segment(number),
    connected(use) {
      const before = i2cSwitch.control;
      if (before === selector) return use();
      send(selector);
      try {
        return use();
      } finally {
        send(before);
      }
    },
  };
}

/** Gives a controller, or a switch's channel, its node in /dev. */
export function startI2cBus(component: Component): I2cBus {
  const { parent } = component;
  const branch = component.need(I2cBranch);
  const channel = parent && branch.channel !== undefined ? channelOf(parent, branch.channel) : undefined;
  const bus = component.provide(new I2cBus(component, channel, branch));
  component.addDevice(bus.path, bus);
  return bus;
}
