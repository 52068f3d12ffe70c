// Node has WebAssembly, but only the browser's type declarations describe it.

/** A bigint stands for 64 bits. */
export type WasmValue = number | bigint | undefined;
export type WasmFunction = (...args: WasmValue[]) => WasmValue;

/** By module, and by name. */
export type Imports = Record<string, Record<string, (...args: never[]) => unknown>>;

/** Compiled code, which instances share. */
export interface CompiledModule {
  readonly [Symbol.toStringTag]: 'WebAssembly.Module';
}

export interface WasmMemory {
  readonly buffer: ArrayBuffer;
}

export interface WasmTable {
  get(index: number): WasmFunction;
}

interface Api {
  readonly Module: new (bytes: Uint8Array) => CompiledModule;
  readonly Instance: new (
    module: CompiledModule,
    imports: Imports,
  ) => { readonly exports: Record<string, unknown> };
  readonly RuntimeError: ErrorConstructor;
  validate(bytes: Uint8Array): boolean;
}

export const webAssembly = (globalThis as unknown as { WebAssembly: Api }).WebAssembly;
