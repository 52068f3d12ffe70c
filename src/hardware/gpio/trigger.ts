import type { Level } from '../pins/level.js';

/** The kinds of interrupt that a pin can have: the levels that raise it, and whether staying there raises it again. */
export const TRIGGERS = {
  rising: { levels: [1], isLevel: false },
  falling: { levels: [0], isLevel: false },
  both: { levels: [0, 1], isLevel: false },
  high: { levels: [1], isLevel: true },
  low: { levels: [0], isLevel: true },
  levels: { levels: [0, 1], isLevel: true },
} as const satisfies Record<string, { levels: readonly Level[]; isLevel: boolean }>;

export type Trigger = keyof typeof TRIGGERS;

export function triggers(trigger: Trigger, level: Level | undefined): boolean {
  return TRIGGERS[trigger].levels.some((other) => other === level);
}
