import type { Command } from '../../src/shell/command.js';
import { filter, mode, queue, restart, start, stop } from './control.js';
import { dbc, decode, encode, messages } from './dbc.js';
import { play } from './play.js';
import { dump, flush, recv } from './receive.js';
import { cancel, periodic, send } from './send.js';
import { info, status } from './status.js';
import { bitrate, segments, timing } from './timing.js';

export const canCommands: readonly Command[] = [
  {
    name: 'can',
    topic: 'hardware',
    summary: 'send, receive, replay and decode CAN frames',
    details: 'DEV is a controller: can0, /dev/can0 or 0.',
    subcommands: [
      ...[send, recv, dump, play, periodic, cancel, status, info],
      ...[start, stop, restart, mode, bitrate, segments, timing, filter, queue, flush],
      ...[dbc, messages, decode, encode],
    ],
  },
];
