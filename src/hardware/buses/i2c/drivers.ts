import type { Driver } from '../../driver.js';

export const i2cDrivers: readonly Driver[] = [];
