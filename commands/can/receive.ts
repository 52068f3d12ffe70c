import { plural } from '../../src/base/format.js';
import type { Job } from '../../src/base/job.js';
import type { CanController } from '../../src/drivers/can/controller.js';
import { parseFilter, passes } from '../../src/drivers/can/filter.js';
import { ReceiveQueue } from '../../src/drivers/can/receive-queue.js';
import { decodeMessage, formatDecoded } from '../../src/hardware/buses/can/dbc/codec.js';
import type { DbcLibrary } from '../../src/hardware/buses/can/dbc/library.js';
import { abortedFrame } from '../../src/hardware/buses/can/error-frames.js';
import type { CanFrame } from '../../src/hardware/buses/can/frame.js';
import { formatFrame } from '../../src/hardware/buses/can/frame-text.js';
import { formatCandumpLine, formatTimestamp } from '../../src/hardware/buses/can/logs/candump.js';
import type { Reception } from '../../src/hardware/buses/can/node.js';
import { type Arguments, uint32 } from '../../src/shell/arguments.js';
import type { Action } from '../../src/shell/command.js';
import type { Shell } from '../../src/shell/shell.js';
import { completeDevice, controllerOf, libraryOf } from './operands.js';

const LINES_PER_WRITE = 256;
const DECODE_OPTION = { '-d, --decode': 'add the signals of each frame that the loaded DBC files know' };

function decodingLibrary(shell: Shell, args: Arguments): DbcLibrary | undefined {
  if (!args.has('-d')) return undefined;
  libraryOf(shell).requireLoaded();
  return libraryOf(shell);
}

function signalsOf(frame: CanFrame, library: DbcLibrary | undefined): string {
  const message = library?.messageFor(frame);
  if (!message) return '';
  const decoded = decodeMessage(message, frame.data);
  return ` ${formatDecoded(decoded)}${decoded.missing.length > 0 ? ' (frame too short)' : ''}`;
}

export const recv: Action = {
  name: 'recv',
  summary: 'take the oldest unread frame, waiting for one if need be',
  usage: 'DEV [TIMEOUT]',
  options: DECODE_OPTION,
  details:
    "TIMEOUT is a number of ticks or 'nowait'; 0 or none waits for ever. A frame of DEV's own that was aborted comes " +
    'back with TXERR after it.',
  complete: completeDevice,
  *run(shell, args) {
    const controller = controllerOf(shell, args);
    const library = decodingLibrary(shell, args);
    const timeout =
      args.optional('TIMEOUT') === 'nowait' ? 'nowait' : args.integer('TIMEOUT', { ...uint32, fallback: 0 });
    const { frame, aborted } = yield* controller.receive(timeout);
    shell.value(formatFrame(frame) + (aborted ? ' TXERR' : signalsOf(frame, library)));
  },
};

function* printQueue(shell: Shell, args: Arguments, controller: CanController, queue: ReceiveQueue): Job {
  const library = decodingLibrary(shell, args);
  const timeoutTicks = args.integer('-t', { ...uint32, min: 1, fallback: 0 });
  let remaining = args.integer('-n', { fallback: Infinity });
  while (remaining > 0 && (yield* queue.awaitFrame(timeoutTicks))) {
    let text = '';
    const count = Math.min(queue.length, remaining, LINES_PER_WRITE);
    for (let line = 0; line < count; line++) {
      const reception = queue.take() as Reception;
      const frame = reception.aborted ? abortedFrame() : reception.frame;
      const timestamp = formatTimestamp(shell.target.clock, reception.timeNs);
      text += `${formatCandumpLine(timestamp, controller.name, frame)}${signalsOf(frame, library)}\n`;
    }
    remaining -= count;
    yield* shell.write(text);
    if (queue.overflows > 0 && remaining > 0) {
      shell.warn(`can dump: fell behind, and will miss ${plural(queue.overflows, 'frame')}`);
      queue.overflows = 0;
    }
  }
}

export const dump: Action = {
  name: 'dump',
  summary: "show frames in candump's log format until Ctrl-C",
  usage: 'DEV [FILTER...]',
  options: {
    '-n, --count COUNT': 'end after this many frames',
    '-t, --timeout TICKS': 'end after this long with no frame',
    '-e, --errors': 'show error frames too',
    '--new': 'leave out the frames that were unread before',
    ...DECODE_OPTION,
  },
  details:
    "It shows a copy of the unread frames and then each new one, so it takes none from 'can recv' or from another " +
    "dump. FILTER is as for 'can filter'.",
  examples: ['can dump can1 -n 10 > /bus.log', 'can dump can1 7E8:7F8 --decode'],
  complete: completeDevice,
  *run(shell, args) {
    const controller = controllerOf(shell, args);
    const filters = args.list('FILTER').map(parseFilter);
    const showsErrors = args.has('-e');
    const queue = new ReceiveQueue(shell.kernel, controller.node);
    const copy = (reception: Reception): void => {
      const isError = reception.aborted || reception.frame.error;
      if ((showsErrors || !isError) && passes(filters, reception.frame)) queue.offer(reception);
    };
    if (!args.has('--new')) for (const reception of controller.inbox) copy(reception);
    const unsubscribe = controller.received.on(copy);
    try {
      yield* printQueue(shell, args, controller, queue);
    } finally {
      unsubscribe();
    }
  },
};

export const flush: Action = {
  name: 'flush',
  summary: 'discard the unread frames',
  usage: 'DEV',
  complete: completeDevice,
  run: (shell, args) => controllerOf(shell, args).inbox.clear(),
};
