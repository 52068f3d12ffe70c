import { canDrivers } from './buses/can/drivers.js';
import { i2cDrivers } from './buses/i2c/drivers.js';
import { spiDrivers } from './buses/spi/drivers.js';
import { chipDrivers } from './chips/index.js';
import { imxrtDrivers } from './controllers/imxrt/index.js';
import { samv71Drivers } from './controllers/samv71/index.js';
import type { Driver } from './driver.js';
import { gpioDrivers } from './gpio/drivers.js';
import { videoDrivers } from './video/drivers.js';

/** Every built-in model. Of two rows for one `compatible`, the earlier wins. */
export const drivers: readonly Driver[] = [
  ...samv71Drivers,
  ...imxrtDrivers,
  ...chipDrivers,
  ...i2cDrivers,
  ...spiDrivers,
  ...canDrivers,
  ...gpioDrivers,
  ...videoDrivers,
];
