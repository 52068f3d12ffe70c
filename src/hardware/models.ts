import { canController } from './buses/can/controller.js';
import { i2cController } from './buses/i2c/controller.js';
import { spiController } from './buses/spi/controller.js';
import { chipModels } from './chips/index.js';
import { imxrtModels } from './controllers/imxrt/index.js';
import { samv71Models } from './controllers/samv71/index.js';
import { gpioController } from './gpio/controller.js';
import type { Model } from './model.js';
import { vesaCard } from './video/card.js';

/** Every built-in model. */
export const builtInModels: readonly Model[] = [
  ...samv71Models,
  ...imxrtModels,
  ...chipModels,
  i2cController,
  spiController,
  canController,
  gpioController,
  vesaCard,
];
