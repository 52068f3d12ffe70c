// Device nodes for the drivers of the I/O manager. The driver table itself is in runtime/src/classic/io.c.

import { type Errno, errnoNumbers, PosixError } from '../../../base/errno.js';
import type { Job } from '../../../base/job.js';
import type { OpenFlags } from '../../../fs/device.js';
import type { Status } from '../../../kernel/status.js';
import type { Application } from '../../application.js';
import { call, type CallGroup } from '../../call.js';
import { Iop } from '../drivers/iop.js';
import { addNode } from '../drivers/node-paths.js';
import { type Cursor, type DriverFile, DriverNode } from '../drivers/node.js';
import { statLayout } from '../libc/files/stat-layout.js';
import { directive } from './arguments.js';
import { registeredNumbers } from './device-names.js';

/** A driver may return any `int`, so C gives an error's number in the upper half of 64 bits, negated. */
const ERROR_UNIT = -(2 ** 32);

const DRIVER_BYTES = 24;
const OPEN_ENTRY_OFFSET = 4;

function checked(result: number): number {
  if (result > ERROR_UNIT) return result;
  const names = Object.keys(errnoNumbers) as Errno[];
  throw new PosixError(names.find((name) => errnoNumbers[name] === result / ERROR_UNIT) ?? 'EIO');
}

function* open(app: Application, major: number, minor: number, flags: OpenFlags): Job<DriverFile> {
  const iop = new Iop(app, flags);
  function* enter(entry: string, cursor: Cursor, ...args: number[]): Job<number> {
    return checked(
      yield* iop.during(cursor, () =>
        app.call(`__virtems_device_${entry}`, iop.address, major, minor, ...args),
      ),
    );
  }
  try {
    yield* enter('open', { position: 0 });
  } catch (error) {
    iop.free();
    throw error;
  }
  return {
    read: (address, count, cursor) => enter('read', cursor, address, count),
    write: (address, count, cursor) => enter('write', cursor, address, count),
    ioctl: (request, argument, cursor) => enter('control', cursor, request, argument),
    *close() {
      try {
        yield* enter('close', { position: 0 });
      } finally {
        iop.free();
      }
    },
  };
}

function registerName(app: Application, path: number, major: number, minor: number): Status {
  const { memory } = app;
  try {
    const node = addNode(app, memory.string(path), {
      open: (flags) => open(app, major, minor, flags),
      *describe(address) {
        memory.setI64(address + statLayout.offsets.deviceNumber, (BigInt(minor) << 32n) | BigInt(major));
      },
    });
    registeredNumbers.set(node, { major, minor });
    return 'RTEMS_SUCCESSFUL';
  } catch (error) {
    if (error instanceof PosixError) return 'RTEMS_TOO_MANY';
    throw error;
  }
}

/** A node that `mknod` has made leads to the driver with its major number, if that has an entry to open it. */
function useDrivers(app: Application, table: number, count: number): void {
  app.target.fileSystem.applicationDriver = ({ major, minor }) => {
    const opens = major < count && app.memory.u32(table + major * DRIVER_BYTES + OPEN_ENTRY_OFFSET) !== 0;
    return opens ? new DriverNode(app, { open: (flags) => open(app, major, minor, flags) }) : undefined;
  };
}

export const ioCalls: CallGroup = {
  name: 'rtems/io',
  title: 'The I/O manager',
  calls: [
    call('void __virtems_use_drivers(const rtems_driver_address_table *table, size_t count)', useDrivers),
    directive(
      'rtems_io_register_name(const char *path, rtems_device_major_number major, rtems_device_minor_number minor)',
      registerName,
    ),
  ],
};
