import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { BusLock } from '../../../../drivers/bus-lock.js';
import type { OpenFlags } from '../../../../fs/device.js';
import type { Status } from '../../../../kernel/status.js';
import type { Application } from '../../../application.js';
import { type Call, call, type CallGroup } from '../../../call.js';
import { Iop, iopLayout, LIBIO_FLAGS } from '../iop.js';
import { type DriverFile, refuseSeek } from '../node.js';
import { addNode } from '../node-paths.js';
import { checked, withScratch } from '../support.js';
import { deviceDriver, olderDriver } from './driver.js';
import { controlArguments, DriverTty, termiosState, transferArguments, ttyAt } from './driver-tty.js';
import { bufferSizes } from './tty.js';

/** The buffers' sizes that `rtems_termios_bufsize` takes. With less than two places, a ring holds nothing. */
const [LEAST_BUFFER_BYTES, MOST_BUFFER_BYTES] = [2, 1024 * 1024];

/** RTEMS opens and closes one terminal at a time. */
const openingLock = (app: Application): BusLock => new BusLock(app.kernel, 'termios');

/** Opens the terminal that `find` gives, or else a new one. Nothing if the driver refuses. */
function openTty(app: Application, args: number, find: () => DriverTty): Job<DriverTty | undefined> {
  return app.part(openingLock).holding(function* () {
    const tty = find();
    iopLayout.write(app.memory, app.memory.u32(args), { data1: tty.address });
    return (yield* tty.open(args)) ? tty : undefined;
  });
}

function closeTty(app: Application, tty: DriverTty, args: number): Job {
  return app.part(openingLock).holding(() => tty.close(args));
}

/** The one node of `rtems_termios_device_install`, which makes the arguments that the I/O manager would. */
function* openDevice(app: Application, flags: OpenFlags, find: () => DriverTty): Job<DriverFile> {
  const { memory } = app;
  const iop = new Iop(app, flags);
  const withArguments = <Result>(use: (args: number) => Job<Result>): Job<Result> =>
    withScratch(app, transferArguments.bytes, (args) => {
      memory.setU32(args, iop.address);
      return iop.during({ position: 0 }, () => use(args));
    });
  const tty = yield* withArguments((args) => openTty(app, args, find));
  if (!tty) {
    iop.free();
    throw new PosixError('ENOMEM');
  }
  function* check(status: number): Job {
    if (status !== 0) checked(yield* app.call('__virtems_termios_error', status));
  }
  const move = (buffer: number, count: number, run: (args: number) => Job<number>): Job<number> =>
    withArguments(function* (args) {
      transferArguments.write(memory, args, { buffer, count, flags: memory.u32(iop.address) });
      yield* check(yield* run(args));
      return transferArguments.read(memory, args).moved;
    });
  return {
    read: (buffer, count) => move(buffer, count, (args) => tty.read(args)),
    write: (buffer, count) => move(buffer, count, (args) => tty.write(args, !flags.nonBlocking)),
    ioctl: (request, argument) =>
      withArguments(function* (args) {
        controlArguments.write(memory, args, { request, argument });
        yield* check(yield* tty.control(args));
        return controlArguments.read(memory, args).result;
      }),
    seek: refuseSeek,
    readiness: () => ({ readable: tty.tty.isReadable, writable: tty.line.room > 0 }),
    readinessChanged: tty.line.changed,
    *close() {
      yield* withArguments((args) => closeTty(app, tty, args));
      iop.free();
    },
  };
}

function install(app: Application, path: number, handler: number, flow: number, context: number): Status {
  let tty: DriverTty | undefined;
  const find = (): DriverTty =>
    tty?.isOpen ? tty : (tty = new DriverTty(app, deviceDriver(app, handler, flow, context)));
  try {
    addNode(app, app.memory.string(path), { open: (flags) => openDevice(app, flags, find) });
    return 'RTEMS_SUCCESSFUL';
  } catch (error) {
    if (error instanceof PosixError) return 'RTEMS_UNSATISFIED';
    throw error;
  }
}

const STATUSES: Partial<Record<string, Status>> = {
  ENOMEM: 'RTEMS_NO_MEMORY',
  EINTR: 'RTEMS_INTERRUPTED',
  EBADF: 'RTEMS_INVALID_NUMBER',
};

function* asStatus(job: Job<number | Status>): Job<number | Status> {
  try {
    return yield* job;
  } catch (error) {
    if (error instanceof PosixError) return STATUSES[error.code] ?? 'RTEMS_IO_ERROR';
    throw error;
  }
}

function* openOlder(
  app: Application,
  major: number,
  minor: number,
  args: number,
  callbacks: number,
): Job<Status> {
  const find = (): DriverTty =>
    [...app.part(termiosState).open.values()].find(
      ({ fields }) => !fields.context && fields.major === major && fields.minor === minor,
    ) ?? new DriverTty(app, olderDriver(app, major, minor, callbacks), { major, minor });
  return (yield* openTty(app, args, find)) ? 'RTEMS_SUCCESSFUL' : 'RTEMS_NO_MEMORY';
}

/** An entry for a driver in the I/O manager's table. Each kind of `args` begins with the `rtems_libio_t`. */
function entry(
  verb: string,
  run: (app: Application, tty: DriverTty, args: number, flags: number) => Job<number>,
): Call {
  return call(`rtems_status_code rtems_termios_${verb}(void *args)`, (app, args) => {
    const { data1, flags } = iopLayout.read(app.memory, app.memory.u32(args));
    return asStatus(run(app, ttyAt(app, data1), args, flags));
  });
}

export const termiosCalls: CallGroup = {
  name: 'rtems/termios',
  title: 'Termios drivers',
  calls: [
    call(
      'rtems_status_code __virtems_termios_install(const char *path, const void *handler, const void *flow, void *context)',
      install,
    ),
    call(
      'rtems_status_code rtems_termios_open(rtems_device_major_number major, rtems_device_minor_number minor, void *args, const rtems_termios_callbacks *callbacks)',
      (app, major, minor, args, callbacks) => asStatus(openOlder(app, major, minor, args, callbacks)),
    ),
    entry('close', function* (app, tty, args) {
      yield* closeTty(app, tty, args);
      return 0;
    }),
    entry('read', (_app, tty, args) => tty.read(args)),
    entry('write', (_app, tty, args, flags) => tty.write(args, !(flags & LIBIO_FLAGS.NO_DELAY))),
    entry('ioctl', (_app, tty, args) => tty.control(args)),
    call(
      'int rtems_termios_enqueue_raw_characters(void *tty, const char *bytes, int count)',
      (app, tty, bytes, count) => ttyAt(app, tty).enqueue(app.memory.read(bytes, Math.max(count, 0))),
    ),
    call('int rtems_termios_dequeue_characters(void *tty, int count)', (app, tty, count) =>
      ttyAt(app, tty).dequeue(count),
    ),
    call('void rtems_termios_rxirq_occured(struct rtems_termios_tty *tty)', (app, tty) => {
      app.kernel.spawnService('RxT', ttyAt(app, tty).collect());
    }),
    call(
      'void rtems_termios_puts(const void *bytes, size_t count, struct rtems_termios_tty *tty)',
      function* (app, bytes, count, tty) {
        yield* ttyAt(app, tty).line.send(app.memory.read(bytes, count), 'all');
      },
    ),
    call(
      'rtems_status_code rtems_termios_bufsize(size_t line, size_t input, size_t output)',
      (app, ...sizes) => {
        if (sizes.some((bytes) => bytes < LEAST_BUFFER_BYTES || bytes > MOST_BUFFER_BYTES))
          return 'RTEMS_INVALID_SIZE';
        const [line, input, output] = sizes;
        Object.assign(app.part(bufferSizes), { line, input, output });
        return 'RTEMS_SUCCESSFUL';
      },
    ),
    call(
      'rtems_status_code rtems_termios_register_isig_handler(rtems_termios_isig_handler handler)',
      (app, handler) => {
        if (!handler) return 'RTEMS_INVALID_ADDRESS';
        app.part(termiosState).signalHandler = handler;
        return 'RTEMS_SUCCESSFUL';
      },
    ),
  ],
};
