import { I2cSwitch } from '../../hardware/buses/i2c/branch.js';
import { attachI2cChannel } from '../../hardware/buses/i2c/controller.js';
import type { Model } from '../../hardware/model.js';
import type { Component } from '../component.js';
import { withDriver } from '../driver.js';
import { startI2cBus } from '../i2c/driver.js';

/** Child nodes become buses by themselves. With none to say which channels are in use, all are. */
export function startPca9548(chip: Component): void {
  if (chip.node.children.length > 0) return;
  const i2cSwitch = chip.need(I2cSwitch);
  for (let number = 0; number < i2cSwitch.channels; number++) {
    const model: Model = {
      name: `channel ${number}`,
      compatible: [],
      attach: (unit) => attachI2cChannel(unit, i2cSwitch, number),
    };
    chip.board.plug(chip, { node: chip.node, model: withDriver(model, startI2cBus), controller: 'i2c' });
  }
}
