import type { Driver } from '../../driver.js';

export const samv71Drivers: readonly Driver[] = [];
