import type { TreeNode } from '../../fdt/tree.js';

/** The rate of the fixed clock that the node's `clocks` names. */
export function inputClockHz(node: TreeNode, usualHz: number): number {
  return node.target('clocks')?.cell('clock-frequency') || usualHz;
}

/** One field for each channel, `width` bits wide from bit `first`: `perChannel('CH#EN', 8)`. */
export function perChannel(
  pattern: string,
  channels: number,
  first = 0,
  width = 1,
): Record<string, readonly [number, number]> {
  const entries = Array.from({ length: channels }, (_, channel) => {
    const low = first + channel * width;
    return [pattern.replace('#', String(channel)), [low + width - 1, low] as const] as const;
  });
  return Object.fromEntries(entries);
}
