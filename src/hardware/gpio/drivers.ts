import type { Driver } from '../driver.js';

export const gpioDrivers: readonly Driver[] = [
  // The bank that the board makes for every GPIO controller is the whole model.
  { name: 'GPIO controller', compatible: ['virtems,gpio'], controller: 'gpio', fallback: true },
];
