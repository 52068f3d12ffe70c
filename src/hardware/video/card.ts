import type { Model } from '../model.js';

export const VESA_COMPATIBLE = 'virtems,vesa';

/** The memory at its node's `reg` is the whole model. */
export const vesaCard: Model = { name: 'VESA frame buffer', compatible: [VESA_COMPATIBLE] };
