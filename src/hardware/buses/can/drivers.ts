import type { Driver } from '../../driver.js';

export const canDrivers: readonly Driver[] = [];
