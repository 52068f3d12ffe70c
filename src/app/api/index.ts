import type { Call, CallGroup } from '../call.js';
import { canCalls } from './can/own-chip.js';
import { groups as classic } from './classic/index.js';
import { cortexMCalls } from './cortex-m.js';
import { groups as drivers } from './drivers/index.js';
import { groups as libc } from './libc/index.js';
import { groups as posix } from './posix/index.js';
import { groups as shell } from './shell/index.js';
import { setjmpCalls } from './setjmp.js';

/** Every function of the host that an application can call. */
export const groups: readonly CallGroup[] = [
  ...classic,
  ...libc,
  setjmpCalls,
  ...posix,
  ...drivers,
  canCalls,
  cortexMCalls,
  ...shell,
];

export const calls: ReadonlyMap<string, Call> = new Map(
  groups.flatMap((group) => group.calls.map((call) => [call.name, call])),
);
