// An I2C bus as a file.
import { PosixError } from '../../../../base/errno.js';
import { isJob, type Job } from '../../../../base/job.js';
import { NS_PER_MS } from '../../../../clock/clock.js';
import type { OpenFlags } from '../../../../fs/device.js';
import { type DriverFile, refuseSeek } from '../node.js';
import { withScratch } from '../support.js';
import type { I2cControl } from './bus.js';
import { I2C_M, messageLayout } from './messages.js';

const TIMEOUT_UNIT_NS = 10 * NS_PER_MS;

const I2C = {
  RETRIES: 0x701,
  TIMEOUT: 0x702,
  SLAVE: 0x703,
  TENBIT: 0x704,
  FUNCS: 0x705,
  SLAVE_FORCE: 0x706,
  RDWR: 0x707,
  PEC: 0x708,
  BUS_OBTAIN: 0x800,
  BUS_RELEASE: 0x801,
  BUS_GET_CONTROL: 0x802,
  BUS_SET_CLOCK: 0x803,
} as const;

type Request = (bus: I2cControl, argument: number, flags: OpenFlags) => Job | void;

/** RTEMS declares `I2C_SMBUS` too, but does not answer it. */
const requests: Record<number, Request | undefined> = {
  [I2C.RETRIES]: (bus, retries) => bus.change({ retries }),
  [I2C.TIMEOUT]: (bus, units) =>
    bus.change({ timeoutTicks: Math.floor((units * TIMEOUT_UNIT_NS) / bus.app.kernel.tickNs) }),
  [I2C.SLAVE]: (bus, chip) => bus.change({ chip }),
  [I2C.SLAVE_FORCE]: (bus, chip) => bus.change({ chip }),
  [I2C.TENBIT]: (bus, on) => bus.change({ tenBit: Number(on !== 0) }),
  [I2C.PEC]: (bus, on) => bus.change({ usesPec: Number(on !== 0) }),
  [I2C.FUNCS]: (bus, answer) => bus.app.memory.setU32(answer, bus.settings.functionality),
  *[I2C.RDWR](bus, list, flags) {
    const [first, count] = [0, 4].map((offset) => bus.app.memory.u32(list + offset));
    if (count > 0) yield* bus.transfer(first, count, !flags.nonBlocking);
  },
  [I2C.BUS_OBTAIN]: (bus) => bus.lock.obtain(),
  [I2C.BUS_RELEASE]: (bus) => void bus.lock.release(),
  [I2C.BUS_GET_CONTROL]: (bus, answer) => bus.app.memory.setU32(answer, bus.address),
  [I2C.BUS_SET_CLOCK]: (bus, clockHz) => bus.setClock(clockHz),
};

export function i2cBusFile(bus: I2cControl, flags: OpenFlags): DriverFile {
  const { app } = bus;
  const move = (direction: number, buffer: number, count: number): Job<number> =>
    withScratch(app, messageLayout.bytes, function* (message) {
      const { chip, tenBit } = bus.settings;
      const fields = {
        address: chip,
        flags: direction | (tenBit ? I2C_M.TEN : 0),
        length: count & 0xffff,
        buffer,
      };
      messageLayout.write(app.memory, message, fields);
      yield* bus.transfer(message, 1, !flags.nonBlocking);
      return messageLayout.read(app.memory, message).length;
    });
  return {
    read: (buffer, count) => move(I2C_M.RD, buffer, count),
    write: (buffer, count) => move(0, buffer, count),
    seek: refuseSeek,
    *ioctl(request, argument) {
      const answer = requests[request];
      if (!answer) throw new PosixError('ENOTTY');
      const outcome = answer(bus, argument, flags);
      if (isJob(outcome)) yield* outcome;
      return 0;
    },
  };
}
