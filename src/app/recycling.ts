// Making an instance of a module costs more than a short run of it. So whoever boots one program again and
// again, one boot at a time, can have the same instance wiped and joined to each new boot.
import { MEMORY_EXPORT } from './rewrite/layout.js';
import {
  type CompiledModule,
  type Imports,
  type WasmFunction,
  type WasmMemory,
  type WasmValue,
  webAssembly,
} from './wasm/host.js';

type Exports = Record<string, unknown>;

/** Wiping more than this takes longer than a new instance does. */
const LARGEST_WIPED_BYTES = 16 * 1024 * 1024;

export class RecycledInstance {
  /** How much of the memory, from its start, the next boot needs to find empty. */
  bytesToWipe = Infinity;
  private exports: Exports | undefined = undefined;
  private readonly slots: { module: string; name: string; target: WasmFunction }[] = [];

  constructor(private readonly module: CompiledModule) {}

  join(imports: Imports): Exports | undefined {
    if (this.bytesToWipe > LARGEST_WIPED_BYTES) return undefined;
    if (!this.exports)
      return (this.exports = new webAssembly.Instance(this.module, this.relay(imports)).exports);
    for (const slot of this.slots) slot.target = imports[slot.module][slot.name] as WasmFunction;
    new Uint8Array((this.exports[MEMORY_EXPORT] as WasmMemory).buffer, 0, this.bytesToWipe).fill(0);
    return this.exports;
  }

  private relay(imports: Imports): Imports {
    const relays: Imports = Object.create(null);
    for (const [module, functions] of Object.entries(imports)) {
      for (const [name, target] of Object.entries(functions)) {
        const slot = { module, name, target: target as WasmFunction };
        this.slots.push(slot);
        (relays[module] ??= {})[name] = (...args: WasmValue[]) => slot.target(...args);
      }
    }
    return relays;
  }
}

const recycled = new WeakMap<CompiledModule, RecycledInstance>();

/** From now on, each new instance of the module takes the place of the one before. */
export function recycleInstancesOf(module: CompiledModule): RecycledInstance {
  const instance = new RecycledInstance(module);
  recycled.set(module, instance);
  return instance;
}

export function instantiate(module: CompiledModule, imports: Imports): Exports {
  return recycled.get(module)?.join(imports) ?? new webAssembly.Instance(module, imports).exports;
}
