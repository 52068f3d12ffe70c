// A light sensor on I2C. Start with --plugin examples/plugins/light-sensor.ts, then:
//   sim add 0@0x29 acme,lux1 --irq PA5
//   sim set 0@0x29 light 1200
//   i2c read 0 0x29 1 2
import { addQuantity, attachI2c, type Component, definePlugin, interruptOutput, RegisterMap } from 'virtems';

const ID = 0;
const LUX = 1;
const LIMIT = 2;

function attach(chip: Component): void {
  const pullInterruptLow = interruptOutput(chip);
  const compare = (): void => pullInterruptLow(light.get() > registers.get(LIMIT));
  const light = addQuantity(chip, {
    name: 'light',
    unit: 'lx',
    min: 0,
    max: 65535,
    initial: 300,
    changed: compare,
  });
  const registers = new RegisterMap({
    [ID]: { read: () => 0xa1 },
    [LUX]: { bytes: 2, read: () => Math.round(light.get()) },
    [LIMIT]: { bytes: 2, reset: 1000, write: compare },
  });
  attachI2c(chip, registers);
}

export default definePlugin({
  drivers: [{ name: 'LUX1 light sensor', compatible: ['acme,lux1'], bus: 'i2c', attach }],
});
