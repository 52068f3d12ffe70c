import type { Driver } from '../driver.js';

export const chipDrivers: readonly Driver[] = [];
