import { VerbatimError } from '../../../base/errors.js';
import type { TreeNode } from '../../../fdt/node.js';
import type { Register } from '../../registers/register.js';

/** A failure under the name that NXP's drivers give it, such as `kStatus_LPI2C_Nak`. */
export class SdkError extends VerbatimError {
  constructor(status: string, reason: string) {
    super(`kStatus_${status}: ${reason}`);
  }
}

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
