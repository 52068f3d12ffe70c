import type { Driver } from '../driver.js';
import { attachVesaCard } from './vesa-card.js'; // on use

export const VESA_COMPATIBLE = 'virtems,vesa';

export const videoDrivers: readonly Driver[] = [
  {
    name: 'VESA frame buffer',
    compatible: [VESA_COMPATIBLE],
    attach: (component) => attachVesaCard(component),
  },
];
