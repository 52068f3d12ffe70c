import type { Driver } from '../../driver.js';

export const imxrtDrivers: readonly Driver[] = [];
