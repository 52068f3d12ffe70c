// What rewritten code and the host agree on.
//
// The module's memory holds, in this order: the words below, the type of each function pointer, the board's
// RAM, and the frames of a thread that is being suspended or resumed. A sanitized image then has a shadow
// of the RAM. The application reaches only the RAM.
import { I32 } from '../wasm/opcodes.js';

/** Indices of 32-bit words. JavaScript reads these far faster than it reads a global. */
export const words = {
  /** The steps that code may still take. Below 0 it calls `refuel` at the next loop or function. */
  fuel: 0,
  /** Not 0 while frames are being saved or restored. */
  switching: 1,
  /** The end of the saved frames. */
  frameTop: 2,
  stackPointer: 3,
  /** A stack pointer below this one calls `growStack`. */
  stackMark: 4,
  tlsBase: 5,
} as const;

/** Holds the value of an access outside the RAM. */
export const SCRATCH_OFFSET = 32;
export const POINTER_TYPES_OFFSET = 64;
/** More than the frames that fit on the host's stack. Pages that are never touched cost nothing. */
export const FRAME_AREA_BYTES = 4 * 1024 * 1024;
export const WASM_PAGE_BYTES = 65_536;

/** What a call costs the stack, as the return address and saved registers do on a board. Keeps it aligned. */
export const CALL_FRAME_BYTES = 16;

export const MEMORY_EXPORT = 'virtems.memory';
export const TABLE_EXPORT = 'virtems.table';
export const HOOKS_MODULE = 'virtems';
/** Followed by a type's index: what a call through a pointer of that type calls, if it leads to no such function. */
export const MISMATCH_PREFIX = 'mismatch.';

/** The host's functions that rewritten code calls. Those that take the fuel last give the new fuel. */
export const hookTypes = {
  refuel: { parameters: [], result: undefined },
  growStack: { parameters: [I32], result: undefined },
  /** Address, bytes, fuel. */
  read: { parameters: [I32, I32, I32], result: I32 },
  write: { parameters: [I32, I32, I32], result: I32 },
  /** Destination, source or byte, count, fuel. */
  copy: { parameters: [I32, I32, I32, I32], result: I32 },
  fill: { parameters: [I32, I32, I32, I32], result: I32 },
  /** Code offset, address, and bytes: negative for a write, 0 for no access. */
  observe: { parameters: [I32, I32, I32], result: undefined },
} as const;

/** A debugger's image calls this at each stop, as `observe` is called. Steps and time do not show it. */
export const STOP_HOOK = 'stop';

/** A sanitized image calls this before an access whose shadow is not 0: the address, and bytes as for `observe`. */
export const POISONED_HOOK = 'poisoned';
export const POISONED_HOOK_TYPE = { parameters: [I32, I32], result: undefined } as const;
/** A built application has this section if any of it was compiled for the sanitizer. */
export const SANITIZED_SECTION = 'virtems.sanitized';
/** Has the alignment of each of the application's thread-local variables, followed by a space. */
export const TLS_ALIGNMENT_SECTION = 'virtems.tls';

/** What a site is for. Only sites of different kinds share an offset in the old code. */
export const siteKinds = { region: 0, call: 1, observation: 2, stop: 3 } as const;

export type HookName = keyof typeof hookTypes;

/** The board's memory that the application is loaded into. */
export interface Ram {
  readonly base: number;
  readonly bytes: number;
}
