import { hex32 } from '../base/format.js';
import type { Activation } from './context.js';
import { Fault } from './fault.js';
import { instantiate } from './recycling.js';
import type { Image } from './rewrite/index.js';
import { HOOKS_MODULE, MEMORY_EXPORT, POINTER_TYPES_OFFSET, TABLE_EXPORT, words } from './rewrite/layout.js';
import {
  compile,
  type CompiledModule,
  type Imports,
  type WasmFunction,
  type WasmMemory,
  type WasmTable,
  type WasmValue,
  webAssembly,
} from './wasm/host.js';
import type { FunctionType } from './wasm/module.js';
import { I64 } from './wasm/opcodes.js';

export interface Callee {
  readonly run: WasmFunction;
  readonly type: FunctionType;
}

/** The value as a function of that type takes or gives it. */
export function asWasm(type: number | undefined, value: WasmValue): WasmValue {
  if (type !== I64) return typeof value === 'bigint' ? Number(BigInt.asIntN(32, value)) : value;
  return typeof value === 'bigint' ? value : BigInt(Math.trunc(value ?? 0));
}

/** One running copy of an image: its memory and its functions. */
export class Instance {
  /** All of the memory, as words. See `words`. */
  readonly state: Int32Array;
  readonly ram: Uint8Array;
  private exports: Record<string, unknown>;
  /** Makes frames that an earlier image has saved fit the present one. */
  private convert: ((activation: Activation) => void) | undefined = undefined;
  private readonly callees = new Map<number | string, Callee>();
  /** The index of the word at which saved frames begin. */
  private readonly frameArea: number;

  constructor(
    public image: Image,
    module: CompiledModule,
    imports: Imports,
  ) {
    this.exports = instantiate(module, imports);
    const { buffer } = this.exports[MEMORY_EXPORT] as WasmMemory;
    this.state = new Int32Array(buffer);
    this.ram = new Uint8Array(buffer, image.ramOffset, image.ram.bytes);
    this.frameArea = (image.ramOffset + image.ram.bytes) / 4;
    new Uint16Array(buffer, POINTER_TYPES_OFFSET).set(image.pointerTypes);
    this.ram.set(image.data);
  }

  /** Goes on with a debugger's image, on the same memory. No C may be on the host's stack. */
  replaceCode(image: Image, imports: Imports, convert: (activation: Activation) => void): void {
    const hooks = { ...imports[HOOKS_MODULE], [MEMORY_EXPORT]: this.exports[MEMORY_EXPORT] };
    const all = { ...imports, [HOOKS_MODULE]: hooks } as Imports;
    ({ exports: this.exports } = new webAssembly.Instance(compile(image.wasm), all));
    this.image = image;
    this.convert = convert;
    this.callees.clear();
  }

  /** By function pointer, or by the name of an export. */
  callee(key: number | string): Callee {
    let callee = this.callees.get(key);
    if (!callee) this.callees.set(key, (callee = this.find(key)));
    return callee;
  }

  /** Makes the functions on the stack save their frames as soon as the host returns to them. */
  beginSuspending(): void {
    this.state[words.switching] = 1;
    this.state[words.frameTop] = 4 * this.frameArea;
  }

  /** Takes the frames that they have saved. */
  endSuspending(activation: Activation): void {
    const { state, frameArea } = this;
    const count = state[words.frameTop] / 4 - frameArea;
    if (activation.frames.length < count) activation.frames = new Int32Array(count + (count >> 1));
    const { frames } = activation;
    for (let index = 0; index < count; index++) frames[index] = state[frameArea + index];
    activation.frameWords = count;
    activation.suspended = true;
    state[words.switching] = 0;
  }

  /** Makes the next call into C go back to where the activation was suspended. */
  beginResuming(activation: Activation): void {
    this.convert?.(activation);
    const { state, frameArea } = this;
    const { frames, frameWords } = activation;
    for (let index = 0; index < frameWords; index++) state[frameArea + index] = frames[index];
    state[words.frameTop] = 4 * (frameArea + frameWords);
    state[words.switching] = 1;
    activation.suspended = false;
  }

  private find(key: number | string): Callee {
    const { types, pointerTypes, exports } = this.image;
    if (typeof key === 'string') {
      if (!Object.hasOwn(exports, key)) throw new Fault(`the application has no ${key}; build it again`);
      return { run: this.exports[key] as WasmFunction, type: types[exports[key]] };
    }
    if (key === 0) throw new Fault('call through a null pointer');
    if (!pointerTypes[key])
      throw new Fault(`call through the pointer ${hex32(key)}, which leads to no function`);
    const run = (this.exports[TABLE_EXPORT] as WasmTable).get(key) as WasmFunction;
    return { run, type: types[pointerTypes[key] - 1] };
  }
}
