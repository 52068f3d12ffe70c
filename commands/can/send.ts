import { UserError } from '../../src/base/errors.js';
import { columns } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import { NS_PER_MS, NS_PER_US } from '../../src/clock/clock.js';
import type { CanController } from '../../src/drivers/can/controller.js';
import { canControllers } from '../../src/drivers/can/on-board.js';
import { CanError } from '../../src/hardware/buses/can/can-error.js';
import type { DbcLibrary } from '../../src/hardware/buses/can/dbc/library.js';
import type { CanFrame } from '../../src/hardware/buses/can/frame.js';
import {
  excerpt,
  formatFrame,
  formatId,
  parseFrame,
  parseId,
} from '../../src/hardware/buses/can/frame-text.js';
import { formatDuration, parseDuration } from '../../src/hardware/outside/duration.js';
import type { Arguments } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { completeMessage, completeSignal, frameFromSignals } from './dbc.js';
import { completeDevice, controllerOf, libraryOf } from './operands.js';

const FRAMES_PER_YIELD = 1024;
/** About the shortest frame at 1 Mbit/s. */
const SHORTEST_PERIOD_NS = 50 * NS_PER_US;

function periodNsOf(word: string): number {
  const periodNs = parseDuration(word, NS_PER_MS);
  if (periodNs !== undefined && periodNs >= SHORTEST_PERIOD_NS) return periodNs;
  throw new CanError(
    'EINVAL',
    `the period ${excerpt(word)} is not a time of ${formatDuration(SHORTEST_PERIOD_NS)} or more, such as 100ms`,
  );
}

/** A word of hexadecimal digits alone is more likely a frame that lacks its `#`. */
function namesMessage(library: DbcLibrary, word: string): boolean {
  if (word.includes('#') || library.files.length === 0) return false;
  return /[^\da-f]/i.test(word) || library.messages.some(({ name }) => name === word);
}

function frameOf(shell: Shell, args: Arguments): CanFrame {
  const word = args.text('FRAME');
  const assignments = args.list('SIGNAL=VALUE');
  if (namesMessage(libraryOf(shell), word)) return frameFromSignals(shell, word, assignments);
  const frame = parseFrame(word);
  if (assignments.length > 0)
    throw new UserError(`unexpected '${assignments[0]}': a frame is one word, as in 123#DEAD`);
  return frame;
}

function* sendCopies(controller: CanController, frame: CanFrame, count: number, wait: boolean): Job {
  const { counts } = controller.node;
  const abortedBefore = counts.txAborted;
  let ticket = 0;
  for (let sent = 1; sent <= count; sent++) {
    ticket = yield* controller.send(frame);
    if (sent % FRAMES_PER_YIELD === 0) yield;
  }
  if (wait) yield* controller.awaitSent(ticket, abortedBefore);
}

export const send: Action = {
  name: 'send',
  summary: 'queue a frame, once or periodically',
  usage: 'DEV FRAME [SIGNAL=VALUE...]',
  options: {
    '-n, --count COUNT': 'send it this many times',
    '-e, --every PERIOD': "send it in the background until 'can cancel'; in ms, or with a unit",
    '-w, --wait': 'return when it has been sent, and fail if it is aborted',
  },
  details:
    'FRAME is ID#DATA, ID#R[LENGTH] for a remote frame, or ID##FLAGS and the data for CAN FD (flag 1 switches the bit ' +
    'rate). ID has 3 hexadecimal digits, or 8 if extended. With a DBC file loaded, FRAME may be the name of a message.',
  examples: ['can send can0 123#DEAD', 'can send can0 12345678#R', 'can send can0 123##1AABB --every 100ms'],
  complete: { ...completeDevice, FRAME: completeMessage, 'SIGNAL=VALUE': completeSignal },
  *run(shell, args) {
    const controller = controllerOf(shell, args);
    const frame = frameOf(shell, args);
    const count = args.integer('-n', { min: 1, fallback: args.has('-e') ? Infinity : 1 });
    if (!args.has('-e')) return yield* sendCopies(controller, frame, count, args.has('-w'));
    if (args.has('-w')) throw new UserError('--every sends in the background, so it cannot --wait');
    controller.checkSendable(frame);
    controller.periodic.add(frame, periodNsOf(args.text('-e')), count);
  },
};

export const periodic: Action = {
  name: 'periodic',
  summary: 'list the periodic senders',
  run(shell) {
    const rows = canControllers(shell.board).flatMap(({ name, periodic: senders }) =>
      senders.all.map(({ frame, periodNs, queued, skipped, remaining }) => {
        const left = remaining === Infinity ? '-' : remaining;
        return [name, formatDuration(periodNs), queued, skipped, left, formatFrame(frame)];
      }),
    );
    shell.printLines(columns([['DEV', 'PERIOD', 'QUEUED', 'SKIPPED', 'LEFT', 'FRAME'], ...rows]));
  },
};

export const cancel: Action = {
  name: 'cancel',
  summary: 'stop the periodic sender of an id, or all of them',
  usage: 'DEV [ID]',
  complete: completeDevice,
  run(shell, args) {
    const { periodic: senders, path } = controllerOf(shell, args);
    if (!args.has('ID')) return senders.cancelAll();
    const id = formatId(parseId(args.text('ID')));
    if (!senders.cancel(id)) throw new CanError('EINVAL', `${path} has no periodic sender of id ${id}`);
  },
};
