import type { Model } from '../../model.js';
import type { Unit } from '../../unit.js';
import { I2cBranch, I2cSwitch } from './branch.js';
import { DEFAULT_CLOCK_HZ, I2cWire, MAX_CLOCK_HZ } from './wire.js';

function attachBranch(unit: Unit, branch: I2cBranch): void {
  const { wire, segment } = unit.provide(branch);
  unit.faults = segment.faults;
  unit.describe = () => (wire.powered ? `${Math.round(wire.clockHz)} Hz` : 'switched off');
}

/** Gives a controller its wires, for its registers to drive. */
export function attachI2cWire(unit: Unit): I2cWire {
  const wire = new I2cWire(unit);
  const clockHz = unit.node.cell('clock-frequency');
  wire.clockHz = clockHz && clockHz <= MAX_CLOCK_HZ ? clockHz : DEFAULT_CLOCK_HZ;
  attachBranch(unit, new I2cBranch(wire));
  return wire;
}

export function attachI2cChannel(unit: Unit, i2cSwitch: I2cSwitch, channel: number): void {
  attachBranch(unit, new I2cBranch(i2cSwitch.upstream.wire, i2cSwitch.segment(channel), channel));
}

export const i2cController: Model = {
  name: 'I2C controller',
  compatible: ['virtems,i2c'],
  controller: 'i2c',
  fallback: true,
  attach(unit) {
    const i2cSwitch = unit.parent?.get(I2cSwitch);
    // Behind a switch that has no model, a channel is a bus of its own.
    if (i2cSwitch) attachI2cChannel(unit, i2cSwitch, unit.node.cell('reg') ?? 0);
    else attachI2cWire(unit);
  },
};
