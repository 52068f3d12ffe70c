import { alternatives, plural } from '../../src/base/format.js';
import { formatFilter, parseFilter } from '../../src/drivers/can/filter.js';
import { CanError } from '../../src/hardware/buses/can/can-error.js';
import { excerpt } from '../../src/hardware/buses/can/frame-text.js';
import { CAN_MODES, isCanMode } from '../../src/hardware/buses/can/node.js';
import { uint32 } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import { completeDevice, controllerOf } from './operands.js';

export const start: Action = {
  name: 'start',
  summary: 'put a controller on its bus, with clear error counters',
  usage: 'DEV',
  complete: completeDevice,
  run: (shell, args) => controllerOf(shell, args).start(),
};

export const stop: Action = {
  name: 'stop',
  summary: 'take a controller off its bus',
  usage: 'DEV [TICKS]',
  details:
    "Queued frames get TICKS to go out. The rest are aborted, and come back to 'can recv' as TX error frames.",
  complete: completeDevice,
  *run(shell, args) {
    const aborted = yield* controllerOf(shell, args).stop(args.integer('TICKS', { ...uint32, fallback: 0 }));
    if (aborted > 0) shell.println(`${plural(aborted, 'frame')} aborted`);
  },
};

export const restart: Action = {
  name: 'restart',
  summary: 'recover from bus-off',
  usage: 'DEV',
  complete: completeDevice,
  run: (shell, args) => controllerOf(shell, args).restart(),
};

export const mode: Action = {
  name: 'mode',
  summary: "show a controller's modes, or switch one while it is stopped",
  usage: 'DEV [MODE] [on|off]',
  details: Object.entries(CAN_MODES)
    .map(([name, effect]) => `${name}: ${effect}.`)
    .join('\n'),
  examples: ['can stop can0; can mode can0 loopback on; can start can0'],
  complete: { ...completeDevice, MODE: () => Object.keys(CAN_MODES) },
  run(shell, args) {
    const controller = controllerOf(shell, args);
    const name = args.optional('MODE');
    if (name === undefined) return shell.println([...controller.node.modes].join(' ') || 'none');
    if (!isCanMode(name)) {
      throw new CanError(
        'EINVAL',
        `${excerpt(name)} is not a mode; try ${alternatives(Object.keys(CAN_MODES))}`,
      );
    }
    controller.setMode(name, args.optional('on|off') !== 'off');
  },
};

export const filter: Action = {
  name: 'filter',
  summary: 'show or replace the filters of what a controller receives',
  usage: 'DEV [FILTER...]',
  details:
    'FILTER is an ID, ID:MASK for the ids that equal ID in the bits of MASK, or ID~MASK for all others. An ID of 3 ' +
    "digits matches standard frames and one of 8 extended frames. A frame needs to pass one filter. 'all' removes them.",
  examples: ['can filter can1 100:700 18FEF100', 'can filter can1 all'],
  complete: completeDevice,
  run(shell, args) {
    const controller = controllerOf(shell, args);
    const words = args.list('FILTER');
    if (words.length === 0) return shell.println(controller.filters.map(formatFilter).join(' ') || 'all');
    controller.filters = words.join() === 'all' ? [] : words.map(parseFilter);
  },
};

export const queue: Action = {
  name: 'queue',
  summary: "set how many frames each of a controller's queues holds",
  usage: 'DEV FRAMES',
  complete: completeDevice,
  run: (shell, args) => controllerOf(shell, args).setQueueSize(args.integer('FRAMES')),
};
