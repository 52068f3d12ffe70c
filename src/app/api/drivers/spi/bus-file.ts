// An SPI bus as a file.
import { PosixError } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { IOC_SIZE_MASK, ioRequest, sizeInRequest } from '../ioctl.js';
import { type DriverFile, refuseSeek } from '../node.js';
import { succeeded, withScratch } from '../support.js';
import type { SpiControl, SpiSetting } from './bus.js';
import { partLayout } from './messages.js';

const OBTAIN = ioRequest('void', 's', 13);
const RELEASE = ioRequest('void', 's', 23);
const MESSAGE = ioRequest('in', 's', 0);

/** Each has a request to read it and one to write it, numbered from 1. */
const SETTINGS: readonly (readonly [SpiSetting, bytes: 1 | 4])[] = [
  ['mode', 1],
  ['lsbFirst', 1],
  ['bitsPerWord', 1],
  ['speedHz', 4],
  ['mode', 4],
];

function* answer(bus: SpiControl, request: number, argument: number): Job {
  const { memory } = bus.app;
  if (request === OBTAIN) return yield* bus.lock.obtain();
  if (request === RELEASE) return void bus.lock.release();
  if ((request & ~IOC_SIZE_MASK) >>> 0 === MESSAGE) {
    return yield* bus.transfer(argument, Math.floor(sizeInRequest(request) / partLayout.bytes));
  }
  for (const [index, [name, bytes]] of SETTINGS.entries()) {
    if (request === ioRequest('out', 's', index + 1, bytes)) {
      return memory[bytes === 1 ? 'setU8' : 'setU32'](argument, bus.settings[name]);
    }
    if (request === ioRequest('in', 's', index + 1, bytes)) {
      const value = memory[bytes === 1 ? 'u8' : 'u32'](argument);
      return yield* bus.configure(name, name === 'lsbFirst' ? Number(value !== 0) : value);
    }
  }
  const { ioctl } = bus.settings;
  if (!ioctl) throw new PosixError('EINVAL');
  succeeded(yield* bus.app.call(ioctl, bus.address, request, argument));
}

export function spiBusFile(bus: SpiControl): DriverFile {
  const { app, lock } = bus;
  const move = (direction: 'sent' | 'received', buffer: number, length: number): Job<number> =>
    withScratch(app, partLayout.bytes, (part) =>
      lock.holding(function* () {
        partLayout.write(app.memory, part, { ...bus.settings, [direction]: buffer, length });
        yield* bus.transfer(part, 1);
        return length;
      }),
    );
  return {
    read: (buffer, count) => move('received', buffer, count),
    write: (buffer, count) => move('sent', buffer, count & 0xffff),
    seek: refuseSeek,
    *ioctl(request, argument) {
      yield* lock.holding(() => answer(bus, request, argument));
      return 0;
    },
  };
}
