import type { TreeNode } from '../../fdt/node.js';
import type { Register } from '../registers/register.js';

/** The rate of the fixed clock that the node's `clocks` names. */
export function inputClockHz(node: TreeNode, usualHz: number): number {
  return node.target('clocks')?.cell('clock-frequency') || usualHz;
}

/** Changes some fields with a write by the processor, which leaves flags that a 1 would clear alone. */
export function modify<Name extends string>(
  register: Register<Name>,
  values: Partial<Record<NoInfer<Name>, number | boolean>>,
): void {
  register.write(register.encode(values, register.neutralWord));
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
