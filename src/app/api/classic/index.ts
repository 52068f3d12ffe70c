import type { CallGroup } from '../../call.js';

export const groups: CallGroup[] = [];
