import type { Instruction } from '../wasm/decode.js';
import type { FunctionType } from '../wasm/module.js';
import type { HookName, POISONED_HOOK, Ram, STOP_HOOK } from './layout.js';

/** What rewriting one function needs to know of the module. Indices that are passed in are the old ones. */
export interface Surroundings {
  readonly ram: Ram;
  /** Where the RAM is in the module's memory. */
  readonly ramOffset: number;
  /** Where its shadow is, or 0 if accesses are not checked against one. */
  readonly shadowOffset: number;
  /** The C library reads strings a word at a time, so only the first byte of each read has to be valid. */
  readonly readsAhead: boolean;
  readonly types: readonly FunctionType[];
  readonly hooks: Readonly<Record<HookName | typeof STOP_HOOK | typeof POISONED_HOOK, number>>;
  /** The word that stands for each of the module's globals. */
  readonly globalWords: readonly (number | undefined)[];
  typeOf(functionIndex: number): FunctionType;
  newIndexOf(functionIndex: number): number;
  maySuspend(functionIndex: number): boolean;
  /** The function that makes calls through pointers of that type. */
  callerThrough(typeIndex: number): number;
  /** The `observe` hook is called before such an instruction, and may suspend the thread. */
  isObserved(instruction: Instruction): boolean;
  /** The same for a debugger's hook, which comes first. */
  isStop(instruction: Instruction): boolean;
}
