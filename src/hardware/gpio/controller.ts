import type { Model } from '../model.js';

/** The bank that the board makes for every GPIO controller is the whole model. */
export const gpioController: Model = {
  name: 'GPIO controller',
  compatible: ['virtems,gpio'],
  controller: 'gpio',
  fallback: true,
};
