import type { Driver } from '../driver.js';
import { attachVesaCard } from './vesa-card.js';

export const VESA_COMPATIBLE = 'virtems,vesa';

export const videoDrivers: readonly Driver[] = [
  {
    name: 'VESA frame buffer',
    compatible: [VESA_COMPATIBLE],
    // Naming the function here would load the card at every start.
    attach: (component) => attachVesaCard(component),
  },
];
