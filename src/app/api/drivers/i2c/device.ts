// An `i2c_dev`: the driver of one chip, as a file.
import type { Job } from '../../../../base/job.js';
import type { Application } from '../../../application.js';
import { struct } from '../../../struct.js';
import { positionFrom } from '../../libc/files/seek.js';
import { statLayout } from '../../libc/files/stat-layout.js';
import type { Cursor, DriverFile, NodeDriver } from '../node.js';
import { checked, succeeded } from '../support.js';

const functionsLayout = struct({
  read: 'u32',
  write: 'u32',
  ioctl: 'u32',
  size: 'u32',
  blockBytes: 'u32',
  destroy: 'u32',
});

type FunctionName = keyof typeof functionsLayout.offsets;

export function i2cDeviceDriver(app: Application, device: number): Required<Omit<NodeDriver, 'kind'>> {
  const pointerTo = (name: FunctionName): number => app.memory.u32(device + functionsLayout.offsets[name]);
  const run = (name: FunctionName, ...args: (number | bigint)[]): Job<number> =>
    app.call(pointerTo(name), device, ...args);
  function* move(name: FunctionName, buffer: number, count: number, cursor: Cursor): Job<number> {
    const moved = checked(yield* run(name, buffer, count, BigInt(cursor.position)));
    cursor.position += moved;
    return moved;
  }
  const file: DriverFile = {
    read: (buffer, count, cursor) => move('read', buffer, count, cursor),
    write: (buffer, count, cursor) => move('write', buffer, count, cursor),
    *ioctl(request, argument) {
      return succeeded(yield* run('ioctl', request, argument));
    },
    *seek(offset, whence, cursor) {
      return (cursor.position = positionFrom(offset, whence, cursor.position, yield* run('size')));
    },
  };
  return {
    *open() {
      return file;
    },
    size: () => app.callAtOnce(pointerTo('size'), device) || undefined,
    *describe(address) {
      statLayout.write(app.memory, address, {
        size: yield* run('size'),
        blockBytes: yield* run('blockBytes'),
      });
    },
    destroy: () => run('destroy'),
  };
}
