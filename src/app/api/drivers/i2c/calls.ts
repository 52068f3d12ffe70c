import { errnoNumbers } from '../../../../base/errno.js';
import type { Job } from '../../../../base/job.js';
import { addI2cBus } from '../../../../drivers/i2c/application-bus.js';
import type { OpenFlags } from '../../../../fs/device.js';
import type { Application } from '../../../application.js';
import { call, type CallGroup } from '../../../call.js';
import type { DriverFile } from '../node.js';
import { addNode } from '../node-paths.js';
import { negatingErrors } from '../support.js';
import { i2cControlAt, i2cControls } from './bus.js';
import { i2cBusFile } from './bus-file.js';
import { i2cDeviceDriver } from './device.js';
import { transferInC } from './messages.js';

const I2C_BUS_NOBLOCK = 1;
const MESSAGES = 'i2c_bus *bus, i2c_msg *messages, uint32_t count';

function registerBus(app: Application, address: number, name: number): Job<number> {
  const bus = i2cControlAt(app, address);
  function* open(flags: OpenFlags): Job<DriverFile> {
    return i2cBusFile(bus, flags);
  }
  return bus.register(app.memory.string(name), open, (path, node) =>
    addI2cBus(app.target.board, path, {
      node,
      lock: bus.lock,
      transfer: (messages) => transferInC(app, messages, (first, count) => bus.transfer(first, count)),
      setClock: (clockHz) => bus.setClock(clockHz),
    }),
  );
}

function* registerDevice(app: Application, device: number, path: number): Job<number> {
  const driver = i2cDeviceDriver(app, device);
  try {
    addNode(app, app.memory.string(path), driver);
    return 0;
  } catch (error) {
    yield* driver.destroy();
    throw error;
  }
}

function transfer(app: Application, bus: number, first: number, count: number, flags = 0): Job<number> {
  return negatingErrors(i2cControlAt(app, bus).transfer(first, count, !(flags & I2C_BUS_NOBLOCK)));
}

export const i2cCalls: CallGroup = {
  name: 'dev/i2c',
  title: 'I2C',
  calls: [
    call('int i2c_bus_register(i2c_bus *bus, const char *path)', registerBus),
    call('void __virtems_i2c_forget(i2c_bus *bus)', (app, bus) => void app.part(i2cControls).delete(bus)),
    call('void i2c_bus_obtain(i2c_bus *bus)', (app, bus) => i2cControlAt(app, bus).lock.obtain()),
    call('int i2c_bus_try_obtain(i2c_bus *bus)', function* (app, bus) {
      const { lock } = i2cControlAt(app, bus);
      if (lock.heldByOther) return errnoNumbers.EBUSY;
      yield* lock.obtain();
      return 0;
    }),
    call('void i2c_bus_release(i2c_bus *bus)', (app, bus) => void i2cControlAt(app, bus).lock.release()),
    call(`int i2c_bus_transfer(${MESSAGES})`, transfer),
    call(`int i2c_bus_do_transfer(${MESSAGES}, uint32_t flags)`, transfer),
    call(`int __virtems_i2c_board_transfer(${MESSAGES})`, (app, bus, first, count) =>
      negatingErrors(i2cControlAt(app, bus).transferOnBoard(first, count)),
    ),
    call('int __virtems_i2c_board_clock(i2c_bus *bus, unsigned long clock)', (app, bus, clockHz) =>
      negatingErrors(i2cControlAt(app, bus).setClockOnBoard(clockHz)),
    ),
    call('int i2c_dev_register(i2c_dev *device, const char *path)', registerDevice),
  ],
};
