import type { Kernel } from '../../kernel/kernel.js';
import type { Bsp } from '../bsp.js';
import { Gpio } from './gpio.js';
import { ManyPins } from './many-pins.js';

export interface GpioApi {
  readonly gpio: Gpio;
  readonly manyPins: ManyPins;
}

/** For `target.part`, so that the shell and the application share one set of claims. */
export function makeGpioApi({ board, kernel }: { readonly board: Bsp; readonly kernel: Kernel }): GpioApi {
  const gpio = new Gpio(board, kernel);
  return { gpio, manyPins: new ManyPins(gpio) };
}
