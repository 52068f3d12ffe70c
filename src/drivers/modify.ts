import type { Register } from '../hardware/registers/register.js';

/** Changes some fields with a write by the processor, which leaves flags that a 1 would clear alone. */
export function modify<Name extends string>(
  register: Register<Name>,
  values: Partial<Record<NoInfer<Name>, number | boolean>>,
): void {
  register.write(register.encode(values, register.neutralWord));
}
