// An application's termios driver, in either of RTEMS's two forms.
import type { Job } from '../../../../base/job.js';
import type { Application } from '../../../application.js';
import { struct } from '../../../struct.js';

/** In the order of `rtems_termios_device_mode`. */
const MODES = ['polled', 'interrupt', 'task', 'server'] as const;

/** `rtems_termios_tty`, after its `termios` and `column`. */
export const TTY_FIELDS_OFFSET = 48;
export const ttyLayout = struct({
  opens: 'u32',
  major: 'u32',
  minor: 'u32',
  discipline: 'u32',
  disciplineState: 'u32',
  onSent: 'u32',
  onSentArgument: 'u32',
  onReceived: 'u32',
  onReceivedArgument: 'u32',
  dropped: 'u32',
  context: 'u32',
  // A copy of the driver's `rtems_termios_device_handler` follows.
  handler: 'u32',
});

export const handlerLayout = struct({
  firstOpen: 'u32',
  lastClose: 'u32',
  pollRead: 'u32',
  write: 'u32',
  setAttributes: 'u32',
  ioctl: 'u32',
  mode: 'u32',
});

const callbacksLayout = struct({
  firstOpen: 'u32',
  lastClose: 'u32',
  pollRead: 'u32',
  write: 'u32',
  setAttributes: 'u32',
  stopRemote: 'u32',
  startRemote: 'u32',
  mode: 'u32',
});

/** `tty` is also the address of its `termios`. A function that the driver lacks succeeds. */
export interface TtyDriver {
  /** The `rtems_termios_device_context`, which the older form has none of. */
  readonly context: number;
  readonly handler: Partial<ReturnType<typeof handlerLayout.read>>;
  readonly mode: (typeof MODES)[number];
  firstOpen(tty: number, args: number): Job<boolean>;
  lastClose(tty: number, args: number): Job<unknown>;
  pollRead?(): Job<number>;
  write(buffer: number, count: number): Job<unknown>;
  setAttributes(tty: number): Job<boolean>;
  ioctl?(request: number, argument: number): Job<number>;
  startRemote(): Job<unknown>;
}

function* callIfGiven(app: Application, pointer: number, ...args: number[]): Job<boolean> {
  return pointer === 0 || ((yield* app.call(pointer, ...args)) & 0xff) !== 0;
}

/** From the arguments of `rtems_termios_device_install`. */
export function deviceDriver(
  app: Application,
  handlerAddress: number,
  flow: number,
  context: number,
): TtyDriver {
  const handler = handlerLayout.read(app.memory, handlerAddress);
  return {
    context,
    handler,
    mode: MODES[handler.mode] ?? 'interrupt',
    firstOpen: (tty, args) => callIfGiven(app, handler.firstOpen, tty, context, tty, args),
    lastClose: (tty, args) => callIfGiven(app, handler.lastClose, tty, context, args),
    pollRead: handler.pollRead ? () => app.call(handler.pollRead, context) : undefined,
    write: (buffer, count) => app.call(handler.write, context, buffer, count),
    setAttributes: (tty) => callIfGiven(app, handler.setAttributes, context, tty),
    ioctl: handler.ioctl
      ? (request, argument) => app.call(handler.ioctl, context, request, argument)
      : undefined,
    startRemote: () => callIfGiven(app, flow && app.memory.u32(flow + 4), context),
  };
}

/** From the arguments of `rtems_termios_open`. RTEMS does not look at what these callbacks return. */
export function olderDriver(app: Application, major: number, minor: number, address: number): TtyDriver {
  const callbacks = callbacksLayout.read(app.memory, address);
  function* inform(pointer: number, ...args: number[]): Job<boolean> {
    yield* callIfGiven(app, pointer, ...args);
    return true;
  }
  return {
    context: 0,
    handler: { mode: callbacks.mode },
    mode: MODES[callbacks.mode] ?? 'interrupt',
    firstOpen: (_tty, args) => inform(callbacks.firstOpen, major, minor, args),
    lastClose: (_tty, args) => inform(callbacks.lastClose, major, minor, args),
    pollRead: callbacks.pollRead ? () => app.call(callbacks.pollRead, minor) : undefined,
    write: (buffer, count) => app.call(callbacks.write, minor, buffer, count),
    setAttributes: (tty) => inform(callbacks.setAttributes, minor, tty),
    startRemote: () => inform(callbacks.startRemote, minor),
  };
}
