import { columns, hex, plural } from '../../src/base/format.js';
import type { Fault } from '../../src/hardware/faults.js';
import { placeName } from '../../src/hardware/outside/addressing.js';
import { type Arguments, integerArgument } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { completeComponents } from './common.js';

const TIMES = 'once|always|COUNT';

function describeFault({ kind, times, after, mask, byte }: Fault): string {
  const words = [
    `${kind} ${times === Infinity ? 'until cleared' : plural(times, 'time')}`,
    after > 0 && `after ${plural(after, 'chance')}`,
    byte !== undefined && `byte ${byte}`,
    mask !== undefined && `mask 0x${hex(mask, 2)}`,
  ];
  return words.filter(Boolean).join(', ');
}

/** Each pending fault's target and description. */
export function faultRows(shell: Shell): string[][] {
  return shell.board.components.flatMap(
    (component) =>
      component.faults?.pending.map((fault) => [
        placeName({ component, address: fault.address }),
        describeFault(fault),
      ]) ?? [],
  );
}

function readTimes(args: Arguments): number {
  const word = args.optional(TIMES) ?? 'once';
  if (word === 'always') return Infinity;
  return word === 'once' ? 1 : integerArgument('COUNT', word, { min: 1 });
}

export const fault: Action = {
  name: 'fault',
  summary: 'make a bus or a chip fail: once, COUNT times, or always',
  usage: `[TARGET [KIND [${TIMES}]]]`,
  options: {
    '--skip N': 'let this many chances pass first',
    '--byte N': 'the data byte that it strikes, from 0',
    '--mask BITS': 'the bits that flip',
  },
  details:
    'TARGET is a bus such as 0, spi-0 or can0, or one address on it such as 0@0x48. With no KIND, it lists ' +
    'the faults that the target can have, and with no TARGET those that are pending.',
  examples: ['sim fault 0@0x48 nack 3', 'sim fault 0 stuck always', 'sim fault clear'],
  complete: {
    TARGET: completeComponents(({ faults, address }) => faults ?? address !== undefined),
    KIND: (shell, [target]) =>
      Object.keys(shell.board.components.find(({ name }) => name === target)?.faults?.kinds ?? {}),
  },
  subcommands: [
    {
      name: 'clear',
      summary: 'clear all faults, or those of a target, or one kind of them',
      usage: '[TARGET [KIND]]',
      complete: { TARGET: completeComponents(({ faults }) => faults?.pending.length) },
      run: (shell, args) => shell.board.outside.clearFaults(args.optional('TARGET'), args.optional('KIND')),
    },
  ],
  run(shell, args) {
    const { outside } = shell.board;
    const [target, kind] = args.operands as (string | undefined)[];
    if (target === undefined) return shell.printLines(columns(faultRows(shell)));
    if (kind === undefined) return shell.printLines(columns(Object.entries(outside.faultKinds(target))));
    if (kind === 'clear') return outside.clearFaults(target);
    outside.fault(target, kind, {
      times: readTimes(args),
      after: args.integer('--skip', { fallback: 0 }),
      byte: args.has('--byte') ? args.integer('--byte') : undefined,
      mask: args.has('--mask') ? args.integer('--mask', { min: 1, max: 0xff }) : undefined,
    });
  },
};
