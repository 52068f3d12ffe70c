// Node has WebAssembly, but only the browser's type declarations describe it.
import { setFlagsFromString } from 'node:v8';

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

/** Later versions read branch hints unasked. */
const NEEDS_FLAG_FOR_HINTS = parseInt(process.versions.v8) < 13;

/** The flag is the whole process's, so it is set only while the module is decoded. */
export function compile(wasm: Uint8Array): CompiledModule {
  if (!NEEDS_FLAG_FOR_HINTS) return new webAssembly.Module(wasm);
  setFlagsFromString('--experimental-wasm-branch-hinting');
  try {
    return new webAssembly.Module(wasm);
  } finally {
    setFlagsFromString('--no-experimental-wasm-branch-hinting');
  }
}
