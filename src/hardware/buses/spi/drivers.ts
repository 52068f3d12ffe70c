import type { Driver } from '../../driver.js';

export const spiDrivers: readonly Driver[] = [];
